package dev.replan.model.shop;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Looks up a shop's routings and machines by name, and works out what an operation needs on each machine. */
public final class Catalogue {
    private final Map<String, Product> products = new HashMap<>();
    private final Map<String, List<String>> machinesByName = new LinkedHashMap<>();

    public Catalogue(Shop shop) {
        shop.products().forEach(product -> products.put(product.id(), product));
        for (Machine machine : shop.machines()) {
            machinesByName
                    .computeIfAbsent(machine.id(), name -> new ArrayList<>())
                    .add(machine.id());
            if (machine.group() != null && !machine.group().equals(machine.id())) {
                machinesByName
                        .computeIfAbsent(machine.group(), name -> new ArrayList<>())
                        .add(machine.id());
            }
        }
    }

    /** The ids of all machines and groups. */
    public Set<String> machineNames() {
        return Collections.unmodifiableSet(machinesByName.keySet());
    }

    int machineCount(String name) {
        return machinesByName.getOrDefault(name, List.of()).size();
    }

    public List<Operation> routing(Order order) {
        Product product = order.operations().isEmpty() ? products.get(order.product()) : null;
        return product == null ? order.operations() : product.operations();
    }

    /** The machines that can run an operation. An option that names a machine wins over one that names its group. */
    public Map<String, Option> optionsByMachine(Operation operation) {
        Map<String, Option> options = new LinkedHashMap<>();
        for (Option option : operation.options()) {
            for (String machine : machinesByName.getOrDefault(option.machine(), List.of())) {
                if (machine.equals(option.machine()) || !options.containsKey(machine)) {
                    options.put(machine, option);
                }
            }
        }
        return options;
    }

    /** The option that holds on a machine. Where the floor chose a machine outside the routing, the first one does. */
    public Option optionOn(Operation operation, @Nullable String machine) {
        Option option = optionsByMachine(operation).get(machine);
        if (option != null) {
            return option;
        }
        return operation.options().isEmpty()
                ? Option.of("", Duration.ZERO)
                : operation.options().get(0);
    }

    /** The working time that was left at the operation's last report, if the rest is run by {@code option}. */
    public long secondsLeft(Order order, Operation operation, Option option) {
        Progress progress = order.progress().get(operation.id());
        long whole = option.seconds(order.quantity());
        if (progress != null && progress.remaining() != null) {
            long remaining = Durations.wholeSeconds(progress.remaining());
            long wholeWhereReported = optionOn(operation, progress.machine()).seconds(order.quantity());
            long scaled = wholeWhereReported == 0 ? remaining : -Math.floorDiv(-remaining * whole, wholeWhereReported);
            return Math.min(scaled, Limits.HORIZON.toSeconds());
        }
        if (progress != null && progress.quantityDone() != null) {
            return option.secondsLeft(
                    order.quantity(), progress.quantityDone(), progress.status() == Progress.Status.ABORTED);
        }
        return whole;
    }
}
