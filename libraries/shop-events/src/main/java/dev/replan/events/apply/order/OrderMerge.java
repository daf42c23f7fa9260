package dev.replan.events.apply.order;

import dev.replan.events.apply.EventTime;
import dev.replan.events.apply.ShopDraft;
import dev.replan.events.apply.Stamps;
import dev.replan.events.change.EntryKind;
import dev.replan.model.shop.Catalogue;
import dev.replan.model.shop.Operation;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Pin;
import dev.replan.model.shop.Product;
import dev.replan.model.shop.Progress;
import dev.replan.model.shop.Reference;
import dev.replan.model.shop.Shop;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Merges a new description of an order into what is known, field by field and each by its time. */
public final class OrderMerge {
    /** Those that describe an order, unlike its hold, its pins and its progress. */
    public static final Set<String> FIELDS =
            Set.of("product", "quantity", "release", "due", "weight", "after", "operations");

    private final ShopDraft draft;
    private final EventTime time;
    private final Catalogue before;
    private final Catalogue after;
    private final Set<String> products;

    /**
     * The draft has the products and machines that the new descriptions go with, and {@code old} those of the known
     * ones.
     */
    public OrderMerge(ShopDraft draft, Shop old) {
        this.draft = draft;
        this.time = draft.time();
        this.before = new Catalogue(old);
        this.after = new Catalogue(draft.shop());
        this.products = draft.shop().products().stream().map(Product::id).collect(Collectors.toSet());
    }

    /** For an order that is new. */
    public LoggedOrder first(Order given) {
        draft.resized().add(given.id());
        if (after.routing(given).isEmpty() && !draft.shop().reference().equals(Reference.NONE)) {
            draft.note(given.id() + " has no operations");
        }
        OrderLog log = OrderLog.EMPTY.stating(given.progress());
        return new LoggedOrder(given, time.dated() ? log.stamped(OrderLog.DESCRIBED, time.exact()) : log);
    }

    /** For values whose conflicts have been decided. With {@code books}, a new quantity holds from now on, and not from the start. */
    public LoggedOrder decided(LoggedOrder known, Order values, Set<String> fields, boolean books) {
        Order order = withFields(known.order(), values, fields);
        OrderLog log = fields.contains("operations") ? known.log().keepingRouting(false) : known.log();
        if (books && keepsBegunRouting(known, order)) {
            order = order.toBuilder().operations(before.routing(known.order())).build();
            log = log.keepingRouting(true);
        }
        log = books && differs("quantity", known.order(), order)
                ? withQuantity(log, known.log(), known.order(), order)
                : log;
        Map<String, Pin> pins = pinsOnRouting(
                order,
                fields.contains("pins") ? values.pins() : order.pins(),
                known.order().pins());
        // Without a log, an order's progress would count as stated anew.
        Map<String, Progress> progress = log.bookings().isEmpty() ? Map.of() : order.progress();
        return new LoggedOrder(order.withReports(order.held(), progress, pins), rerouted(log, known.order(), order));
    }

    public boolean hasProduct(String id) {
        return products.contains(id);
    }

    /** Of {@code given}, only the {@code fields} apply, and its progress and pins. */
    LoggedOrder partial(LoggedOrder known, Order given, Set<String> fields) {
        Order old = known.order();
        Set<String> stated = new TreeSet<>(fields);
        stated.removeIf(field -> !FIELDS.contains(field) && !field.equals("held"));
        if (stated.contains("product")
                && given.product() != null
                && !given.product().equals(old.product())
                && isCurrent(known.log(), "product")) {
            stated.add("operations");
        }
        Set<String> current =
                stated.stream().filter(field -> isCurrent(known.log(), field)).collect(Collectors.toSet());
        stated.stream()
                .filter(field -> !current.contains(field) && differs(field, old, given))
                .forEach(field -> draft.noteNewer('"' + field + "\" of " + ShopDraft.named("order", old.id())));

        Order order = withFields(old, given, current);
        if (!current.isEmpty()) {
            draft.sets(EntryKind.ORDER.key(old.id()), current);
        }
        // An event without a time that changes nothing must not stand in the way of one whose clock is a little behind.
        OrderLog log = known.log()
                .withStamps(known.log()
                        .stamps()
                        .with(
                                current.stream()
                                        .filter(field -> time.dated() || differs(field, old, given))
                                        .toList(),
                                time.exact()));
        log = current.contains("operations")
                ? log.keepingRouting(false).withStamps(log.stamps().without(List.of(OrderLog.COPIED)))
                : log;
        if (!fields.contains("operations") && keepsBegunRouting(known, order)) {
            order = order.toBuilder().operations(before.routing(old)).build();
            log = log.keepingRouting(true);
        }
        log = stated.contains("quantity") ? withQuantity(log, known.log(), old, given) : log;
        log = rerouted(log, old, order).stating(given.progress());

        Map<String, Pin> pins = pinsOnRouting(order, old.pins(), old.pins());
        for (Map.Entry<String, Pin> pin : given.pins().entrySet()) {
            if (time.overrules(log.stamps().of(OrderLog.pinOf(pin.getKey())))) {
                pins.put(pin.getKey(), pin.getValue());
                log = log.stamped(OrderLog.pinOf(pin.getKey()), time.exact());
            }
        }
        // The progress that is given stands in the order so that it is validated. Settling works out what holds.
        Map<String, Progress> progress = new HashMap<>(old.progress());
        progress.putAll(given.progress());
        return new LoggedOrder(order.withReports(order.held(), progress, pins), log);
    }

    private Order withFields(Order old, Order given, Set<String> fields) {
        Function<String, Order> from = field -> fields.contains(field) ? given : old;
        Order order = old.toBuilder()
                .release(from.apply("release").release())
                .due(from.apply("due").due())
                .weight(from.apply("weight").weight())
                .product(from.apply("product").product())
                .quantity(from.apply("quantity").quantity())
                .operations(from.apply("operations").operations())
                .after(from.apply("after").after())
                .held(from.apply("held").held())
                .build();
        if (differs("quantity", old, order) || !before.routing(old).equals(after.routing(order))) {
            draft.resized().add(order.id());
        }
        return order;
    }

    /** Bookings name steps by their ids, and must not pass to other work when an order gets another product. Notes it if so. */
    private boolean keepsBegunRouting(LoggedOrder known, Order changed) {
        Order old = known.order();
        if (Objects.equals(old.product(), changed.product())
                || changed.product() == null
                || !changed.operations().isEmpty()
                || !known.log().begunBy(time)) {
            return false;
        }
        Map<String, Operation> steps = byId(after.routing(changed));
        boolean keeps = before.routing(old).stream()
                .filter(step -> old.progress().containsKey(step.id()))
                .anyMatch(step -> !isSameWork(step, steps.get(step.id())));
        if (keeps) {
            draft.note(
                    ShopDraft.named("order", old.id())
                            + " has been begun with steps that its new product does not have, and keeps the routing that it had. To give it its product's, set its operations to null");
        }
        return keeps;
    }

    private static boolean isSameWork(Operation begun, @Nullable Operation other) {
        return other != null
                && other.consumes().equals(begun.consumes())
                && other.options().stream()
                        .anyMatch(option -> begun.options().stream()
                                .anyMatch(own -> own.machine().equals(option.machine())));
    }

    /** An earlier pin goes with its step. A new one on a step that is not there stays, for the validator to refuse. */
    private Map<String, Pin> pinsOnRouting(Order order, Map<String, Pin> pins, Map<String, Pin> earlier) {
        Set<String> steps = byId(after.routing(order)).keySet();
        Map<String, Pin> kept = new HashMap<>(pins);
        kept.keySet().removeIf(step -> !steps.contains(step) && earlier.containsKey(step));
        return kept;
    }

    /**
     * For an order that is not described anew, but whose product may have changed. One that outlasts it takes a copy of
     * the routing.
     */
    public LoggedOrder unmentioned(LoggedOrder known) {
        Order order = known.order();
        if (order.product() != null && !products.contains(order.product())) {
            return known.keeping(before.routing(order)).withoutProduct();
        }
        return partial(known, Order.of(order.id(), List.of()), Set.of());
    }

    /** A change that is older than the order's first description holds only until then. */
    private OrderLog withQuantity(OrderLog log, OrderLog known, Order old, Order given) {
        OrderLog booked = log.withQuantity(old.quantity(), given.quantity(), time.behind(log.newest()));
        Instant described = known.stamps().of(OrderLog.DESCRIBED);
        return described != null && !time.overrules(described) && known.stamps().of("quantity") == null
                ? booked.withQuantity(old.quantity(), old.quantity(), described)
                : booked;
    }

    private boolean isCurrent(OrderLog log, String field) {
        return time.overrules(log.stamps().newestWithin(field))
                && (!FIELDS.contains(field) || time.overrules(log.stamps().of(OrderLog.DESCRIBED)));
    }

    private static boolean differs(String field, Order old, Order given) {
        return switch (field) {
            case "product" -> !Objects.equals(old.product(), given.product());
            case "quantity" -> old.quantity().compareTo(given.quantity()) != 0;
            case "release" -> !Objects.equals(old.release(), given.release());
            case "due" -> !Objects.equals(old.due(), given.due());
            case "weight" -> old.weight() != given.weight();
            case "after" -> !old.after().equals(given.after());
            case "operations" -> !old.operations().equals(given.operations());
            default -> old.held() != given.held();
        };
    }

    /**
     * Notes when steps came and went, and lets the time reported as remaining grow and shrink with a step that stays.
     */
    private OrderLog rerouted(OrderLog log, Order old, Order order) {
        if (before.routing(old).equals(after.routing(order))) {
            return log;
        }
        Map<String, Operation> was = byId(before.routing(old));
        Map<String, Operation> is = byId(after.routing(order));
        Instant at = time.behind(log.newest());
        boolean tiesWithCompletion = log.bookings().stream()
                .anyMatch(booking -> booking.at().equals(at)
                        && (booking.kind() == Booking.Kind.COMPLETION
                                || booking.kind() == Booking.Kind.ORDER_COMPLETION));
        Stamps stamps = log.stamps()
                .with(
                        is.keySet().stream()
                                .filter(step -> !was.containsKey(step))
                                .map(OrderLog::additionOf)
                                .toList(),
                        tiesWithCompletion ? at.plusNanos(1) : at)
                .with(
                        was.keySet().stream()
                                .filter(step -> !is.containsKey(step))
                                .map(OrderLog::removalOf)
                                .toList(),
                        at);
        return log.withStamps(stamps)
                .withBookings(log.bookings().stream()
                        .map(booking -> {
                            Operation then = was.get(booking.operation());
                            Operation now = is.get(booking.operation());
                            return then == null || now == null || booking.at().isAfter(at)
                                    ? booking
                                    : booking.grownBy(after.optionOn(now, booking.machine())
                                                    .seconds(old.quantity())
                                            - before.optionOn(then, booking.machine())
                                                    .seconds(old.quantity()));
                        })
                        .toList());
    }

    private static Map<String, Operation> byId(List<Operation> routing) {
        Map<String, Operation> operations = new HashMap<>();
        routing.forEach(operation -> operations.put(operation.id(), operation));
        return operations;
    }
}
