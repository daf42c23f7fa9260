package dev.replan.engine.explain;

import static java.util.Objects.requireNonNull;

import dev.replan.engine.problem.Demand;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.problem.ShopMapping;
import dev.replan.engine.problem.WorkingCalendar;
import dev.replan.engine.timing.list.Timeline;
import dev.replan.model.plan.Lateness;
import dev.replan.model.plan.PlannedOperation;
import dev.replan.model.shop.Need;
import dev.replan.model.shop.Resource;
import dev.replan.model.shop.ResourceUse;
import dev.replan.rules.work.OpenOperation;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the material, the person or the tool that an operation waits for. Times are epoch seconds. */
final class SupplyDelays {
    private static final int MAX_NAMED = 4;

    /** A material, and from when an operation could have it. */
    record Stocked(String material, long from) {}

    private final Problem problem;
    private final ShopMapping mapping;
    private final @Nullable Timeline timeline;
    private final Map<Integer, Integer> numbers = new HashMap<>();

    /** Without a timeline, no unstarted operation needs anything. */
    SupplyDelays(Problem problem, @Nullable Timeline timeline) {
        this.problem = problem;
        this.mapping = problem.mapping;
        this.timeline = timeline;
        for (int number = 0; timeline != null && number < problem.size; number++) {
            numbers.put(mapping.operations().get(number).index(), number);
        }
    }

    /** The material that comes last. */
    Optional<Stocked> lastMaterial(OpenOperation operation) {
        Integer number = operation.lot().consumes().isEmpty() ? null : numbers.get(operation.index());
        if (number == null || timeline == null) {
            return Optional.empty();
        }
        return Arrays.stream(problem.materials.consumes[number])
                .map(amount -> new Stocked(
                        mapping.shop().materials().get(amount.material()).id(),
                        mapping.now() + requireNonNull(timeline).stockedFrom(number, amount)))
                .max(Comparator.comparingLong(Stocked::from));
    }

    /** The need that nobody was free for in the machine's last working second before a time, if there is one. */
    Optional<Need> lackingBefore(OpenOperation operation, List<Need> needs, long time) {
        Integer number = needs.isEmpty() ? null : numbers.get(operation.index());
        if (number == null || timeline == null) {
            return Optional.empty();
        }
        WorkingCalendar calendar = timeline.loadOf(number).calendar;
        int moment = calendar.startAt(Math.max(0, calendar.workingTimeAt(mapping.seconds(time)) - 1));
        for (Demand demand : problem.resources.demands(needs)) {
            long open = demand.amount;
            for (int i = 0; i < demand.candidates.length && open > 0; i++) {
                open -= Need.share(open, timeline.freeBetween(demand.candidates[i], moment, moment + 1));
            }
            if (open > 0) {
                return Optional.of(demand.need);
            }
        }
        return Optional.empty();
    }

    /** The need that an entry has met for the shortest time within a window. */
    static Need leastMet(List<Need> needs, PlannedOperation place, long from, long until) {
        return Collections.min(
                needs,
                Comparator.comparingDouble(need -> place.uses().stream()
                                .filter(use -> use.as().equals(need.resource()))
                                .mapToDouble(use -> use.amount().doubleValue()
                                        * (double) Math.max(
                                                0,
                                                Math.min(until, use.until().getEpochSecond())
                                                        - Math.max(
                                                                from, use.from().getEpochSecond())))
                                .sum()
                        / need.amount().doubleValue()));
    }

    /** Those whom the entry uses for the need come first. */
    Lateness.Delay delay(Need need, PlannedOperation place, long seconds) {
        List<String> resources = Stream.concat(
                        place.uses().stream()
                                .filter(use -> use.as().equals(need.resource()))
                                .map(ResourceUse::resource),
                        mapping.scope().staffing().roster().candidates(need).stream()
                                .map(Resource::id))
                .distinct()
                .limit(MAX_NAMED)
                .toList();
        return new Lateness.Delay(
                Lateness.Kind.RESOURCE,
                place.operation(),
                place.machine(),
                seconds,
                List.of(),
                resources,
                need.resource(),
                null);
    }

    /** The machine's working time that a running operation has ahead, if it never stood still. */
    long endIfStaffed(OpenOperation running) {
        return mapping.commitments().started().end(running);
    }
}
