package dev.replan.model.event;

import static java.util.Objects.requireNonNullElse;

import dev.replan.model.shop.Durations;
import dev.replan.model.shop.Operation;
import dev.replan.model.shop.Progress;
import dev.replan.model.shop.StockEffect;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Follows an order's steps while its bookings are replayed, and lists what they consume and produce. */
final class StockReplay {
    private record Key(String step, String material, boolean produced) {}

    private final List<Operation> routing;
    private final Map<String, Progress.@Nullable Status> statuses = new HashMap<>();
    private final Map<Key, Long> totals = new HashMap<>();
    private final Map<Key, Instant> availableFrom = new HashMap<>();
    private final List<OrderLog.StockMovement> movements = new ArrayList<>();

    StockReplay(List<Operation> routing) {
        this.routing = routing.stream()
                .filter(step -> !step.consumes().isEmpty() || !step.produces().isEmpty())
                .toList();
    }

    List<OrderLog.StockMovement> movements() {
        return movements;
    }

    /** Looks at the booking's own step, and at those whose completion it implies or withdraws. */
    void after(Booking booking, Function<String, @Nullable Progress> progressOf, Function<String, BigDecimal> lotOf) {
        for (Operation step : routing) {
            Progress progress = progressOf.apply(step.id());
            Progress.Status status = progress == null ? null : progress.status();
            if (statuses.put(step.id(), status) == status && !step.id().equals(booking.operation())) {
                continue;
            }
            // A description that gives the stock as well as the progress has counted after it.
            Instant at = booking.kind() == Booking.Kind.STATED && progress != null
                    ? progress.since().minusNanos(booking.detailsOrNone().afterCount() ? 0 : 1)
                    : booking.at();
            BigDecimal lot = lotOf.apply(step.id());
            step.consumes()
                    .forEach(use -> book(
                            new Key(step.id(), use.material(), false), -StockEffect.consumed(use, progress, lot), at));
            Instant ended = progress != null
                            && status == Progress.Status.COMPLETED
                            && progress.since().isBefore(booking.second())
                    ? progress.since()
                    : at;
            step.produces()
                    .forEach(use -> book(
                            new Key(step.id(), use.material(), true),
                            StockEffect.produced(use, progress, lot),
                            ended.plusSeconds(Durations.wholeSeconds(step.waitAfter()))));
        }
    }

    private void book(Key key, long total, Instant at) {
        long change = total - requireNonNullElse(totals.put(key, total), 0L);
        if (change != 0) {
            // Output that is taken back cancels its own movement, which may still lie ahead.
            Instant time = key.produced() && change < 0 ? availableFrom.getOrDefault(key, at) : at;
            availableFrom.put(key, time);
            movements.add(new OrderLog.StockMovement(key.step(), key.material(), time, change));
        }
    }
}
