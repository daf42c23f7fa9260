package dev.replan.knowledge;

import dev.replan.model.plan.Sequencing;
import dev.replan.model.shop.OperationKey;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A finished plan, kept so that its machine choices and sequences can be carried over to a similar workload. */
record PastCase(List<PastJob> jobs) {
    /** One order as it was planned. */
    record PastJob(String routing, long work, @Nullable Long dueIn, List<Place> places) {}

    /** One operation's machine, and its start in seconds from the plan's now. */
    record Place(String machine, long startIn) {}

    static PastCase of(Workload workload, Sequencing plan) {
        Map<OperationKey, Place> places = new HashMap<>();
        plan.steps()
                .forEach(step -> places.put(
                        new OperationKey(step.order(), step.operation()),
                        new Place(step.machine(), step.start() - workload.now())));
        List<PastJob> jobs = new ArrayList<>();
        for (Workload.Job job : workload.jobs()) {
            List<Place> planned = job.operations().stream()
                    .map(operation -> places.get(operation.key()))
                    .filter(Objects::nonNull)
                    .toList();
            if (planned.size() == job.operations().size()) {
                jobs.add(new PastJob(job.routing(), job.work(), job.dueIn(), planned));
            }
        }
        return new PastCase(jobs);
    }

    /** Gives each order the places of the most alike past order with its routing. Orders without one are left out. */
    Sequencing seedFor(Workload workload) {
        Map<String, List<PastJob>> unmatched =
                jobs.stream().collect(Collectors.groupingBy(PastJob::routing, Collectors.toCollection(ArrayList::new)));
        List<Sequencing.Step> steps = new ArrayList<>();
        for (Workload.Job job : workload.jobs()) {
            List<PastJob> candidates = unmatched.getOrDefault(job.routing(), List.of());
            if (!candidates.isEmpty()) {
                PastJob match = Collections.min(candidates, Comparator.comparingLong(past -> difference(job, past)));
                candidates.remove(match);
                for (int i = 0; i < match.places().size(); i++) {
                    Place place = match.places().get(i);
                    steps.add(new Sequencing.Step(
                            job.order().id(),
                            job.operations().get(i).operation().id(),
                            place.machine(),
                            workload.now() + place.startIn()));
                }
            }
        }
        return new Sequencing(steps);
    }

    private static long difference(Workload.Job job, PastJob past) {
        return Math.abs(job.work() - past.work())
                + (job.dueIn() == null || past.dueIn() == null ? 0 : Math.abs(job.dueIn() - past.dueIn()));
    }
}
