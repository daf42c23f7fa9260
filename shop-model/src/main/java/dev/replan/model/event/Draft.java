package dev.replan.model.event;

import static java.util.Objects.requireNonNullElse;

import dev.replan.model.json.TimeText;
import dev.replan.model.shop.Catalogue;
import dev.replan.model.shop.ClosedOrder;
import dev.replan.model.shop.Durations;
import dev.replan.model.shop.InvalidInputException;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.Operation;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Policy;
import dev.replan.model.shop.Progress;
import dev.replan.model.shop.Shop;
import dev.replan.model.shop.ShopValidator;
import dev.replan.model.shop.Spelling;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A shop while one event changes it. If the event is refused halfway, the draft is dropped. */
final class Draft {
    private static final Duration DOWNTIME_MEMORY = Duration.ofDays(7);
    private static final Duration CLOCK_SKEW = Duration.ofMinutes(1);

    private final Events.Surroundings surroundings;
    private final Map<String, MachineLog> logs;
    private final List<ClosedOrder> closed = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final Instant time;
    private Shop shop;
    private Events.@Nullable Milestone milestone;
    private boolean deleted;

    Draft(ShopState state, Event event, Events.Surroundings surroundings) {
        this.surroundings = surroundings;
        this.shop = state.shop();
        this.logs = new HashMap<>(state.machineLogs());
        Instant stated = event.time() == null
                ? null
                : TimeText.instant(event.time(), shop.timeZone()).orElseThrow();
        Instant now = requireNonNullElse(shop.now(), surroundings.wallClock());
        if (stated == null) {
            time = now;
        } else if (shop.policy().clock() == Policy.TimeSource.EVENTS) {
            time = stated;
            shop = shop.now() == null || stated.isAfter(now) ? shop.at(stated.truncatedTo(ChronoUnit.SECONDS)) : shop;
        } else {
            // What is reported has happened, so it cannot lie in the future.
            time = stated.isAfter(now) ? now : stated;
            if (stated.isAfter(now.plus(CLOCK_SKEW))) {
                notes.add("the event's time, " + stated
                        + ", is in the future and was taken as now; for replays, set policy.clock to \"events\"");
            }
        }
    }

    Shop shop() {
        return shop;
    }

    void set(Shop changed) {
        shop = changed;
    }

    /** When the event happened, with any fraction of a second. */
    Instant exactTime() {
        return time;
    }

    Instant time() {
        return time.truncatedTo(ChronoUnit.SECONDS);
    }

    Events.Surroundings surroundings() {
        return surroundings;
    }

    void note(String note) {
        notes.add(note);
    }

    void reached(Events.Milestone reached) {
        milestone = reached;
    }

    void delete() {
        deleted = true;
    }

    Machine machine(String id) {
        return shop.machine(id)
                .orElseThrow(() -> new InvalidInputException("unknown machine \"" + id + '"'
                        + Spelling.hint(
                                id, shop.machines().stream().map(Machine::id).toList())));
    }

    Operation operation(Order order, String id) {
        List<Operation> routing = new Catalogue(shop).routing(order);
        return routing.stream()
                .filter(operation -> operation.id().equals(id))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(
                        "order \"" + order.id() + "\" has no operation \"" + id + "\"; it has "
                                + routing.stream().limit(20).map(Operation::id).collect(Collectors.joining(", "))));
    }

    Optional<ClosedOrder> closedOrder(String id) {
        return Stream.concat(closed.stream(), shop.closedOrders().stream())
                .filter(order -> order.id().equals(id))
                .findFirst()
                .or(() -> surroundings.closedOrder(id));
    }

    /** Says that an order has left the shop, or nothing if it has not. */
    Optional<String> hasLeft(String id) {
        return closedOrder(id)
                .map(order ->
                        "order \"" + id + "\" is already " + order.outcome().label());
    }

    void put(Order order) {
        shop = shop.withOrders(ById.merged(shop.orders(), List.of(order), Order::id), shop.closedOrders());
    }

    void put(Machine machine) {
        shop = shop.withMachines(ById.merged(shop.machines(), List.of(machine), Machine::id), shop.removedMachines());
    }

    MachineLog log(String machine) {
        return logs.getOrDefault(machine, MachineLog.EMPTY);
    }

    /** Stores the log, and returns the machine with the downtime that follows from it. */
    Machine logged(Machine machine, MachineLog log) {
        // Running work is timed from its last report, so the downtime since then still counts.
        Instant cutoff = shop.orders().stream()
                .flatMap(order -> order.progress().values().stream())
                .filter(progress -> progress.holdsMachine() && machine.id().equals(progress.machine()))
                .map(Progress::since)
                .reduce(time.minus(DOWNTIME_MEMORY), (a, b) -> a.isBefore(b) ? a : b);
        MachineLog kept = log.reports().isEmpty() ? log : log.forgetting(cutoff);
        logs.put(machine.id(), kept);
        return machine.withDowntime(kept.downtime());
    }

    void close(ClosedOrder order) {
        closed.add(order);
    }

    /** Lets the finished and cancelled orders leave, and keeps a trace of those that open orders follow. */
    void settleOrders() {
        Catalogue catalogue = new Catalogue(shop);
        shop.orders().forEach(order -> finish(order, catalogue.routing(order)).ifPresent(closed::add));
        if (closed.isEmpty()
                && shop.closedOrders().isEmpty()
                && shop.orders().stream().allMatch(order -> order.after().isEmpty())) {
            return;
        }
        Set<String> leaving = closed.stream().map(ClosedOrder::id).collect(Collectors.toSet());
        List<Order> open = shop.orders().stream()
                .filter(order -> !leaving.contains(order.id()))
                .toList();
        Set<String> openIds = open.stream().map(Order::id).collect(Collectors.toSet());
        List<ClosedOrder> followed = open.stream()
                .flatMap(order -> order.after().stream())
                .filter(id -> !openIds.contains(id))
                .distinct()
                .flatMap(id -> closedOrder(id).stream())
                .toList();
        shop = shop.withOrders(open, followed);
    }

    void settleAndValidate(String changedOrder) {
        settleOrders();
        ShopValidator.validatedAfterChangeOf(changedOrder, shop);
    }

    /** For a change to products, machines or many orders. */
    void settleAndValidate() {
        settleOrders();
        ShopValidator.validated(shop);
        logs.keySet().retainAll(shop.machines().stream().map(Machine::id).collect(Collectors.toSet()));
    }

    Events.Applied outcome() {
        return new Events.Applied(deleted ? null : new ShopState(shop, logs), closed, notes, milestone);
    }

    private static Optional<ClosedOrder> finish(Order order, List<Operation> routing) {
        Instant readyAt = null;
        for (Operation operation : routing) {
            Progress progress = order.progress().get(operation.id());
            if (progress == null || progress.status() != Progress.Status.COMPLETED) {
                return Optional.empty();
            }
            Instant ready = progress.since().plusSeconds(Durations.wholeSeconds(operation.waitAfter()));
            readyAt = readyAt == null || ready.isAfter(readyAt) ? ready : readyAt;
        }
        return Optional.ofNullable(readyAt)
                .map(time -> new ClosedOrder(order.id(), ClosedOrder.Outcome.FINISHED, time));
    }
}
