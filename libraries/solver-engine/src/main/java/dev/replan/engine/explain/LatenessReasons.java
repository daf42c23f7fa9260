package dev.replan.engine.explain;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.replan.model.plan.Lateness;
import dev.replan.model.plan.Lateness.Delay;
import dev.replan.model.plan.Lateness.Kind;
import dev.replan.model.plan.PlannedOperation;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.Need;
import dev.replan.model.shop.Pin;
import dev.replan.model.shop.Reference;
import dev.replan.model.shop.Shop;
import dev.replan.model.time.WorkingTime;
import dev.replan.rules.work.OpenOperation;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Follows a late order back from its last operation, and gives a reason for every second in which it is not worked on.
 */
final class LatenessReasons {
    private static final int MAX_DELAYS = 5;
    private static final int MAX_ORDERS = 3;

    private final Placement placement;
    private final SupplyDelays supplies;
    private final Shop shop;
    private final long now;
    private final WorkingTime workingTime;
    private final Map<String, MachineOccupancy> occupancies = new HashMap<>();
    private final Map<String, List<MachineOccupancy.Visit>> byMachine = new HashMap<>();
    private final @Nullable OpenOperation[] lastOfOrder;
    private final OrderTally tally;
    /** For the order in hand. Finding the orders in a queue takes long, and only its longest delays need them. */
    private final IdentityHashMap<Delay, Supplier<List<String>>> ordersInQueue = new IdentityHashMap<>();

    private long planEnd;

    LatenessReasons(Placement placement, SupplyDelays supplies, Instant now) {
        this.supplies = supplies;
        this.placement = placement;
        this.shop = placement.work().shop();
        this.now = now.getEpochSecond();
        this.workingTime = new WorkingTime(shop, now);
        this.lastOfOrder = new OpenOperation[shop.orders().size()];
        this.tally = new OrderTally(shop.orders());
    }

    Lateness of(int orderIndex, long tardiness, Instant earliestEnd) {
        if (byMachine.isEmpty()) {
            index();
        }
        ordersInQueue.clear();
        List<Delay> chain = new ArrayList<>();
        for (OpenOperation operation = lastOfOrder[orderIndex]; operation != null; ) {
            List<Delay> delays = new ArrayList<>();
            operation = addDelays(operation, delays);
            delays.removeIf(delay -> delay.seconds() <= 0);
            chain.addAll(0, delays);
        }
        List<Delay> longest = longestOf(chain);
        List<Delay> named = new ArrayList<>(longest.size());
        for (Delay delay : chain) {
            if (delay.seconds() >= longest.get(longest.size() - 1).seconds() && longest.contains(delay)) {
                named.add(withOrders(delay));
            }
        }
        Instant due = requireNonNull(shop.orders().get(orderIndex).due());
        return new Lateness(
                LatenessText.summary(
                        tardiness, Duration.between(due, earliestEnd).toSeconds(), longestOf(named)),
                earliestEnd,
                !earliestEnd.isAfter(due),
                List.copyOf(named));
    }

    /** The longest first. Equal ones keep their order. */
    private static List<Delay> longestOf(List<Delay> delays) {
        List<Delay> longest = new ArrayList<>(MAX_DELAYS + 1);
        for (Delay delay : delays) {
            int place = longest.size();
            while (place > 0 && delay.seconds() > longest.get(place - 1).seconds()) {
                place--;
            }
            longest.add(place, delay);
            if (longest.size() > MAX_DELAYS) {
                longest.remove(MAX_DELAYS);
            }
        }
        return longest;
    }

    private Delay withOrders(Delay delay) {
        Supplier<List<String>> orders = ordersInQueue.get(delay);
        return orders == null
                ? delay
                : new Delay(
                        delay.kind(),
                        delay.operation(),
                        delay.machine(),
                        delay.seconds(),
                        requireNonNullElse(orders.get(), List.of()),
                        List.of(),
                        null,
                        null);
    }

    private void index() {
        for (OpenOperation operation : placement.work().operations()) {
            PlannedOperation place = placement.of(operation.index());
            if (place != null) {
                planEnd = Math.max(planEnd, place.end().getEpochSecond());
                List<MachineOccupancy.Visit> visits =
                        byMachine.computeIfAbsent(place.machine(), machine -> new ArrayList<>());
                for (PlannedOperation entry : placement.entries(operation.index())) {
                    if (entry.end().isAfter(entry.start())) {
                        visits.add(new MachineOccupancy.Visit(
                                operation.orderIndex(),
                                entry.setupStart().getEpochSecond(),
                                entry.end().getEpochSecond()));
                    }
                }
                OpenOperation last = lastOfOrder[operation.orderIndex()];
                if (last == null || !place(last).end().isAfter(place.end())) {
                    lastOfOrder[operation.orderIndex()] = operation;
                }
            }
        }
    }

    /**
     * Adds the operation's delays. Returns the operation of the same order whose part arrived last, if there is one.
     */
    private @Nullable OpenOperation addDelays(OpenOperation operation, List<Delay> delays) {
        PlannedOperation place = place(operation);
        long ready = Math.max(now, operation.readyAt());
        OpenOperation binding = null;
        for (int index : operation.predecessors()) {
            if (placement.arrivalFrom(index) >= ready) {
                ready = placement.arrivalFrom(index);
                binding = placement.work().get(index);
            }
        }
        boolean ownOrder = binding != null && binding.orderIndex() == operation.orderIndex();
        if (binding == null) {
            Instant release = operation.order().release();
            delays.add(delay(
                    release != null && release.getEpochSecond() == ready ? Kind.RELEASE : Kind.WAIT,
                    place,
                    ready - now,
                    List.of()));
        } else {
            delays.add(
                    ownOrder
                            ? delay(Kind.WAIT, place, binding.waitSeconds(), List.of())
                            : delay(
                                    Kind.EARLIER_ORDER,
                                    place,
                                    ready - now,
                                    List.of(binding.order().id())));
        }
        // On transfer lots, an operation starts before all of its units have arrived.
        ready = operation.isRunning() ? ready : Math.min(ready, place.start().getEpochSecond());
        SupplyDelays.Stocked stocked = supplies.lastMaterial(operation).orElse(null);
        if (stocked != null && stocked.from() > ready) {
            long from = Math.min(stocked.from(), place.start().getEpochSecond());
            delays.add(new Delay(
                    Kind.MATERIAL,
                    place.operation(),
                    place.machine(),
                    from - ready,
                    List.of(),
                    List.of(),
                    null,
                    stocked.material()));
            ready = from;
        }
        if (place.end().isAfter(place.start())) {
            addMachineDelays(operation, place, ready, delays);
        } else {
            delays.add(delay(idleKind(operation), place, place.start().getEpochSecond() - ready, List.of()));
        }
        return ownOrder ? binding : null;
    }

    private void addMachineDelays(OpenOperation operation, PlannedOperation place, long ready, List<Delay> delays) {
        MachineOccupancy occupancy = occupancies.computeIfAbsent(
                place.machine(),
                id -> new MachineOccupancy(
                        workingTime,
                        shop.machine(id).orElseGet(() -> Machine.named(id)),
                        requireNonNull(byMachine.get(id)),
                        tally,
                        now,
                        planEnd));
        long setupStart = Math.max(ready, place.setupStart().getEpochSecond());
        long end = place.end().getEpochSecond();
        OpenOperation.Choice choice = choiceOf(operation, place);
        long busy = choice.holdsMachine() ? occupancy.busy(ready, setupStart) : 0;
        add(delays, Kind.DOWNTIME, place, occupancy.down(ready, end));
        if (busy > 0) {
            Delay queue = delay(Kind.BUSY_MACHINE, place, busy, List.of());
            ordersInQueue.put(queue, () -> occupancy.busiestOrders(ready, setupStart, MAX_ORDERS));
            delays.add(queue);
        }
        long idle = occupancy.open(ready, setupStart) - busy;
        if (idle > 0) {
            Kind kind = idleKind(operation);
            Optional<Need> lacking = kind == Kind.PIN
                    ? Optional.empty()
                    : supplies.lackingBefore(operation, neededFirst(choice, place), setupStart);
            delays.add(lacking.map(need -> supplies.delay(need, place, idle))
                    .orElseGet(() -> delay(kind, place, idle, List.of())));
        }
        addSetupAndPauses(operation, choice, place, occupancy, setupStart, delays);
        add(delays, Kind.CLOSED, place, occupancy.closed(ready, end));
    }

    /** Time in which the machine is open and held, but nothing advances, is spent waiting for people or tools. */
    private void addSetupAndPauses(
            OpenOperation operation,
            OpenOperation.Choice choice,
            PlannedOperation place,
            MachineOccupancy occupancy,
            long setupStart,
            List<Delay> delays) {
        if (choice.needs().isEmpty() && place.batch() == null) {
            add(
                    delays,
                    Kind.SETUP,
                    place,
                    occupancy.open(setupStart, place.start().getEpochSecond()));
            return;
        }
        long start = Math.max(now, place.start().getEpochSecond());
        long end = place.end().getEpochSecond();
        List<Need> forRun = Need.forRun(choice.needs());
        long setUp = place.uses().stream()
                .filter(use -> forRun.stream().noneMatch(need -> need.resource().equals(use.as())))
                .mapToLong(use -> use.until().getEpochSecond())
                .max()
                .orElse(start);
        Optional<Need> lacking = setUp < start ? supplies.lackingBefore(operation, forRun, start) : Optional.empty();
        long setupEnd = lacking.isPresent()
                ? Math.max(setupStart, setUp)
                : place.start().getEpochSecond();
        add(delays, Kind.SETUP, place, occupancy.open(setupStart, setupEnd));
        lacking.ifPresent(need -> delays.add(supplies.delay(need, place, occupancy.open(setupEnd, start))));
        long worked =
                operation.isRunning() ? occupancy.open(start, supplies.endIfStaffed(operation)) : choice.seconds();
        long paused = forRun.isEmpty() && place.batch() == null ? 0 : occupancy.open(start, end) - worked;
        if (paused > 0) {
            delays.add(
                    place.batch() != null
                            ? delay(Kind.BATCH, place, paused, List.of())
                            : supplies.delay(SupplyDelays.leastMet(forRun, place, start, end), place, paused));
        }
    }

    private static List<Need> neededFirst(OpenOperation.Choice choice, PlannedOperation place) {
        return !choice.needs().isEmpty() && place.setupStart().isBefore(place.start())
                ? Stream.concat(Need.forSetup(choice.needs()).stream(), Need.forRun(choice.needs()).stream())
                        .distinct()
                        .toList()
                : Need.forRun(choice.needs());
    }

    private static OpenOperation.Choice choiceOf(OpenOperation operation, PlannedOperation place) {
        OpenOperation.Choice found =
                requireNonNullElse(operation.taken(), operation.choices().get(0));
        for (OpenOperation.Choice choice : operation.choices()) {
            found = choice.machine().id().equals(place.machine())
                            && Objects.equals(choice.optionNumber(), place.option())
                    ? choice
                    : found;
        }
        return place.quantity() == null
                        || place.quantity().compareTo(operation.lot().units()) == 0
                ? found
                : found.forUnits(place.quantity());
    }

    /** Why a machine stands idle though the part is there. */
    private Kind idleKind(OpenOperation operation) {
        Pin pin = operation.pin();
        Reference.Slot slot = shop.reference().slots().get(operation.key());
        if (pin != null && place(operation).start().equals(pin.start())) {
            return Kind.PIN;
        }
        if (slot != null && slot.start().equals(place(operation).start())) {
            return Kind.STABILITY;
        }
        if (operation.operation().maxWait() != null) {
            return Kind.MAX_WAIT;
        }
        if (place(operation).batch() != null) {
            return Kind.BATCH;
        }
        return operation.operation().mayPause() ? Kind.RESERVED_MACHINE : Kind.NO_LONG_STRETCH;
    }

    private PlannedOperation place(OpenOperation operation) {
        return requireNonNull(placement.of(operation.index()));
    }

    private static void add(List<Delay> delays, Kind kind, PlannedOperation place, long seconds) {
        if (seconds > 0) {
            delays.add(delay(kind, place, seconds, List.of()));
        }
    }

    private static Delay delay(Kind kind, PlannedOperation place, long seconds, List<String> orders) {
        return new Delay(
                kind,
                place.operation(),
                place.machine(),
                seconds,
                requireNonNullElse(orders, List.of()),
                List.of(),
                null,
                null);
    }
}
