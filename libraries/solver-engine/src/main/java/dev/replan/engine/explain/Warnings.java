package dev.replan.engine.explain;

import static java.util.Objects.requireNonNull;

import dev.replan.engine.problem.ShopMapping;
import dev.replan.model.plan.Plan.Warning;
import dev.replan.model.plan.PlannedOperation;
import dev.replan.model.shop.Amounts;
import dev.replan.model.shop.Catalogue;
import dev.replan.model.shop.ClosedOrder;
import dev.replan.model.shop.Durations;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.Material;
import dev.replan.model.shop.Operation;
import dev.replan.model.shop.OperationKey;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Pin;
import dev.replan.model.shop.Progress;
import dev.replan.model.shop.Reference;
import dev.replan.model.shop.Resource;
import dev.replan.model.shop.ShiftCalendar;
import dev.replan.model.shop.Shop;
import dev.replan.rules.work.MachineClock;
import dev.replan.rules.work.OpenOperation;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a planner should know about a plan beyond its times. */
final class Warnings {
    private Warnings() {}

    static List<Warning> of(Placement placement, ShopMapping mapping) {
        List<Warning> warnings = new ArrayList<>();
        Map<String, OperationKey> runningOn = new HashMap<>();
        for (OpenOperation operation : placement.work().operations()) {
            PlannedOperation place = placement.of(operation.index());
            OpenOperation.Choice taken = operation.taken();
            if (place == null) {
                continue;
            }
            if (operation.isRunning()) {
                Machine machine = requireNonNull(taken).machine();
                OperationKey other =
                        place.end().isAfter(place.start()) && !machine.unlimited() && !machine.runsBatches()
                                ? runningOn.put(place.machine(), operation.key())
                                : null;
                if (other != null) {
                    warnings.add(Warning.about(
                            operation.key(), "and " + other + " are both reported running on " + place.machine()));
                }
                continue;
            }
            if (taken != null
                    && taken.holdsMachine()
                    && !taken.machine().runsBatches()
                    && place.status() != PlannedOperation.Status.SETUP) {
                warnings.add(Warning.about(
                        operation.key(),
                        "is being set up on " + taken.machine().id()
                                + ", but cannot be next there, so its setup is planned anew"));
            }
            missedPin(operation.pin(), place)
                    .ifPresent(message -> warnings.add(Warning.about(operation.key(), message)));
            missedMaxWait(operation, placement)
                    .ifPresent(message -> warnings.add(Warning.about(operation.key(), message)));
        }
        warnings.addAll(mapping.commitments().crews().warnings());
        addOverdueReceipts(mapping, warnings);
        addOvertimeWithoutEffect(mapping, warnings);
        addForOrders(placement.work().shop(), warnings);
        return warnings;
    }

    private static Optional<String> missedPin(@Nullable Pin pin, PlannedOperation place) {
        if (pin != null && !pin.machine().equals(place.machine())) {
            return Optional.of(
                    "is pinned to " + pin.machine() + ", but cannot run there, so it is planned on " + place.machine());
        }
        if (pin != null && pin.start() != null && !pin.start().equals(place.start())) {
            return Optional.of("is pinned to " + pin.start() + ", but cannot start until "
                    + Durations.inWords(
                            Duration.between(pin.start(), place.start()).toSeconds()) + " later");
        }
        return Optional.empty();
    }

    private static Optional<String> missedMaxWait(OpenOperation operation, Placement placement) {
        long latest = operation.latestStart(
                placement.work(),
                before -> requireNonNull(placement.of(before.index())).end().getEpochSecond());
        if (latest >= MachineClock.NEVER) {
            return Optional.empty();
        }
        long excess = placement.entries(operation.index()).stream()
                .mapToLong(part -> part.start().getEpochSecond() - latest)
                .max()
                .orElse(0);
        return excess <= 0
                ? Optional.empty()
                : Optional.of(
                        "starts " + Durations.inWords(excess) + " later than the maxWait of the step before it allows");
    }

    private static void addOverdueReceipts(ShopMapping mapping, List<Warning> warnings) {
        Instant overdueBefore = mapping.instant(0).minus(mapping.shop().policy().tolerance());
        for (Material material : mapping.shop().materials()) {
            material.receipts().stream()
                    .filter(receipt -> !receipt.made() && receipt.at().isBefore(overdueBefore))
                    .forEach(receipt -> warnings.add(new Warning(
                            null,
                            null,
                            "receipt " + receipt.id() + " of " + material.id() + " was due at " + receipt.at()
                                    + " and is not reported received; the plan assumes that it is there")));
        }
    }

    /** It is not refused, because that would refuse moving a machine or a person to another calendar. */
    private static void addOvertimeWithoutEffect(ShopMapping mapping, List<Warning> warnings) {
        Shop shop = mapping.shop();
        for (ShiftCalendar calendar : shop.calendars()) {
            calendar.extra().stream()
                    .filter(period -> period.until().isAfter(mapping.instant(0)))
                    .flatMap(period -> period.only().stream())
                    .distinct()
                    .filter(worker -> isOffCalendar(shop, worker, calendar))
                    .forEach(worker -> warnings.add(new Warning(
                            null,
                            null,
                            "overtime in calendar " + calendar.id() + " has no effect on " + worker
                                    + ", which is not on that calendar")));
        }
    }

    /** A machine and a resource may share an id. One that has been removed is on no calendar, and needs no warning. */
    private static boolean isOffCalendar(Shop shop, String worker, ShiftCalendar calendar) {
        List<Machine> named = Stream.concat(
                        shop.machine(worker).stream(), shop.resource(worker).map(Resource::hours).stream())
                .toList();
        return !named.isEmpty()
                && named.stream().noneMatch(each -> calendar.id().equals(each.calendar()));
    }

    private static void addForOrders(Shop shop, List<Warning> warnings) {
        Catalogue catalogue = new Catalogue(shop);
        // Only the first plan warns of what the floor cannot change. Later, the notes on the shop's events say it.
        boolean isFirstPlan = shop.reference().equals(Reference.NONE);
        Set<String> cancelled = shop.closedOrders().stream()
                .filter(order -> order.outcome() == ClosedOrder.Outcome.CANCELLED)
                .map(ClosedOrder::id)
                .collect(Collectors.toSet());
        for (Order order : shop.orders()) {
            if (catalogue.routing(order).isEmpty() && isFirstPlan) {
                warnings.add(new Warning(order.id(), null, order.id() + " has no operations"));
            }
            BigDecimal lacking = catalogue.shortOf(order);
            if (lacking != null) {
                warnings.add(new Warning(
                        order.id(),
                        null,
                        order.id() + " will be " + Amounts.text(Amounts.fixed(lacking))
                                + " short because of scrap; raise its quantity by as many to make them again"));
            }
            Set<String> steps = order.progress().isEmpty()
                    ? Set.of()
                    : catalogue.routing(order).stream().map(Operation::id).collect(Collectors.toSet());
            new TreeMap<>(order.progress()).forEach((step, progress) -> {
                boolean told = isFirstPlan || progress.status() == Progress.Status.RUNNING;
                OperationKey key = new OperationKey(order.id(), step);
                if (told && !steps.contains(step)) {
                    warnings.add(Warning.about(key, "is reported, but is not in the order's routing"));
                }
                String machine = progress.machine();
                if (told
                        && machine != null
                        && !catalogue.machineNames().contains(machine)
                        && (progress.underWay() || !shop.removedMachines().contains(machine))) {
                    warnings.add(Warning.about(key, "is reported on " + machine + ", which the shop does not have"));
                }
            });
            for (String followed : order.after()) {
                if (cancelled.contains(followed) && order.progress().isEmpty()) {
                    warnings.add(new Warning(
                            order.id(),
                            null,
                            order.id() + " follows " + followed
                                    + ", which is cancelled, so it no longer waits for it"));
                }
            }
        }
    }
}
