package dev.replan.rules.work;

import static java.util.Objects.requireNonNull;

import dev.replan.model.shop.Catalogue;
import dev.replan.model.shop.Durations;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.Operation;
import dev.replan.model.shop.Option;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Pin;
import dev.replan.model.shop.Precedence;
import dev.replan.model.shop.Progress;
import dev.replan.model.shop.Reference;
import dev.replan.model.shop.Shop;
import dev.replan.rules.work.OpenOperation.Choice;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A valid shop's open operations as one graph, each listed after its predecessors. Work that the floor began out of
 * sequence does not free what follows it from the steps that were skipped.
 */
public final class OpenWork {
    /** One step of one order, or a part of its lot. */
    private record StepLot(
            int orderIndex,
            Order order,
            Operation operation,
            Lot lot,
            @Nullable Progress progress) {}

    private final Shop shop;
    private final Catalogue catalogue;
    private final Map<String, Machine> machines = new HashMap<>();
    private final List<OpenOperation> operations = new ArrayList<>();
    private final List<OpenOperation> reported = new ArrayList<>();
    private final Reference.@Nullable Slot[] slots;

    public OpenWork(Shop shop) {
        this.shop = shop;
        this.catalogue = new Catalogue(shop);
        shop.machines().forEach(machine -> machines.put(machine.id(), machine));
        Map<String, Prerequisites> exits = new HashMap<>();
        shop.closedOrders()
                .forEach(closed -> exits.put(
                        closed.id(), Prerequisites.at(closed.readyAt().getEpochSecond(), MachineClock.NEVER)));
        for (int orderIndex : Precedence.ofOrders(shop.orders()).sorted()) {
            Order order = shop.orders().get(orderIndex);
            Prerequisites entry = Prerequisites.all(order.after().stream()
                    .map(id -> exits.getOrDefault(id, Prerequisites.NONE))
                    .toList());
            exits.put(order.id(), addOrder(orderIndex, order, entry));
        }
        slots = new Reference.Slot[operations.size()];
        for (OpenOperation operation : operations) {
            slots[operation.index()] = operation.slotIn(shop.reference());
            if (operation.progress() != null) {
                reported.add(operation);
            }
        }
    }

    public Shop shop() {
        return shop;
    }

    public List<OpenOperation> operations() {
        return operations;
    }

    public OpenOperation get(int index) {
        return operations.get(index);
    }

    /** The operations that the floor has reported on. */
    public List<OpenOperation> reported() {
        return reported;
    }

    /** As {@link OpenOperation#slotIn} the shop's reference plan, without a lookup. */
    public Reference.@Nullable Slot slotOf(OpenOperation operation) {
        return slots[operation.index()];
    }

    /** Returns what the orders that follow this one wait for. */
    private Prerequisites addOrder(int orderIndex, Order order, Prerequisites entry) {
        List<Operation> routing = catalogue.routing(order);
        Precedence precedence = Precedence.ofOperations(routing);
        Map<String, BigDecimal> lotSizes = catalogue.lotSizes(order, order.progress());
        Prerequisites[] exits = new Prerequisites[routing.size()];
        BitSet followed = new BitSet();
        for (int position : precedence.sorted()) {
            List<Prerequisites> before = new ArrayList<>(1);
            for (int predecessor : precedence.predecessors(position)) {
                before.add(exits[predecessor]);
                followed.set(predecessor);
            }
            Operation operation = routing.get(position);
            exits[position] = addOperation(
                    orderIndex,
                    order,
                    operation,
                    lotSizes.getOrDefault(operation.id(), order.quantity()),
                    before.isEmpty() ? entry : Prerequisites.all(before));
        }
        addUnplannedSteps(orderIndex, order, routing);
        List<Prerequisites> last = new ArrayList<>(1);
        for (int i = followed.nextClearBit(0); i < exits.length; i = followed.nextClearBit(i + 1)) {
            last.add(exits[i]);
        }
        return routing.isEmpty() ? entry : Prerequisites.all(last);
    }

    /** Returns what the operations that follow this one wait for. */
    private Prerequisites addOperation(
            int orderIndex, Order order, Operation operation, BigDecimal units, Prerequisites entry) {
        Progress progress = order.progress().get(operation.id());
        List<Lot> lots = OpenLots.of(operation, progress, units, machines::containsKey);
        List<Prerequisites> exits = new ArrayList<>(1);
        for (Lot lot : lots) {
            exits.add(addLot(
                    new StepLot(orderIndex, order, operation, lot, lot.isDivided() ? lot.part() : progress), entry));
        }
        if (progress == null) {
            return exits.get(0);
        }
        if (lots.isEmpty()) {
            exits.add(entry.indirect());
        }
        for (Progress each :
                progress.status() == Progress.Status.COMPLETED ? List.of(progress) : progress.onEachMachine()) {
            if (each.status() == Progress.Status.COMPLETED) {
                long end = each.since().getEpochSecond();
                Duration maxWait = lots.isEmpty() ? operation.maxWait() : null;
                exits.add(Prerequisites.at(
                        end + Durations.wholeSeconds(operation.waitAfter()),
                        maxWait == null ? MachineClock.NEVER : end + maxWait.toSeconds()));
            }
        }
        return Prerequisites.all(exits);
    }

    private Prerequisites addLot(StepLot step, Prerequisites entry) {
        Progress progress = step.progress();
        Progress.Status status = progress == null ? null : progress.status();
        Prerequisites own = Prerequisites.after(operations.size());
        if (status == Progress.Status.RUNNING || status == Progress.Status.PAUSED) {
            addStarted(step, requireNonNull(progress), entry);
            // A step that works on transfer lots ends after its feeder anyway, and its own lots may move on before
            // that.
            return Prerequisites.all(List.of(
                    entry.indirect()
                            .without(index -> isFeeder(index) && get(index).transferQuantity() != null),
                    own));
        }
        String setUpOn = progress != null && status == Progress.Status.SETUP ? progress.machine() : null;
        Choice taken = setUpOn != null && machines.containsKey(setUpOn) ? reportedChoice(step, setUpOn) : null;
        // The floor has shown that an order which it has begun can be worked on.
        Instant release = step.order().progress().isEmpty() ? step.order().release() : null;
        long readyAt = release == null ? entry.time() : Math.max(entry.time(), release.getEpochSecond());
        operations.add(new OpenOperation(
                operations.size(),
                step.orderIndex(),
                step.order(),
                step.operation(),
                taken != null && step.lot().isDivided() ? List.of(taken) : choices(step),
                taken,
                entry.operations(),
                readyAt,
                OpenOperation.Overlap.NONE,
                step.lot(),
                entry.handover()));
        return own;
    }

    /** Paused work keeps its machine, unless the shop lacks it or a planner has pinned the rest to another. */
    private void addStarted(StepLot step, Progress progress, Prerequisites entry) {
        String machine = requireNonNull(progress.machine());
        Choice choice = reportedChoice(step, machine);
        boolean runs = progress.status() == Progress.Status.RUNNING;
        Pin pin = step.order().pins().get(step.operation().id());
        boolean keepsMachine = runs
                || step.lot().isDivided()
                || (machines.containsKey(machine)
                        && (pin == null || pin.machine().equals(machine)));
        List<Integer> feeders =
                entry.operations().stream().filter(this::isFeeder).toList();
        long lastSeconds = Math.min(
                choice.seconds(), choice.option().unitSeconds(step.lot().units()));
        for (int feeder : feeders) {
            BigDecimal transferred = get(feeder).transferQuantity();
            if (transferred != null) {
                lastSeconds = Math.max(
                        lastSeconds,
                        OpenOperation.secondsForLastTransfer(choice, step.lot().units(), transferred));
            }
        }
        operations.add(new OpenOperation(
                operations.size(),
                step.orderIndex(),
                step.order(),
                step.operation(),
                keepsMachine ? List.of(choice) : choices(step),
                runs ? choice : null,
                List.of(),
                Long.MIN_VALUE,
                new OpenOperation.Overlap(feeders, lastSeconds),
                step.lot(),
                OpenOperation.Handover.NONE));
    }

    private boolean isFeeder(int index) {
        return get(index).isRunning() || get(index).isPaused();
    }

    /** A running step that the routing lacks has no standard time. It holds its machine as overrun work does, and changes no setup. */
    private void addUnplannedSteps(int orderIndex, Order order, List<Operation> routing) {
        if (order.progress().values().stream().noneMatch(Progress::holdsMachine)) {
            return;
        }
        Map<String, Progress> unplanned = new TreeMap<>(order.progress());
        routing.forEach(operation -> unplanned.remove(operation.id()));
        Duration assumed = Collections.max(List.of(shop.policy().tolerance(), Duration.ofSeconds(1)));
        unplanned.forEach((id, progress) -> {
            if (progress.status() == Progress.Status.RUNNING) {
                Machine machine = machine(requireNonNull(progress.machine()));
                Operation step = Operation.builder(id)
                        .options(List.of(Option.of(machine.id(), assumed)))
                        .after(List.of())
                        .family(machine.family())
                        .build();
                addStarted(
                        new StepLot(orderIndex, order, step, Lot.of(order.quantity()), progress),
                        progress,
                        Prerequisites.NONE);
            }
        });
    }

    private List<Choice> choices(StepLot step) {
        List<Catalogue.Way> ways = catalogue.ways(step.operation());
        Choice[] choices = new Choice[ways.size()];
        for (int i = 0; i < choices.length; i++) {
            Catalogue.Way way = ways.get(i);
            choices[i] = choice(step, way.machine(), way.option(), way.number());
        }
        return List.of(choices);
    }

    private Choice reportedChoice(StepLot step, String machine) {
        Progress progress = requireNonNull(step.progress());
        return choice(step, machine, catalogue.optionOf(step.operation(), progress), progress.option());
    }

    private Choice choice(StepLot step, String machine, Option option, @Nullable Integer number) {
        return new Choice(
                machine(machine),
                catalogue.secondsLeft(step.progress(), step.lot().units(), step.operation(), option),
                option,
                number);
    }

    /** The floor may work on a machine that the shop lacks. */
    private Machine machine(String id) {
        Machine known = machines.get(id);
        return known != null ? known : Machine.named(id);
    }
}
