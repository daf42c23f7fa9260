package dev.replan.engine.bound;

import dev.replan.engine.problem.Demand;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.problem.Resources;
import dev.replan.engine.solution.Schedule;
import dev.replan.engine.timing.list.ChainLengths;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.Stream;

/** A lower bound on the makespan from the load on people and tools. Setups, batches and split lots are left out. */
final class ResourceBound {
    /** Only this many sets of resources are examined, to bound the time. */
    private static final int MAX_SETS = 32;

    private final Problem problem;
    private final Schedule relaxed;
    private final int[] tail;

    ResourceBound(Problem problem, Schedule relaxed) {
        this.problem = problem;
        this.relaxed = relaxed;
        this.tail = ChainLengths.tails(problem);
    }

    /** The needs that only a certain set of resources can meet must all be worked off by that set. */
    long value() {
        Set<BitSet> sets = new LinkedHashSet<>();
        BitSet all = new BitSet();
        Arrays.stream(problem.modeDemands)
                .distinct()
                .flatMap(Arrays::stream)
                .filter(demand -> demand.duringRun)
                .forEach(demand -> {
                    BitSet set = new BitSet();
                    Arrays.stream(demand.candidates).forEach(set::set);
                    sets.add(set);
                    all.or(set);
                });
        return Stream.concat(Stream.of(all), sets.stream().limit(MAX_SETS))
                .mapToLong(this::byLoad)
                .max()
                .orElse(0);
    }

    private long byLoad(BitSet set) {
        IdentityHashMap<Demand[], Long> amounts = new IdentityHashMap<>();
        double load = 0;
        int from = Integer.MAX_VALUE;
        int shortestTail = Integer.MAX_VALUE;
        for (int operation = 0; operation < problem.size; operation++) {
            double least = problem.maySplit[operation] ? 0 : Double.POSITIVE_INFINITY;
            for (int mode = problem.firstMode[operation];
                    least > 0 && mode < problem.firstMode[operation + 1];
                    mode++) {
                long amount = problem.runsInBatches(mode)
                        ? 0
                        : amounts.computeIfAbsent(problem.modeDemands[mode], demands -> amountWithin(set, demands));
                least = Math.min(least, (double) amount * problem.modeSeconds[mode]);
            }
            if (least > 0) {
                load += least;
                from = Math.min(from, relaxed.start[operation]);
                shortestTail = Math.min(shortestTail, tail[operation]);
            }
        }
        return load == 0 || from >= problem.horizon ? 0 : (long) workedOffBy(set, load, from) + shortestTail;
    }

    private static long amountWithin(BitSet set, Demand[] demands) {
        return Arrays.stream(demands)
                .filter(demand ->
                        demand.duringRun && Arrays.stream(demand.candidates).allMatch(set::get))
                .mapToLong(demand -> demand.amount)
                .sum();
    }

    private int workedOffBy(BitSet set, double load, int from) {
        Resources resources = problem.resources;
        int tooEarly = from;
        int enough = problem.horizon;
        while (enough - tooEarly > 1) {
            int time = (tooEarly + enough) >>> 1;
            double capacity = set.stream()
                    .mapToDouble(resource -> (double) resources.capacity[resource]
                            * (resources.calendar[resource].workingTimeAt(time)
                                    - resources.calendar[resource].workingTimeAt(from)))
                    .sum();
            if (capacity >= load) {
                enough = time;
            } else {
                tooEarly = time;
            }
        }
        return enough;
    }
}
