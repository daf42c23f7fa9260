package dev.replan.simulator;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.replan.events.envelope.EventType;
import dev.replan.model.plan.Plan;
import dev.replan.model.plan.PlannedOperation;
import dev.replan.model.shop.Amounts;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.Material;
import dev.replan.model.shop.Need;
import dev.replan.model.shop.OperationKey;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Product;
import dev.replan.model.shop.Resource;
import dev.replan.model.shop.ResourceUse;
import dev.replan.model.shop.Shop;
import dev.replan.model.time.WorkingTime;
import dev.replan.rules.time.CalendarClock;
import dev.replan.rules.work.OpenOperation;
import dev.replan.rules.work.Staffing;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * All machines of a shop with people, materials, batches or rules of flow. They are played together, since they share people and stock.
 * Each load begins no sooner than the plan says, and only when its machine, its parts, its people and its material are there.
 */
final class StaffedStations implements Station {
    /** A run that strays from its planned length by more than this is reported halfway. */
    private static final long NOTICEABLE_SECONDS = 600;

    /** Work of {@code seconds} on a load since a time; {@code rest} follows a first half. */
    private record Task(
            List<PlannedOperation> members, List<Need> needs, boolean isSetup, long since, long seconds, long rest) {
        PlannedOperation first() {
            return members.get(0);
        }
    }

    private final FloorLog floorLog;
    private final ToDoubleFunction<OperationKey> pace;
    private final List<Task> tasks = new ArrayList<>();
    private long wakeAt = Floor.NEVER;

    StaffedStations(FloorLog floorLog, ToDoubleFunction<OperationKey> pace) {
        this.floorLog = floorLog;
        this.pace = pace;
    }

    /** Whether a shop has anything that a {@link WorkStation} cannot play. */
    static boolean areNeededFor(Shop shop) {
        return !shop.resources().isEmpty()
                || !shop.materials().isEmpty()
                || shop.machines().stream().anyMatch(machine -> machine.unlimited() || machine.runsBatches())
                || Stream.concat(
                                shop.products().stream().map(Product::operations),
                                shop.orders().stream().map(Order::operations))
                        .flatMap(List::stream)
                        .anyMatch(operation ->
                                operation.minSplitQuantity() != null || operation.transferQuantity() != null);
    }

    @Override
    public long wakeAt() {
        return wakeAt;
    }

    @Override
    public void finishWork(long now, WorkingTime time) {
        Staffing staffing = staffing(now, time);
        tasks.removeIf(
                task -> task.members().stream().allMatch(member -> begun(member).isEmpty()));
        for (Task task : List.copyOf(tasks)) {
            if (task.isSetup() || end(task, staffing) > now || (task.rest() == 0 && waitsForFeeder(task))) {
                continue;
            }
            tasks.remove(task);
            if (task.rest() > 0) {
                report(EventType.OPERATION_PROGRESSED, task.members(), data -> data.put("remaining", task.rest()));
                tasks.add(new Task(task.members(), task.needs(), false, now, task.rest(), 0));
            } else {
                report(EventType.OPERATION_COMPLETED, task.members(), data -> {});
            }
        }
    }

    @Override
    public void beginWork(long now, WorkingTime time, DispatchPolicy policy) {
        wakeAt = Floor.NEVER;
        Staffing staffing = staffing(now, time);
        List<PlannedOperation> entries = policy.plan().map(Plan::operations).orElse(List.of());
        Set<String> passed = new HashSet<>();
        for (List<PlannedOperation> load : loadsOf(entries)) {
            Machine machine = floorLog.shop().machine(load.get(0).machine()).orElse(null);
            if (load.get(0).status() == PlannedOperation.Status.RUNNING) {
                adoptIfUnknown(load, now);
            } else if (machine != null
                    && load.stream().allMatch(member -> toBegin(member).isPresent())
                    && (machine.unlimited() || passed.add(machine.id()))) {
                begin(load, machine, now, staffing, entries);
            }
        }
        tasks.stream()
                .filter(task -> task.isSetup() || task.rest() > 0 || !waitsForFeeder(task))
                .mapToLong(task -> end(task, staffing))
                .filter(end -> end > now || tasks.stream().anyMatch(task -> task.seconds() == 0 && !task.isSetup()))
                .forEach(this::wakeBy);
    }

    private void begin(
            List<PlannedOperation> load, Machine machine, long now, Staffing staffing, List<PlannedOperation> entries) {
        PlannedOperation first = load.get(0);
        Task current = machine.unlimited()
                ? null
                : tasks.stream()
                        .filter(task -> task.first().machine().equals(machine.id()))
                        .findFirst()
                        .orElse(null);
        if (current != null && (!current.isSetup() || end(current, staffing) > now)) {
            return;
        }
        OpenOperation operation = toBegin(first).orElseThrow();
        OpenOperation.Choice choice = choiceOf(operation, first);
        long setup = current != null
                        || first.status() == PlannedOperation.Status.SETUP
                        || first.setupStart().equals(first.start())
                ? 0
                : machine.setupSeconds(machine.family(), operation.operation().family());
        List<Need> needs = setup > 0 ? Need.forSetup(choice.needs()) : Need.forRun(choice.needs());
        long from = Math.max(
                now,
                setup > 0
                        ? first.setupStart().getEpochSecond()
                        : load.stream()
                                .mapToLong(
                                        member -> toBegin(member).orElseThrow().readyAt())
                                .reduce(first.start().getEpochSecond(), Math::max));
        long staffed = choice.seconds() == 0 ? from : staffing.finish(machine, needs, from, 1, true) - 1;
        List<ResourceUse> crew = crewFor(load, needs, now);
        if (staffed > now) {
            wakeBy(staffed);
        } else if (setup > 0 && areFree(crew, now, staffing, entries)) {
            tasks.add(new Task(List.of(first), needs, true, now, setup, 0));
            report(EventType.SETUP_STARTED, List.of(first), data -> name(crew, data));
        } else if (setup == 0
                && areFree(crew, now, staffing, entries)
                && load.stream()
                        .allMatch(member -> hasPartsAndStock(toBegin(member).orElseThrow(), now))) {
            tasks.remove(current);
            long planned = load.stream()
                    .mapToLong(member ->
                            choiceOf(toBegin(member).orElseThrow(), member).seconds())
                    .max()
                    .orElseThrow();
            long real =
                    machine.runsBatches() ? planned : Math.round((double) planned * pace.applyAsDouble(first.key()));
            long rest = Math.abs(real - planned) > NOTICEABLE_SECONDS ? real / 2 : 0;
            tasks.add(new Task(load, needs, false, now, real - rest, rest));
            report(EventType.OPERATION_STARTED, load, data -> name(crew, data));
        }
    }

    /** Work that the shop file or someone else says is running. */
    private void adoptIfUnknown(List<PlannedOperation> load, long now) {
        OpenOperation operation =
                begun(load.get(0)).filter(OpenOperation::isRunning).orElse(null);
        if (operation != null
                && tasks.stream()
                        .flatMap(task -> task.members().stream())
                        .noneMatch(member ->
                                load.stream().anyMatch(each -> each.entryKey().equals(member.entryKey())))) {
            OpenOperation.Choice choice = requireNonNull(operation.taken());
            tasks.add(new Task(
                    load,
                    Need.forRun(choice.needs()),
                    false,
                    Math.min(
                            now,
                            requireNonNull(operation.progress()).reportedAt().getEpochSecond()),
                    choice.seconds(),
                    0));
        }
    }

    /** Those whom the plan has on the load first, unless their shift is over by now. */
    private static List<ResourceUse> crewFor(List<PlannedOperation> load, List<Need> needs, long now) {
        return load.stream()
                .flatMap(member -> member.uses().stream())
                .filter(use -> needs.stream().anyMatch(need -> need.resource().equals(use.as())))
                .filter(use -> use.from().getEpochSecond() <= now && use.until().getEpochSecond() > now)
                .toList();
    }

    /** Work that overruns keeps the people and tools that the plan has on it at its end. */
    private boolean areFree(List<ResourceUse> crew, long now, Staffing staffing, List<PlannedOperation> entries) {
        Set<OperationKey> underWay = tasks.stream()
                .filter(task -> !task.isSetup())
                .flatMap(task -> task.members().stream())
                .map(PlannedOperation::entryKey)
                .collect(Collectors.toSet());
        List<ResourceUse> held = entries.stream()
                .filter(entry -> underWay.contains(entry.entryKey()))
                .flatMap(entry -> entry.uses().stream()
                        .filter(use -> use.from().getEpochSecond() <= now
                                && (use.until().getEpochSecond() > now
                                        || use.until().equals(entry.end()))))
                .toList();
        return crew.stream().allMatch(wanted -> {
            Resource resource = staffing.roster().get(wanted.resource());
            return resource != null
                    && held.stream()
                                    .filter(use -> use.resource().equals(wanted.resource()))
                                    .map(ResourceUse::amount)
                                    .reduce(wanted.amount(), BigDecimal::add)
                                    .compareTo(resource.capacity())
                            <= 0;
        });
    }

    private boolean hasPartsAndStock(OpenOperation operation, long now) {
        return !operation.order().held()
                && operation.predecessors().stream()
                        .map(floorLog.work()::get)
                        .allMatch(before -> before.isRunning() && before.transferQuantity() != null)
                && operation.lot().consumes().stream()
                        .allMatch(amount -> floorLog.shop()
                                .material(amount.material())
                                .filter(material -> onHand(material, now) >= amount.millionths())
                                .isPresent());
    }

    private static long onHand(Material material, long now) {
        return Amounts.fixed(material.stock())
                + material.receipts().stream()
                        .filter(receipt -> receipt.made() && receipt.at().getEpochSecond() <= now)
                        .mapToLong(receipt -> Amounts.fixed(receipt.quantity()))
                        .sum();
    }

    /** A step that works on transfer lots cannot end before its feeder. */
    private boolean waitsForFeeder(Task task) {
        return task.members().stream()
                .anyMatch(member -> begun(member)
                        .filter(operation -> !operation.overlap().feeders().isEmpty())
                        .isPresent());
    }

    private static List<List<PlannedOperation>> loadsOf(List<PlannedOperation> entries) {
        Map<Object, List<PlannedOperation>> loads = entries.stream()
                .sorted(Comparator.comparing(PlannedOperation::start))
                .collect(Collectors.groupingBy(
                        entry -> entry.batch() != null ? entry.batch() : entry,
                        LinkedHashMap::new,
                        Collectors.toList()));
        return List.copyOf(loads.values());
    }

    private Optional<OpenOperation> begun(PlannedOperation entry) {
        return floorLog.open(entry.key())
                .filter(operation -> operation.taken() != null
                        && operation.taken().machine().id().equals(entry.machine()))
                .findFirst();
    }

    /** A part that is being set up is a lot of its own. Any other comes out of the rest. */
    private Optional<OpenOperation> toBegin(PlannedOperation entry) {
        Optional<OpenOperation> begun = begun(entry);
        if (begun.isPresent()) {
            return begun.filter(operation -> !operation.isRunning());
        }
        return floorLog.open(entry.key())
                .filter(operation -> !operation.isRunning()
                        && operation.choices().stream()
                                .anyMatch(choice -> choice.machine().id().equals(entry.machine())))
                .findFirst();
    }

    private static OpenOperation.Choice choiceOf(OpenOperation operation, PlannedOperation entry) {
        OpenOperation.Choice choice = Stream.concat(operation.choices().stream(), Stream.ofNullable(operation.taken()))
                .filter(each -> each.machine().id().equals(entry.machine()))
                .min(Comparator.comparing(each -> !Objects.equals(each.optionNumber(), entry.option())))
                .orElseThrow();
        return entry.quantity() == null
                        || entry.quantity().compareTo(operation.lot().units()) == 0
                ? choice
                : choice.forUnits(entry.quantity());
    }

    private void report(EventType type, List<PlannedOperation> members, Consumer<ObjectNode> more) {
        for (PlannedOperation member : members) {
            boolean begins = type == EventType.SETUP_STARTED || type == EventType.OPERATION_STARTED;
            if (begins || begun(member).isPresent()) {
                floorLog.report(type, member.key(), data -> {
                    more.accept(data.put("machine", member.machine()));
                    if (begins && member.quantity() != null) {
                        data.put("quantity", member.quantity());
                    }
                });
            }
        }
    }

    private static void name(List<ResourceUse> crew, ObjectNode data) {
        crew.stream()
                .map(ResourceUse::resource)
                .distinct()
                .forEach(resource -> data.withArray("resources").add(resource));
    }

    private long end(Task task, Staffing staffing) {
        return floorLog.shop()
                .machine(task.first().machine())
                .map(machine -> Math.min(
                        Floor.NEVER, staffing.finish(machine, task.needs(), task.since(), task.seconds(), true)))
                .orElse(Floor.NEVER);
    }

    private Staffing staffing(long now, WorkingTime time) {
        return new Staffing(floorLog.shop(), new CalendarClock(time), Instant.ofEpochSecond(now));
    }

    private void wakeBy(long time) {
        wakeAt = Math.min(wakeAt, time);
    }
}
