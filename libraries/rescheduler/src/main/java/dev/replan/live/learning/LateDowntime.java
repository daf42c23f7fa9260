package dev.replan.live.learning;

import static java.util.Objects.requireNonNullElse;

import dev.replan.events.apply.ShopState;
import dev.replan.events.apply.order.LoggedOrder;
import dev.replan.events.apply.worked.StepTimesheet;
import dev.replan.events.apply.worked.WorkRecord;
import dev.replan.live.learning.times.TimeStudy;
import dev.replan.model.shop.ClosedOrder;
import dev.replan.model.shop.Downtime;
import dev.replan.model.shop.Resource;
import dev.replan.model.shop.Shop;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Downtime is no working time, so a change of it in the past changes the time of the steps that ran then. */
final class LateDowntime {
    private LateDowntime() {}

    /** The records that change. Those that began before the downtime which the shop remembers stay as they are. */
    static List<WorkRecord> retimed(
            Shop before,
            ShopState after,
            FloorHistory history,
            Function<String, Optional<ClosedOrder>> closed,
            Instant now) {
        Instant remembered = now.minus(Downtime.MEMORY);
        Instant since = firstDifference(before, after.shop(), remembered).orElse(now);
        if (!since.isBefore(now)) {
            return List.of();
        }
        List<WorkRecord> changed = new ArrayList<>();
        for (WorkRecord known : history.workSince(since, TimeStudy.RECORDS)) {
            String order = known.order();
            if (order != null && known.runSeconds() != null && known.start().isAfter(remembered)) {
                after.logged(order)
                        .or(() -> closed.apply(order).map(ClosedOrder::history).map(LoggedOrder::ofHistory))
                        .flatMap(logged -> StepTimesheet.retimed(known, logged, after.shop(), now))
                        .filter(record -> !record.allStints().equals(known.allStints())
                                || !Objects.equals(record.runSeconds(), known.runSeconds()))
                        .ifPresent(changed::add);
            }
        }
        return changed;
    }

    private record Span(String worker, Instant from, Instant until) {}

    private static Optional<Instant> firstDifference(Shop before, Shop after, Instant remembered) {
        Set<Span> was = spans(before, remembered);
        Set<Span> is = spans(after, remembered);
        List<Span> differing = Stream.concat(was.stream(), is.stream())
                .filter(span -> was.contains(span) != is.contains(span))
                .toList();
        // A span that only ends at another time is the same until the earlier end.
        return differing.stream()
                .map(span -> differing.stream()
                                .anyMatch(other -> !other.equals(span)
                                        && other.worker().equals(span.worker())
                                        && other.from().equals(span.from()))
                        ? span.until()
                        : span.from())
                .min(Comparator.naturalOrder());
    }

    private static Set<Span> spans(Shop shop, Instant remembered) {
        return Stream.concat(shop.machines().stream(), shop.resources().stream().map(Resource::hours))
                .flatMap(worker -> worker.downtime().stream()
                        .map(down -> new Span(worker.id(), down.from(), requireNonNullElse(down.until(), Instant.MAX))))
                .filter(span -> span.until().isAfter(remembered))
                .collect(Collectors.toSet());
    }
}
