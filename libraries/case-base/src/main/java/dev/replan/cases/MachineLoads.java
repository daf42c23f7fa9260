package dev.replan.cases;

import dev.replan.model.shop.ShiftCalendar;
import dev.replan.model.shop.Shop;
import dev.replan.rules.work.OpenOperation;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** How much work each machine has, and which are bottlenecks. */
final class MachineLoads {
    /** A machine is a bottleneck if it needs at least this share of the busiest one's time. */
    private static final double BOTTLENECK_SHARE = 0.9;

    private static final double WEEK = 7 * 86_400;
    private static final double MIN_OPEN_SHARE = 0.01;

    private final Map<String, Long> work = new HashMap<>();
    private final Map<String, Double> openShare = new HashMap<>();
    private final double longest;

    MachineLoads(Workload workload) {
        Shop shop = workload.shop();
        shop.machines()
                .forEach(machine -> openShare.put(
                        machine.id(),
                        shop.calendarOf(machine).map(MachineLoads::openShare).orElse(1.0)));
        for (Workload.Job job : workload.jobs()) {
            for (OpenOperation operation : job.operations()) {
                operation
                        .choices()
                        .forEach(choice -> work.merge(
                                choice.machine().id(),
                                choice.seconds() / operation.choices().size(),
                                Long::sum));
            }
        }
        longest = work.keySet().stream().mapToDouble(this::time).max().orElse(0);
    }

    /** The machines that have work, the busiest first. */
    List<String> ranking() {
        return work.keySet().stream()
                .sorted(Comparator.comparingDouble(this::time).reversed().thenComparing(id -> id))
                .toList();
    }

    long work(String machine) {
        return work.getOrDefault(machine, 0L);
    }

    long capacity(String machine, long span) {
        return Math.round((double) span * openShare.getOrDefault(machine, 1.0));
    }

    boolean isBottleneck(String machine) {
        return time(machine) >= BOTTLENECK_SHARE * longest;
    }

    /** The clock time that the busiest machine needs for its load. */
    long longestTime() {
        return Math.round(longest);
    }

    private double time(String machine) {
        return (double) work(machine) / openShare.getOrDefault(machine, 1.0);
    }

    /** By the weekly shifts alone, which hold at any date. */
    private static double openShare(ShiftCalendar calendar) {
        double seconds = calendar.weekly().stream()
                .mapToInt(shift -> shift.days().size()
                        * (1
                                + Math.floorMod(
                                        shift.to().toSecondOfDay()
                                                - shift.from().toSecondOfDay()
                                                - 1,
                                        86_400)))
                .asDoubleStream()
                .sum();
        return Math.max(MIN_OPEN_SHARE, Math.min(1, seconds / WEEK));
    }
}
