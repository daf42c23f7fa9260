package dev.replan.events.apply.order;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.replan.events.apply.ById;
import dev.replan.events.apply.Events;
import dev.replan.events.apply.ShopDraft;
import dev.replan.events.apply.worked.StepTimesheet;
import dev.replan.events.apply.worked.WorkRecord;
import dev.replan.model.shop.Catalogue;
import dev.replan.model.shop.ClosedOrder;
import dev.replan.model.shop.LotSizes;
import dev.replan.model.shop.Operation;
import dev.replan.model.shop.OperationKey;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Pin;
import dev.replan.model.shop.Progress;
import dev.replan.model.shop.Shop;
import dev.replan.model.shop.ShopValidator;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The orders and their logs within a {@link ShopDraft}. A closed order is reopened for a change, and {@link #settle}
 * closes it again.
 */
public final class OrderBook {
    private static final int MAX_BOOKINGS_PER_STEP = 60;

    private final ShopDraft draft;
    private final Map<String, OrderLog> logs;
    private final Map<String, ClosedOrder> closed = new LinkedHashMap<>();

    /** The closed orders that were looked up for a change. */
    private final Set<String> found = new LinkedHashSet<>();

    public OrderBook(ShopDraft draft, Map<String, OrderLog> logs) {
        this.draft = draft;
        this.logs = new HashMap<>(logs);
    }

    public Map<String, OrderLog> logs() {
        return logs;
    }

    public List<ClosedOrder> closed() {
        return List.copyOf(closed.values());
    }

    public List<String> reopened() {
        return found.stream().filter(id -> draft.shop().order(id).isPresent()).toList();
    }

    public LoggedOrder logged(Order order) {
        return LoggedOrder.of(order, logs.get(order.id()));
    }

    /** An open order, or a closed one whose history is known. */
    public Optional<LoggedOrder> find(String id) {
        return draft.shop()
                .order(id)
                .map(this::logged)
                .or(() -> closedOrder(id)
                        .map(ClosedOrder::history)
                        .map(LoggedOrder::ofHistory)
                        .map(logged -> {
                            found.add(id);
                            return logged.in(draft.shop());
                        }));
    }

    public Optional<ClosedOrder> closedOrder(String id) {
        return Optional.ofNullable(closed.get(id))
                .or(() -> draft.surroundings().closedOrder(id))
                .or(() -> draft.shop().closedOrders().stream()
                        .filter(order -> order.id().equals(id))
                        .findFirst());
    }

    /** Says that an order has left the shop, or nothing if it is open or unknown. */
    public Optional<String> hasLeft(String id) {
        return draft.shop().order(id).isPresent()
                ? Optional.empty()
                : closedOrder(id)
                        .map(order -> "order \"" + id + "\" is already "
                                + order.outcome().label());
    }

    void put(LoggedOrder order) {
        put(List.of(order));
    }

    public void put(List<LoggedOrder> orders) {
        orders.forEach(this::keepLog);
        Shop shop = draft.shop();
        draft.set(shop.withOrders(
                ById.merged(
                        shop.orders(), orders.stream().map(LoggedOrder::order).toList(), Order::id),
                shop.closedOrders()));
    }

    public void retain(Predicate<String> stays) {
        Shop shop = draft.shop();
        logs.keySet().removeIf(stays.negate());
        draft.set(shop.withOrders(
                shop.orders().stream().filter(order -> stays.test(order.id())).toList(), shop.closedOrders()));
    }

    /** For an order that is known only as closed. */
    public void close(ClosedOrder order) {
        closed.put(order.id(), order);
        retain(id -> !id.equals(order.id()));
    }

    OrderReplay replay(LoggedOrder order) {
        return replay(order, new Catalogue(draft.shop()));
    }

    OrderReplay replay(LoggedOrder order, Catalogue catalogue) {
        return new OrderReplay(order, draft.shop(), catalogue, draft.time().now());
    }

    /** Keeps a step's bookings few, however often it is reported on. */
    LoggedOrder shortened(LoggedOrder order, String step) {
        OrderLog log = order.log().thinned(step);
        List<Booking> own = log.of(step);
        if (own.size() <= MAX_BOOKINGS_PER_STEP) {
            return order.with(log);
        }
        Instant cut = own.get(own.size() / 2).at();
        OrderReplay then = replay(order.with(log.withBookings(log.bookings().stream()
                .filter(booking -> !booking.at().isAfter(cut))
                .toList())));
        Progress progress = then.progress().get(step);
        OrderLog rest = log.withBookings(log.bookings().stream()
                .filter(booking ->
                        !step.equals(booking.operation()) || booking.at().isAfter(cut))
                .toList());
        return order.with(
                progress == null
                        ? rest
                        : rest.with(new Booking(
                                Booking.Kind.SUMMARY,
                                cut,
                                step,
                                progress.machine(),
                                !then.hasReportedMachine(step),
                                null,
                                null,
                                progress)));
    }

    public Optional<Instant> firstBookingUnderWayOn(String machine) {
        return draft.shop().orders().stream()
                .filter(order -> isUnderWayOn(order, machine))
                .flatMap(order ->
                        logged(order).log().bookings().stream().filter(booking -> machine.equals(booking.machine())))
                .map(booking -> booking.stated() == null
                        ? booking.at()
                        : booking.stated().since())
                .min(Comparator.naturalOrder());
    }

    /** Validates the shop after a change to one order, and settles that order. */
    void validateAndSettle(String id) {
        validateAndSettle(order -> order.id().equals(id));
    }

    /** A change of the plant may bear on any order. */
    public void validateAndSettle(Predicate<Order> changed) {
        keepFollowedClosedOrders();
        ShopValidator.validatedAfterChange(draft.shop(), changed, draft.resized());
        settle(changed);
    }

    /** Works out anew the progress of the orders that bear on a machine, whose log has changed. */
    public void settleOn(String machine) {
        settle(order -> !order.progress().isEmpty()
                && logged(order).log().bookings().stream()
                        .anyMatch(booking -> machine.equals(booking.machine())
                                && isOpen(order.progress().get(booking.operation()))));
    }

    private void settle(Predicate<Order> changed) {
        settle(changed, new Catalogue(draft.shop()));
    }

    /** Works out the progress of these orders from their logs, and lets the finished and cancelled ones leave. */
    public void settle(Predicate<Order> changed, Catalogue catalogue) {
        List<Order> open = new ArrayList<>();
        for (Order order : draft.shop().orders()) {
            (changed.test(order) ? settled(logged(order), catalogue) : Optional.of(order)).ifPresent(open::add);
        }
        draft.set(draft.shop().withOrders(open, draft.shop().closedOrders()));
        keepFollowedClosedOrders();
    }

    /** Keeps in the shop those closed orders that open ones follow. */
    public void keepFollowedClosedOrders() {
        Shop shop = draft.shop();
        if (shop.closedOrders().isEmpty()
                && shop.orders().stream().allMatch(order -> order.after().isEmpty())) {
            return;
        }
        Set<String> open = shop.orders().stream().map(Order::id).collect(Collectors.toSet());
        Map<String, ClosedOrder> traced = new HashMap<>();
        shop.closedOrders().forEach(order -> traced.put(order.id(), order));
        traced.putAll(closed);
        draft.set(shop.withOrders(
                shop.orders(),
                shop.orders().stream()
                        .flatMap(order -> order.after().stream())
                        .filter(id -> !open.contains(id))
                        .distinct()
                        .flatMap(id -> Optional.ofNullable(traced.get(id)).or(() -> closedOrder(id)).stream())
                        .map(ClosedOrder::withoutHistory)
                        .toList()));
    }

    private Optional<Order> settled(LoggedOrder logged, Catalogue catalogue) {
        Order order = logged.order();
        OrderLog log = logged.log();
        boolean hasNothingToDerive = log.bookings().isEmpty()
                && order.progress().isEmpty()
                && log.stock().isEmpty();
        if (hasNothingToDerive && !log.cancelled() && log.stamps().of(OrderLog.REOPENED) == null) {
            closed.remove(order.id());
            return Optional.of(order);
        }
        OrderReplay replay = replay(logged, catalogue);
        Map<String, Progress> progress = replay.progress();
        progress.replaceAll((step, reported) -> isVoidSetup(step, reported, log)
                ? reported.withStatus(Progress.Status.ABORTED, reported.since(), null)
                : reported);
        progress.forEach((step, reported) -> {
            if (reported.status() == Progress.Status.ABORTED
                    && reported.parts().isEmpty()
                    && !reported.equals(order.progress().get(step))) {
                draft.set(draft.shop()
                        .withReference(draft.shop().reference().without(new OperationKey(order.id(), step))));
            }
        });
        Map<String, Pin> pins = new HashMap<>(order.pins());
        pins.keySet()
                .removeIf(step -> replay.completionOf(step)
                        .filter(at ->
                                !at.isBefore(requireNonNullElse(log.stamps().of(OrderLog.pinOf(step)), at)))
                        .isPresent());
        draft.stock().replace(log.stock(), replay.stockMovements());
        followCompletions(logged, progress, replay, catalogue);
        BigDecimal remade = LotSizes.remadeIn(progress).subtract(LotSizes.remadeIn(order.progress()));
        if (remade.signum() > 0) {
            draft.note(remade.stripTrailingZeros().toPlainString() + " of the units that are added to "
                    + ShopDraft.named("order", order.id()) + " replace its scrap");
        }
        LoggedOrder settled = new LoggedOrder(
                order.withReports(order.held(), progress, pins), log.withStock(replay.stockMovements()));
        Optional<ClosedOrder> leaving = leaving(settled, replay, catalogue);
        leaving.ifPresentOrElse(
                left -> {
                    closed.put(order.id(), left);
                    logs.remove(order.id());
                },
                () -> {
                    closed.remove(order.id());
                    keepLog(settled);
                });
        return leaving.isPresent() ? Optional.empty() : Optional.of(settled.order());
    }

    /** A step has a {@link WorkRecord} for as long as all that was begun of it is completed. */
    private void followCompletions(
            LoggedOrder logged, Map<String, Progress> progress, OrderReplay replay, Catalogue catalogue) {
        for (Operation step : catalogue.routing(logged.order())) {
            Progress was = logged.order().progress().get(step.id());
            Progress is = progress.get(step.id());
            if (was == null || is == null || was.hasEnded() == is.hasEnded()) {
                continue;
            }
            OperationKey key = new OperationKey(logged.order().id(), step.id());
            if (!is.hasEnded()) {
                draft.retracted(new Events.Retraction(key, false, true));
            } else if (is.machine() != null && logged.log().hasCompletionOf(step.id()) && !draft.hasWorked(key)) {
                StepTimesheet timesheet = new StepTimesheet(
                        logged,
                        step,
                        progress,
                        catalogue,
                        draft.shop(),
                        draft.time().now());
                draft.worked((replay.unbooked().contains(step.id()) ? timesheet.untimed() : timesheet).record(null));
            }
        }
    }

    private Optional<ClosedOrder> leaving(LoggedOrder logged, OrderReplay replay, Catalogue catalogue) {
        String id = logged.order().id();
        Instant cancelledAt = logged.log().cancelled() ? logged.log().stamps().of(OrderLog.PLACED_OR_CANCELLED) : null;
        Instant readyAt = replay.readyAt().orElse(null);
        if (readyAt == null && cancelledAt == null) {
            return Optional.empty();
        }
        String history = logged.keeping(catalogue.routing(logged.order())).asHistory();
        if (cancelledAt != null
                && (readyAt == null
                        || logged.order().progress().values().stream()
                                .anyMatch(step -> step.since().isAfter(cancelledAt)))) {
            return Optional.of(new ClosedOrder(
                    id, ClosedOrder.Outcome.CANCELLED, cancelledAt.truncatedTo(ChronoUnit.SECONDS), history));
        }
        if (!replay.unbooked().isEmpty()
                && draft.surroundings()
                        .closedOrder(id)
                        .filter(known -> known.outcome() == ClosedOrder.Outcome.FINISHED)
                        .isEmpty()) {
            draft.note("order \"" + id + "\" is finished, though no completion was booked for "
                    + replay.unbooked().stream()
                            .limit(20)
                            .map(step -> ShopDraft.named("operation", step))
                            .collect(Collectors.joining(", ")));
        }
        return Optional.of(new ClosedOrder(id, ClosedOrder.Outcome.FINISHED, requireNonNull(readyAt), history));
    }

    /** A setup is void once something else has been started on its machine. */
    private boolean isVoidSetup(String step, Progress progress, OrderLog log) {
        Instant started = progress.status() == Progress.Status.SETUP
                        && progress.parts().isEmpty()
                ? draft.machines().log(requireNonNull(progress.machine())).startedAt()
                : null;
        return started != null
                && started.isAfter(progress.since())
                && log.of(step).stream()
                        .noneMatch(booking -> booking.kind() == Booking.Kind.SETUP
                                && !booking.second().isBefore(started));
    }

    private void keepLog(LoggedOrder order) {
        logs.compute(order.order().id(), (id, old) -> order.log().equals(OrderLog.EMPTY) ? null : order.log());
    }

    private static boolean isOpen(@Nullable Progress progress) {
        return progress != null && progress.status() != Progress.Status.COMPLETED;
    }

    private static boolean isUnderWayOn(Order order, String machine) {
        return order.progress().values().stream()
                .flatMap(progress -> progress.onEachMachine().stream())
                .anyMatch(progress -> progress.underWay() && machine.equals(progress.machine()));
    }
}
