package dev.replan.events.apply.stock;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.replan.events.apply.Lists;
import dev.replan.events.apply.order.OrderLog;
import dev.replan.model.shop.Amounts;
import dev.replan.model.shop.Labelled;
import dev.replan.model.shop.Limits;
import dev.replan.model.shop.Material;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A material's counts and what has come and gone, by time. Its stock is derived from them after each change, so the order of
 * arrival does not matter, and one of them can be taken back.
 *
 * @param counted the stock before the movements, in millionths
 * @param movements in the order of their times
 * @param deliveries by the id of their receipt
 */
public record StockLog(Instant countedAt, long counted, List<Movement> movements, Map<String, Delivery> deliveries) {
    static final StockLog EMPTY = new StockLog(Instant.EPOCH, 0, List.of(), Map.of());

    /** A count that arrives later than this many movements takes its place only roughly. */
    private static final int MAX_MOVEMENTS = 200;

    /** So many receipts are remembered after they have come, so that a re-sync does not expect them again. */
    private static final int MAX_RECEIVED = 200;

    /** Of more counts than this, the oldest can no longer be taken back. */
    private static final int MAX_COUNTS = 4;

    /**
     * A change of the stock, or for a count the stock itself, in millionths.
     *
     * @param kind absent for what work has consumed and produced
     * @param takenAt for material that a step gives back, when it first took any
     */
    public record Movement(
            Instant at,
            long amount,
            @Nullable Kind kind,
            @Nullable Instant takenAt) {
        static Movement ofWork(Instant at, long amount) {
            return new Movement(at, amount, null, null);
        }

        static Movement of(OrderLog.StockMovement work, int sign) {
            return new Movement(work.at(), sign * work.amount(), null, work.takenAt());
        }

        static Movement delivery(Instant at, long amount) {
            return new Movement(at, amount, Kind.DELIVERY, null);
        }
    }

    /** What the stores report. */
    public enum Kind implements Labelled {
        COUNT,
        DELIVERY
    }

    /**
     * What is known of one receipt.
     *
     * @param expected the newest statement, made at {@code statedAt}
     * @param booked whether a quantity has been added to the stock for it
     */
    public record Delivery(
            Material.@Nullable Receipt expected,
            Instant statedAt,
            @Nullable Instant receivedAt,
            boolean booked) {
        boolean isOpen() {
            return expected != null && receivedAt == null && expected.quantity().signum() > 0;
        }
    }

    public StockLog {
        movements = List.copyOf(movements);
        deliveries = Collections.unmodifiableMap(new TreeMap<>(deliveries));
    }

    StockLog withCount(Instant at, long amount) {
        return with(new Movement(at, amount, Kind.COUNT, null));
    }

    Instant lastCountAt() {
        return movements.stream()
                .filter(movement -> movement.kind() == Kind.COUNT)
                .map(Movement::at)
                .reduce(countedAt, (earlier, later) -> later);
    }

    /** Whether a receipt that has come is now stated with a smaller quantity that is still ahead. */
    public boolean isRestOfDelivery(Material.Receipt stated, Instant now) {
        Delivery known = deliveries.get(stated.id());
        return known != null
                && known.receivedAt() != null
                && known.expected() != null
                && stated.quantity().compareTo(known.expected().quantity()) < 0
                && stated.at().isAfter(now);
    }

    public StockLog without(Movement movement) {
        return new StockLog(countedAt, counted, Lists.without(movements, movements.lastIndexOf(movement)), deliveries);
    }

    /** A movement from before a count is part of what was counted. Of those at one time, the first to arrive comes first. */
    public StockLog with(Movement movement) {
        if (movement.at().isBefore(countedAt) || (movement.amount() == 0 && movement.kind() != Kind.COUNT)) {
            return this;
        }
        List<Movement> changed = new ArrayList<>(movements);
        int place = (int) movements.stream()
                .filter(each -> !each.at().isAfter(movement.at()))
                .count();
        Movement previous = place == 0 ? null : changed.get(place - 1);
        if (previous == null
                || previous.kind() != null
                || movement.kind() != null
                || !previous.at().equals(movement.at())
                || !Objects.equals(previous.takenAt(), movement.takenAt())) {
            changed.add(place, movement);
        } else if (previous.amount() + movement.amount() == 0) {
            changed.remove(place - 1);
        } else {
            changed.set(
                    place - 1,
                    new Movement(movement.at(), previous.amount() + movement.amount(), null, movement.takenAt()));
        }
        return new StockLog(countedAt, counted, changed, deliveries).shortened();
    }

    private StockLog shortened() {
        if (movements.size() <= MAX_MOVEMENTS
                && movements.stream()
                                .filter(movement -> movement.kind() == Kind.COUNT)
                                .count()
                        <= MAX_COUNTS) {
            return this;
        }
        Movement oldest = movements.get(0);
        List<Movement> rest = movements.subList(1, movements.size());
        return (oldest.kind() == Kind.COUNT
                        ? new StockLog(oldest.at(), oldest.amount(), rest, deliveries)
                        : new StockLog(countedAt, Math.max(0, counted + oldest.amount()), rest, deliveries))
                .shortened();
    }

    StockLog with(String receipt, Delivery delivery) {
        Map<String, Delivery> changed = new HashMap<>(deliveries);
        changed.put(receipt, delivery);
        List<String> over = changed.entrySet().stream()
                .filter(each -> !each.getValue().isOpen())
                .sorted(Comparator.comparing(each -> requireNonNullElse(
                        each.getValue().receivedAt(), each.getValue().statedAt())))
                .map(Map.Entry::getKey)
                .toList();
        over.subList(0, Math.max(0, over.size() - MAX_RECEIVED)).forEach(changed::remove);
        return new StockLog(countedAt, counted, movements, changed);
    }

    /**
     * Work that started on too little stock shows that there was more, so the stock stops at zero. What is given back counts as never taken,
     * since it may never have been there.
     */
    long stockAt(Instant time) {
        long stock = counted;
        NavigableMap<Instant, Long> sinceCount = new TreeMap<>();
        for (Movement movement : movements) {
            if (movement.at().isAfter(time)) {
                break;
            }
            if (movement.kind() == Kind.COUNT) {
                stock = movement.amount();
                sinceCount.clear();
            } else {
                sinceCount.merge(requireNonNullElse(movement.takenAt(), movement.at()), movement.amount(), Long::sum);
            }
        }
        for (long change : sinceCount.values()) {
            stock = Math.max(0, stock + change);
        }
        return stock;
    }

    /** The material with the stock and the receipts that follow from this log. */
    Material appliedTo(Material material, Instant now) {
        Instant justAfter = now.plusSeconds(1).minusNanos(1);
        Stream<Material.Receipt> expected = deliveries.values().stream()
                .filter(Delivery::isOpen)
                .map(delivery -> requireNonNull(delivery.expected()));
        Stream<Material.Receipt> made = movements.stream()
                .filter(movement ->
                        movement.at().isAfter(justAfter) && movement.amount() > 0 && movement.kind() == null)
                .map(movement -> new Material.Receipt(
                        "made " + movement.at(),
                        movement.at().plusNanos(1).truncatedTo(ChronoUnit.SECONDS),
                        Amounts.decimal(movement.amount()),
                        true));
        return material.withStock(
                Amounts.decimal(stockAt(justAfter)).min(BigDecimal.valueOf(Limits.NUMBER)),
                Stream.concat(expected, made)
                        .sorted(Comparator.comparing(Material.Receipt::at))
                        .toList());
    }
}
