package dev.replan.gantt;

import dev.replan.model.plan.Plan;
import dev.replan.model.plan.PlannedOperation;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.Shop;
import dev.replan.model.time.Stretches;
import dev.replan.model.time.WorkingTime;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the page draws for one shop.
 *
 * @param lanes one for each machine
 */
public record Board(String timeZone, List<Lane> lanes, Plan plan) {
    private static final Duration MARGIN = Duration.ofDays(3);

    /** A machine, with the times around the plan in which it cannot work. */
    public record Lane(String machine, List<Span> closed, List<Span> down) {}

    /** From one instant until another. */
    public record Span(Instant from, Instant until) {}

    /** Without the shop, the machines are those that the plan uses, and are shown always open. */
    static Board of(Plan plan, @Nullable Shop shop) {
        Map<String, Lane> lanes = new LinkedHashMap<>();
        if (shop != null) {
            WorkingTime time = new WorkingTime(shop, plan.now());
            long from = plan.now().minus(MARGIN).getEpochSecond();
            long until =
                    plan.now().plusSeconds(plan.score().makespan()).plus(MARGIN).getEpochSecond();
            for (Machine machine : shop.machines()) {
                lanes.put(
                        machine.id(),
                        new Lane(
                                machine.id(),
                                gaps(time.shifts(machine, from, until), from, until),
                                spans(time.downtime(machine, from, until))));
            }
        }
        plan.operations().stream()
                .map(PlannedOperation::machine)
                .distinct()
                .sorted()
                .forEach(machine -> lanes.putIfAbsent(machine, new Lane(machine, List.of(), List.of())));
        return new Board(
                shop == null || shop.timeZone().equals(ZoneOffset.UTC)
                        ? "UTC"
                        : shop.timeZone().getId(),
                List.copyOf(lanes.values()),
                plan);
    }

    private static List<Span> spans(Stretches stretches) {
        return IntStream.range(0, stretches.size())
                .mapToObj(i -> span(stretches.from(i), stretches.until(i)))
                .toList();
    }

    private static List<Span> gaps(Stretches open, long from, long until) {
        return IntStream.rangeClosed(0, open.size())
                .mapToObj(i -> span(i == 0 ? from : open.until(i - 1), i == open.size() ? until : open.from(i)))
                .filter(gap -> gap.from().isBefore(gap.until()))
                .toList();
    }

    private static Span span(long from, long until) {
        return new Span(Instant.ofEpochSecond(from), Instant.ofEpochSecond(until));
    }
}
