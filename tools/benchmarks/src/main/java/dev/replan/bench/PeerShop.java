package dev.replan.bench;

import static java.util.Objects.requireNonNull;

import dev.replan.model.plan.Sequencing;
import dev.replan.model.shop.Allocation;
import dev.replan.model.shop.Durations;
import dev.replan.model.shop.InvalidInputException;
import dev.replan.model.shop.Limits;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.Shop;
import dev.replan.model.time.Stretches;
import dev.replan.model.time.WorkingTime;
import dev.replan.rules.work.OpenOperation;
import dev.replan.rules.work.OpenWork;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/**
 * A shop as the peers and the rules see it. Where all machines share one calendar, counting in working seconds makes
 * the breaks vanish, which is the kindest way to hand a calendar to a solver.
 */
final class PeerShop {
    final Shop shop;
    final List<OpenOperation> operations;
    final long now;

    /** No sensible plan takes more working time. */
    final long horizon;

    /** Whether the shop has something that the peers' models only approximate. Replan times their results by the real rules. */
    final boolean simplified;

    /** The working time up to the horizon. */
    final Stretches open;

    PeerShop(Shop shop) {
        this.shop = shop;
        this.operations = new OpenWork(shop).operations();
        Instant start = requireNonNull(shop.now());
        this.now = start.getEpochSecond();
        if (!operations.stream()
                .allMatch(operation -> operation.progress() == null
                        && operation.pin() == null
                        && !operation.choices().isEmpty())) {
            throw new InvalidInputException(
                    shop.id() + ": the peers' models know no pins, progress or work without a machine; add --no-peer");
        }
        Map<String, List<Machine>> byCalendar = shop.machines().stream()
                .collect(Collectors.groupingBy(
                        machine -> String.valueOf(machine.calendar()), TreeMap::new, Collectors.toList()));
        Machine usual = Collections.max(byCalendar.values(), Comparator.comparingInt(List::size))
                .get(0);
        this.simplified = byCalendar.size() > 1
                || shop.machines().stream()
                        .anyMatch(machine -> !machine.downtime().isEmpty() || machine.runsBatches())
                || shop.resources().stream()
                        .anyMatch(resource ->
                                !resource.alwaysWorks() || !resource.skills().isEmpty())
                || (usual.calendar() != null && !operations.stream().allMatch(PeerShop::isPlain));
        long longestSetup = shop.machines().stream()
                .flatMap(machine -> machine.setups().stream())
                .mapToLong(rule -> Durations.wholeSeconds(rule.duration()))
                .max()
                .orElse(0);
        long work = operations.stream()
                .mapToLong(operation -> longestSetup
                        + operation.waitSeconds()
                        + operation.choices().stream()
                                .mapToLong(OpenOperation.Choice::seconds)
                                .max()
                                .orElse(0))
                .sum();
        this.open = new WorkingTime(shop, start)
                .open(usual.toBuilder().downtime(List.of()).build(), now, now + Limits.HORIZON.toSeconds());
        this.horizon = Math.min(
                workAt(start.plus(Limits.HORIZON)),
                work
                        + LongStream.concat(
                                        operations.stream().mapToLong(this::release),
                                        shop.materials().stream()
                                                .flatMap(material -> material.receipts().stream())
                                                .mapToLong(receipt -> workAt(receipt.at())))
                                .max()
                                .orElse(0));
    }

    long workAt(Instant time) {
        return open.secondsBetween(now, time.getEpochSecond());
    }

    long release(OpenOperation operation) {
        return operation.readyAt() <= now ? 0 : workAt(Instant.ofEpochSecond(operation.readyAt()));
    }

    /** Working seconds put the operations in the same order as the clock would. */
    Sequencing.Step step(OpenOperation operation, Machine machine, long startWork) {
        return new Sequencing.Step(operation.order().id(), operation.operation().id(), machine.id(), now + startWork);
    }

    Sequencing.Step step(OpenOperation operation, OpenOperation.Choice choice, long startWork) {
        return new Sequencing.Step(
                operation.order().id(),
                operation.operation().id(),
                choice.machine().id(),
                now + startWork,
                new Allocation(null, choice.optionNumber(), null, null, List.of()));
    }

    private static boolean isPlain(OpenOperation operation) {
        return operation.waitSeconds() == 0 && operation.operation().interruptible();
    }
}
