package dev.replan.cases;

import dev.replan.cases.Features.Breadth;
import dev.replan.cases.Features.Station;
import dev.replan.cases.Features.Tightness;
import dev.replan.cases.Features.Topology;
import dev.replan.model.shop.Weights;
import dev.replan.rules.work.OpenOperation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Extracts a workload's {@link Features}. It sums whole numbers, so that the order of summing cannot change the result.
 */
final class FeatureExtractor {
    static final int STATIONS = 8;
    static final int MIX_SLOTS = 128;
    /** A routing is hashed into several slots, so that two that meet in one still differ. */
    private static final int SLOTS_PER_ROUTING = 4;

    /** Statistics of one machine's operations, each timed as if its order were alone in the shop. */
    private static final class Visits {
        final LongSummaryStatistics heads = new LongSummaryStatistics();
        final LongSummaryStatistics tails = new LongSummaryStatistics();
        long ownSeconds;
        int nodes;
    }

    private final Workload workload;
    private final MachineLoads loads;
    private final Map<String, Visits> visits = new HashMap<>();
    private final LongSummaryStatistics starts = new LongSummaryStatistics();
    private final LongSummaryStatistics ends = new LongSummaryStatistics();
    private int nodes;
    private int parallelNodes;
    private int alternatives;

    private FeatureExtractor(Workload workload) {
        this.workload = workload;
        this.loads = new MachineLoads(workload);
        workload.jobs().forEach(this::add);
    }

    static Features of(Workload workload) {
        return new FeatureExtractor(workload).features();
    }

    private void add(Workload.Job job) {
        List<List<ReducedNetwork.Node>> byDepth = new ArrayList<>();
        for (int i = 0; i < job.operations().size(); i++) {
            if (job.depths().get(i) == byDepth.size()) {
                byDepth.add(new ArrayList<>());
            }
            byDepth.get(job.depths().get(i))
                    .add(node(job.operations().get(i), job.size().seconds().get(i)));
            alternatives += job.operations().get(i).choices().size() - 1;
        }
        noteTimes(byDepth, job.size().releaseIn());
        long length = 0;
        for (List<ReducedNetwork.Node> parallel : ReducedNetwork.reduced(byDepth)) {
            length += longest(parallel);
            nodes += parallel.size();
            parallelNodes += parallel.size() > 1 ? parallel.size() : 0;
            parallel.stream()
                    .filter(ReducedNetwork.Node::contended)
                    .forEach(node -> node.machines().forEach(machine -> visitsOf(machine).nodes++));
        }
        starts.accept(job.size().releaseIn());
        ends.accept(job.size().releaseIn() + length);
    }

    private ReducedNetwork.Node node(OpenOperation operation, long seconds) {
        List<String> machines = Workload.machinesOf(operation);
        String family = operation.operation().family();
        long setup = operation.choices().stream()
                .mapToLong(choice -> choice.machine().setupSeconds(null, family))
                .min()
                .orElse(0);
        return new ReducedNetwork.Node(
                machines, seconds, machines.stream().allMatch(loads::isBottleneck), family, setup);
    }

    private void noteTimes(List<List<ReducedNetwork.Node>> byDepth, long release) {
        long head = release;
        long tail = byDepth.stream().mapToLong(FeatureExtractor::longest).sum();
        for (List<ReducedNetwork.Node> parallel : byDepth) {
            tail -= longest(parallel);
            for (ReducedNetwork.Node node : parallel) {
                for (String machine : node.machines()) {
                    Visits own = visitsOf(machine);
                    own.heads.accept(head);
                    own.tails.accept(tail);
                    own.ownSeconds += node.seconds();
                }
            }
            head += longest(parallel);
        }
    }

    private Features features() {
        long span = Math.max(1, Math.max(ends.getMax(), loads.longestTime()));
        List<String> ranking = loads.ranking();
        Topology topology = new Topology(
                workload.shop().machines().size(),
                (int) ranking.stream().filter(loads::isBottleneck).count(),
                workload.jobs().size(),
                workload.operationCount(),
                nodes,
                parallelNodes,
                alternatives);
        long meanEnd = Math.round(ends.getAverage());
        return new Features(
                topology,
                new Breadth(span, Math.round(starts.getAverage()), meanEnd, span - meanEnd),
                ranking.stream()
                        .limit(STATIONS)
                        .map(machine -> station(machine, span))
                        .toList(),
                mix(),
                tightness(span));
    }

    private Station station(String machine, long span) {
        Visits own = visitsOf(machine);
        long meanPath = (own.heads.getSum() + own.ownSeconds + own.tails.getSum()) / own.heads.getCount();
        return new Station(
                machine,
                loads.isBottleneck(machine),
                loads.work(machine),
                loads.capacity(machine, span),
                own.heads.getMin(),
                Math.max(0, span - own.tails.getMin()),
                Math.max(0, span - meanPath),
                own.nodes);
    }

    private List<Float> mix() {
        long[] slots = new long[MIX_SLOTS];
        for (Workload.Job job : workload.jobs()) {
            long hash = job.routing();
            for (int i = 0; i < SLOTS_PER_ROUTING; i++) {
                hash = Workload.mixed(hash);
                slots[Math.floorMod(hash, MIX_SLOTS)] +=
                        (hash < 0 ? -1 : 1) * (1 + job.size().work());
            }
        }
        double length = Math.max(
                1,
                Math.sqrt(Arrays.stream(slots)
                        .asDoubleStream()
                        .map(work -> work * work)
                        .sum()));
        return Arrays.stream(slots)
                .mapToObj(work -> (float) ((double) work / length))
                .toList();
    }

    private Tightness tightness(long span) {
        double[] dues = workload.jobs().stream()
                .map(job -> job.size().dueIn())
                .filter(Objects::nonNull)
                .mapToDouble(due -> Math.max(0, Math.min(Tightness.FARTHEST, (double) due / (double) span)))
                .sorted()
                .toArray();
        Weights weights = workload.shop().policy().weights();
        double tardiness = dues.length == 0 ? 0 : weights.tardiness();
        double all = Math.max(Double.MIN_NORMAL, tardiness + weights.flow() + weights.makespan());
        return new Tightness(
                (double) dues.length / Math.max(1, workload.jobs().size()),
                IntStream.rangeClosed(1, 3)
                        .mapToObj(quarter -> dues.length == 0 ? Tightness.FARTHEST : dues[quarter * dues.length / 4])
                        .toList(),
                tardiness / all,
                weights.flow() / all);
    }

    private Visits visitsOf(String machine) {
        return visits.computeIfAbsent(machine, unused -> new Visits());
    }

    private static long longest(List<ReducedNetwork.Node> parallel) {
        long longest = 0;
        for (ReducedNetwork.Node node : parallel) {
            longest = Math.max(longest, node.seconds());
        }
        return longest;
    }
}
