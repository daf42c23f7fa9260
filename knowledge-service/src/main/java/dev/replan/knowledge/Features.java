package dev.replan.knowledge;

import dev.replan.model.work.OpenOperation;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What a workload looks like from afar.
 *
 * @param load seconds of work by machine, in the order of their ids
 * @param mix seconds of work by routing; routings share {@value #MIX_SLOTS} slots by their hash
 */
record Features(List<Double> load, List<Double> mix) {
    private static final int MIX_SLOTS = 64;

    static Features of(Workload workload) {
        Map<String, Double> load = new TreeMap<>();
        workload.shop().machines().forEach(machine -> load.put(machine.id(), 0.0));
        double[] mix = new double[MIX_SLOTS];
        for (Workload.Job job : workload.jobs()) {
            mix[Math.floorMod(job.routing().hashCode(), MIX_SLOTS)] += (double) job.work();
            for (OpenOperation operation : job.operations()) {
                operation
                        .choices()
                        .forEach(choice -> load.merge(
                                choice.machine().id(),
                                (double) choice.seconds() / operation.choices().size(),
                                Double::sum));
            }
        }
        return new Features(
                List.copyOf(load.values()), Arrays.stream(mix).boxed().toList());
    }

    /** From 0 to 1, for two workloads of one plant: the share of the work that they have in common. */
    double similarityTo(Features other) {
        return (overlap(load, other.load) + overlap(mix, other.mix)) / 2;
    }

    private static double overlap(List<Double> first, List<Double> second) {
        double common = 0;
        double either = 0;
        for (int i = 0; i < first.size(); i++) {
            common += Math.min(first.get(i), second.get(i));
            either += Math.max(first.get(i), second.get(i));
        }
        return either == 0 ? 1 : common / either;
    }
}
