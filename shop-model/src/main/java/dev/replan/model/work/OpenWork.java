package dev.replan.model.work;

import static java.util.Objects.requireNonNull;

import dev.replan.model.shop.Catalogue;
import dev.replan.model.shop.Durations;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.Operation;
import dev.replan.model.shop.Option;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Precedence;
import dev.replan.model.shop.Progress;
import dev.replan.model.shop.Shop;
import dev.replan.model.work.OpenOperation.Choice;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A valid shop's open operations as one graph, each listed after its predecessors. Work that the floor began out of
 * sequence does not free what follows it from the steps that were skipped.
 */
public final class OpenWork {
    /** What must be over before something may start: open operations, and a time. */
    private record Gate(List<Integer> operations, long time) {
        static final Gate OPEN = new Gate(List.of(), Long.MIN_VALUE);

        static Gate at(Instant time) {
            return new Gate(List.of(), time.getEpochSecond());
        }

        static Gate all(List<Gate> gates) {
            if (gates.size() == 1) {
                return gates.get(0);
            }
            Set<Integer> operations = new LinkedHashSet<>();
            long time = Long.MIN_VALUE;
            for (Gate gate : gates) {
                operations.addAll(gate.operations());
                time = Math.max(time, gate.time());
            }
            return new Gate(List.copyOf(operations), time);
        }
    }

    private final Shop shop;
    private final Catalogue catalogue;
    private final Map<String, Machine> machines = new HashMap<>();
    private final List<OpenOperation> operations = new ArrayList<>();

    public OpenWork(Shop shop) {
        this.shop = shop;
        this.catalogue = new Catalogue(shop);
        shop.machines().forEach(machine -> machines.put(machine.id(), machine));
        Map<String, Gate> exits = new HashMap<>();
        shop.closedOrders().forEach(closed -> exits.put(closed.id(), Gate.at(closed.readyAt())));
        for (int orderIndex : Precedence.ofOrders(shop.orders()).sorted()) {
            Order order = shop.orders().get(orderIndex);
            Gate entry = Gate.all(order.after().stream()
                    .map(id -> exits.getOrDefault(id, Gate.OPEN))
                    .toList());
            exits.put(order.id(), addOrder(orderIndex, order, entry));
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

    /** Returns the gate for the orders that follow this one. */
    private Gate addOrder(int orderIndex, Order order, Gate entry) {
        List<Operation> routing = catalogue.routing(order);
        Precedence precedence = Precedence.ofOperations(routing);
        Gate[] exits = new Gate[routing.size()];
        BitSet followed = new BitSet();
        for (int position : precedence.sorted()) {
            List<Gate> before = new ArrayList<>();
            for (int predecessor : precedence.predecessors(position)) {
                before.add(exits[predecessor]);
                followed.set(predecessor);
            }
            exits[position] =
                    addOperation(orderIndex, order, routing.get(position), before.isEmpty() ? entry : Gate.all(before));
        }
        return routing.isEmpty()
                ? entry
                : Gate.all(IntStream.range(0, exits.length)
                        .filter(i -> !followed.get(i))
                        .mapToObj(i -> exits[i])
                        .toList());
    }

    /** Returns the gate for the operations that follow this one. */
    private Gate addOperation(int orderIndex, Order order, Operation operation, Gate entry) {
        Progress progress = order.progress().get(operation.id());
        if (progress != null && progress.status() == Progress.Status.COMPLETED) {
            return Gate.all(List.of(
                    entry, Gate.at(progress.since().plusSeconds(Durations.wholeSeconds(operation.waitAfter())))));
        }
        int index = operations.size();
        Gate own = new Gate(List.of(index), Long.MIN_VALUE);
        Choice taken = null;
        if (progress != null && progress.holdsMachine()) {
            taken = choice(
                    order,
                    operation,
                    requireNonNull(progress.machine()),
                    catalogue.optionOn(operation, progress.machine()));
            if (progress.status() == Progress.Status.RUNNING) {
                operations.add(new OpenOperation(
                        index, orderIndex, order, operation, List.of(taken), taken, List.of(), Long.MIN_VALUE));
                return Gate.all(List.of(entry, own));
            }
        }
        List<Choice> choices = new ArrayList<>();
        catalogue
                .optionsByMachine(operation)
                .forEach((machine, option) -> choices.add(choice(order, operation, machine, option)));
        long readyAt = order.release() == null
                ? entry.time()
                : Math.max(entry.time(), order.release().getEpochSecond());
        operations.add(
                new OpenOperation(index, orderIndex, order, operation, choices, taken, entry.operations(), readyAt));
        return own;
    }

    private Choice choice(Order order, Operation operation, String machine, Option option) {
        return new Choice(requireNonNull(machines.get(machine)), catalogue.secondsLeft(order, operation, option));
    }
}
