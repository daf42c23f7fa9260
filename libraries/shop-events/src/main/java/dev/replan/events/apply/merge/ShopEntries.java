package dev.replan.events.apply.merge;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.replan.events.apply.ShopState;
import dev.replan.events.apply.machine.MachineLog;
import dev.replan.events.apply.order.Booking;
import dev.replan.events.apply.order.LoggedOrder;
import dev.replan.events.apply.order.OrderLog;
import dev.replan.events.apply.stock.StockLog;
import dev.replan.events.change.Differences;
import dev.replan.events.change.EntryKey;
import dev.replan.events.change.EntryKind;
import dev.replan.events.change.EntryTree;
import dev.replan.events.change.FieldChange;
import dev.replan.model.json.Json;
import dev.replan.model.shop.ClosedOrder;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Progress;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A shop's entries as {@link EntryTree}s, with the orders that have left it. */
public final class ShopEntries {
    public static final String REMOVED = "removed";

    private final ShopState state;
    private final Function<String, Optional<ClosedOrder>> closed;
    private final Map<EntryKind, Map<String, ?>> present = new EnumMap<>(EntryKind.class);
    private final Map<String, Optional<LoggedOrder>> histories = new HashMap<>();
    private final TreeCache trees;

    public ShopEntries(ShopState state, Function<String, Optional<ClosedOrder>> closed) {
        this(state, closed, new TreeCache());
    }

    public ShopEntries(ShopState state, Function<String, Optional<ClosedOrder>> closed, TreeCache trees) {
        this.trees = trees;
        this.state = state;
        this.closed = closed;
    }

    /** Every field that differs from those of an earlier state. Of the orders that are closed in both, it looks at {@code alsoOrders}. */
    public List<FieldChange> changesSince(ShopEntries earlier, Collection<String> alsoOrders) {
        Set<EntryKey> candidates = new LinkedHashSet<>();
        for (EntryKind kind : EntryKind.values()) {
            if (!kind.isSameIn(earlier.state.shop(), state.shop())) {
                Map<String, ?> before = earlier.of(kind);
                Map<String, ?> after = of(kind);
                Stream.concat(after.keySet().stream(), before.keySet().stream())
                        .filter(id -> !Objects.equals(before.get(id), after.get(id)))
                        .forEach(id -> candidates.add(kind.key(id)));
            }
        }
        alsoOrders.forEach(id -> candidates.add(EntryKind.ORDER.key(id)));
        return candidates.stream()
                .flatMap(entry -> changesOf(entry, earlier).stream())
                .toList();
    }

    /** The entries of the shop itself, by their ids. */
    Map<String, ?> of(EntryKind kind) {
        return present.computeIfAbsent(kind, unused -> kind.entriesOf(state.shop()));
    }

    public boolean has(EntryKey entry) {
        return of(entry.kind()).containsKey(entry.id());
    }

    /** Null if the shop knows nothing of the entry. Only the tree's own fields may be set or removed, since what lies in them is shared. */
    public @Nullable ObjectNode tree(EntryKey entry) {
        if (entry.kind() == EntryKind.SETTINGS) {
            return EntryTree.settingsOf(state.shop());
        }
        Object own = of(entry.kind()).get(entry.id());
        if (own != null) {
            return trees.of(entry, own, state.shop().timeZone());
        }
        return entry.kind() != EntryKind.ORDER
                ? null
                : closed.apply(entry.id()).map(this::treeOfClosed).orElse(null);
    }

    /** The steps that an order has, whether they are its own or its product's. */
    JsonNode routingOf(JsonNode order) {
        if (order.has("operations") || !order.hasNonNull("product")) {
            return order.path("operations");
        }
        ObjectNode product = tree(EntryKind.PRODUCT.key(order.path("product").asText()));
        return product == null ? MissingNode.getInstance() : product.path("operations");
    }

    /** Whether an open order is being set up, runs or is paused. */
    boolean isUnderWay(String order) {
        return of(EntryKind.ORDER).get(order) instanceof Order open
                && open.progress().values().stream().anyMatch(Progress::underWay);
    }

    /** Whether the floor has booked work on an open order, which a description's progress is not. */
    public boolean hasFloorBookings(String order) {
        return of(EntryKind.ORDER).containsKey(order)
                && log(order).bookings().stream()
                        .anyMatch(booking -> booking.operation() != null && booking.kind() != Booking.Kind.STATED);
    }

    /** Those that say something of downtime. The others follow from the bookings. */
    public List<MachineLog.Report> reports(EntryKey entry) {
        return Stream.ofNullable((entry.kind() == EntryKind.MACHINE ? state.machineLogs() : state.resourceLogs())
                        .get(entry.id()))
                .flatMap(log -> log.reports().stream())
                .filter(report -> report.isDowntime() || report.kind() == MachineLog.Kind.UP)
                .toList();
    }

    /** The counts and the deliveries. */
    public List<StockLog.Movement> movements(String material) {
        return Stream.ofNullable(state.stockLogs().get(material))
                .flatMap(log -> log.movements().stream())
                .filter(movement -> movement.kind() != null)
                .toList();
    }

    /** Unless {@code withClosings}, without those that close the order, which a change of its status stands for. */
    public List<Booking> bookings(String order, boolean withClosings) {
        return log(order).bookings().stream()
                .filter(booking -> withClosings || booking.kind() != Booking.Kind.ORDER_COMPLETION)
                .toList();
    }

    OrderLog log(String order) {
        return of(EntryKind.ORDER).get(order) instanceof Order open
                ? LoggedOrder.of(open, state.orderLogs().get(order)).log()
                : history(order).map(LoggedOrder::log).orElse(OrderLog.EMPTY);
    }

    private Optional<LoggedOrder> history(String order) {
        return histories.computeIfAbsent(
                order, id -> closed.apply(id).map(ClosedOrder::history).map(LoggedOrder::ofHistory));
    }

    private ObjectNode treeOfClosed(ClosedOrder order) {
        Optional<LoggedOrder> history = history(order.id());
        boolean removed = order.outcome() == ClosedOrder.Outcome.CANCELLED
                && history.filter(logged -> logged.log().isRemoved()).isPresent();
        return history.map(logged -> EntryTree.of(
                        logged.in(state.shop()).order(), state.shop().timeZone()))
                .orElseGet(() -> Json.object().put("id", order.id()))
                .put(EntryTree.STATUS, removed ? REMOVED : order.outcome().label());
    }

    private List<FieldChange> changesOf(EntryKey entry, ShopEntries earlier) {
        ObjectNode before = earlier.tree(entry);
        ObjectNode after = tree(entry);
        if (entry.kind() == EntryKind.ORDER && before != null && after != null) {
            if (before.path("product").equals(after.path("product"))
                    && before.has("operations") != after.has("operations")) {
                // Taking a copy of the product's routing is no change. What the copy differs in is.
                withRouting(before, earlier.routingOf(before));
                withRouting(after, routingOf(after));
            }
            if (!before.path(EntryTree.STATUS).equals(after.path(EntryTree.STATUS))) {
                // Finishing an order completes all its steps, which says nothing more.
                Stream.of(before, after).forEach(tree -> tree.remove("progress"));
            }
        }
        return Differences.between(entry, before, after);
    }

    static ObjectNode withRouting(ObjectNode order, JsonNode routing) {
        return routing.isEmpty() ? order : order.set("operations", routing.deepCopy());
    }
}
