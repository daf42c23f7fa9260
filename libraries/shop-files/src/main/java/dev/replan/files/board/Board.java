package dev.replan.files.board;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.replan.model.plan.Plan;
import dev.replan.model.plan.PlannedOperation;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.Resource;
import dev.replan.model.shop.Shop;
import dev.replan.model.time.Stretches;
import dev.replan.model.time.WorkingTime;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A plan as it is drawn.
 *
 * @param lanes one for each machine
 * @param bottleneck the machine with the highest load, if any has work
 */
public record Board(
        String timeZone,
        List<Lane> lanes,
        @Nullable String bottleneck,
        Plan plan,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<ResourceLane> resources,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<StockCurve> stocks) {

    private static final Duration MARGIN = Duration.ofDays(3);

    /**
     * A machine, with the times around the plan in which it cannot work.
     *
     * @param busy working seconds from now on that the plan uses, setups included
     * @param available working seconds from now to the plan's end
     */
    public record Lane(
            String machine, @Nullable String group, List<Span> closed, List<Span> down, long busy, long available) {
        public double load() {
            return (double) busy / (double) Math.max(1, available);
        }
    }

    /**
     * A person or a tool.
     *
     * @param load the share of its capacity that the plan uses, in its working time from now to the plan's end
     */
    public record ResourceLane(String resource, Resource.Kind kind, List<Span> closed, List<Span> down, double load) {}

    /** From one instant until another. */
    public record Span(Instant from, Instant until) {}

    /** A machine that the shop does not have, or any without a shop, is shown as always open. */
    public static Board of(Plan plan, @Nullable Shop shop) {
        Shop known = requireNonNullElse(shop, Shop.of(plan.shop(), List.of(), List.of()));
        Map<String, List<PlannedOperation>> work = plan.operations().stream()
                .collect(Collectors.groupingBy(PlannedOperation::machine, TreeMap::new, Collectors.toList()));
        Map<String, Machine> machines = new LinkedHashMap<>();
        known.machines().forEach(machine -> machines.put(machine.id(), machine));
        work.keySet().forEach(id -> machines.computeIfAbsent(id, Machine::named));
        WorkingTime time = new WorkingTime(known, plan.now());
        List<Lane> lanes = machines.values().stream()
                .map(machine -> lane(machine, work.getOrDefault(machine.id(), List.of()), plan, time))
                .toList();
        return new Board(
                nameOf(known.timeZone()),
                lanes,
                lanes.stream()
                        .filter(lane -> lane.busy() > 0)
                        .max(Comparator.comparingDouble(Lane::load))
                        .map(Lane::machine)
                        .orElse(null),
                plan,
                resourceLanes(known, plan, time),
                StockCurve.of(known, plan));
    }

    static String nameOf(ZoneId zone) {
        return zone.equals(ZoneOffset.UTC) ? "UTC" : zone.getId();
    }

    public ZoneId zone() {
        return ZoneId.of(timeZone);
    }

    private static Lane lane(Machine machine, List<PlannedOperation> work, Plan plan, WorkingTime time) {
        long now = plan.now().getEpochSecond();
        long end = now + plan.score().makespan();
        long from = now - MARGIN.toSeconds();
        long until = end + MARGIN.toSeconds();
        Stretches open = time.open(machine, from, until);
        // A batch counts once, and an unlimited machine is never busy.
        Set<String> batches = new HashSet<>();
        long busy = work.stream()
                .filter(operation ->
                        !machine.unlimited() && (operation.batch() == null || batches.add(operation.batch())))
                .mapToLong(operation -> open.secondsBetween(
                        Math.max(now, operation.setupStart().getEpochSecond()),
                        operation.end().getEpochSecond()))
                .sum();
        return new Lane(
                machine.id(),
                machine.group(),
                gaps(time.shifts(machine, from, until), from, until),
                spans(time.downtime(machine, from, until)),
                busy,
                open.secondsBetween(now, end));
    }

    /** People come before tools. */
    private static List<ResourceLane> resourceLanes(Shop shop, Plan plan, WorkingTime time) {
        Map<String, List<Plan.Assignment>> uses = plan.usesByResource();
        Map<String, Resource> resources = new LinkedHashMap<>();
        shop.resources().forEach(resource -> resources.put(resource.id(), resource));
        uses.keySet().forEach(id -> resources.computeIfAbsent(id, Resource::person));
        return resources.values().stream()
                .sorted(Comparator.comparing(Resource::kind))
                .map(resource -> {
                    Lane hours = lane(resource.hours(), List.of(), plan, time);
                    long now = plan.now().getEpochSecond();
                    Stretches open =
                            time.open(resource.hours(), now, now + plan.score().makespan());
                    double used = uses.getOrDefault(resource.id(), List.of()).stream()
                            .map(Plan.Assignment::use)
                            .mapToDouble(use -> use.amount().doubleValue()
                                    * (double) open.secondsBetween(
                                            use.from().getEpochSecond(),
                                            use.until().getEpochSecond()))
                            .sum();
                    return new ResourceLane(
                            resource.id(),
                            resource.kind(),
                            hours.closed(),
                            hours.down(),
                            used / resource.capacity().doubleValue() / (double) Math.max(1, hours.available()));
                })
                .toList();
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
