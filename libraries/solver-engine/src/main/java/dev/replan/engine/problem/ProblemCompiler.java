package dev.replan.engine.problem;

import static java.util.Objects.requireNonNull;

import dev.replan.model.shop.Amounts;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Pin;
import dev.replan.model.shop.Reference;
import dev.replan.model.shop.SetupRule;
import dev.replan.model.shop.Shop;
import dev.replan.model.time.Stretches;
import dev.replan.model.time.WorkingTime;
import dev.replan.rules.work.Commitments;
import dev.replan.rules.work.Commitments.Commitment;
import dev.replan.rules.work.OpenOperation;
import dev.replan.rules.work.OpenOperation.Choice;
import dev.replan.rules.work.Scope;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Turns the work in a {@link Scope} into a {@link Problem}. */
public final class ProblemCompiler {
    private static final int NO_FAMILY = SetupTable.PREPARED + 1;
    private static final double SECONDS_PER_HOUR = 3600;

    private final Shop shop;
    private final WorkingTime workingTime;
    private final Resources resources;
    private final ShopMapping mapping;
    private final Map<String, Integer> machineNumbers = new HashMap<>();
    private final Map<String, Integer> families = new HashMap<>();
    private final int[] numberOf;

    /** By index in the open work. */
    private final Map<Integer, ShopMapping.Running> running = new HashMap<>();

    private final List<Integer> firstMode = new ArrayList<>();

    private ProblemCompiler(ShopMapping mapping, Resources resources, WorkingTime workingTime) {
        Scope scope = mapping.scope();
        this.shop = mapping.shop();
        this.workingTime = workingTime;
        this.resources = resources;
        this.mapping = mapping;
        for (StartedLoad load : mapping.startedLoads()) {
            load.run().members().stream()
                    .filter(OpenOperation::isRunning)
                    .forEach(member -> running.put(member.index(), new ShopMapping.Running(member, load)));
        }
        this.numberOf = new int[scope.work().operations().size()];

        shop.machines().forEach(machine -> machineNumbers.put(machine.id(), machineNumbers.size()));
    }

    /** Expands the calendars over the next {@code horizon} seconds. */
    public static Problem compile(
            Scope scope,
            Commitments commitments,
            Resources resources,
            List<StartedLoad> started,
            WorkingTime workingTime,
            long now,
            int horizon) {
        ShopMapping mapping = new ShopMapping(
                scope, commitments, now, new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), started);
        ProblemCompiler compiler = new ProblemCompiler(mapping, resources, workingTime);
        compiler.numberOperations();
        return compiler.problem(horizon);
    }

    private void numberOperations() {
        for (OpenOperation operation : mapping.scope().work().operations()) {
            numberOf[operation.index()] = -1;
            if (!mapping.scope().includes(operation.index())) {
                continue;
            }
            if (operation.isRunning()) {
                mapping.running().add(requireNonNull(running.get(operation.index())));
            } else {
                numberOf[operation.index()] = mapping.operations().size();
                mapping.operations().add(operation);
                firstMode.add(mapping.choices().size());
                undominatedChoices(operation).forEach(mapping.choices()::add);
            }
        }
        firstMode.add(mapping.choices().size());
    }

    /** A committed operation keeps its machine, and a choice of zero duration and no price dominates every other. */
    private List<Choice> undominatedChoices(OpenOperation operation) {
        Commitment commitment = mapping.commitments().of(operation.index());
        if (commitment != null) {
            return List.of(commitment.choice());
        }
        List<Choice> choices = mapping.scope().choices(operation.index());
        Choice instant = null;
        for (Choice choice : choices) {
            if (choice.seconds() == 0
                    && choice.option().price() == 0
                    && (instant == null || leavesReference(operation, instant))) {
                instant = choice;
            }
        }
        return instant == null ? choices : List.of(instant);
    }

    private Problem problem(int horizon) {
        int size = mapping.operations().size();

        int[][] predecessors = new int[size][];
        Arrays.setAll(
                predecessors,
                number -> unstartedPredecessors(mapping.operations().get(number)));
        int dummies = (int) mapping.choices().stream()
                .filter(choice -> !choice.holdsMachine())
                .count();
        Machines machines = new Machines(shop.machines().size(), shop.machines().size() + dummies);
        Problem problem = new Problem(mapping, horizon, new Links(predecessors), machines, resources);
        fillOperations(problem);
        fillOrders(problem.orders);
        fillLastOperations(problem);
        fillMachines(problem);
        FlowCompiler.fill(problem, numberOf, running);
        Arrays.stream(Feature.values())
                .filter(feature -> feature.isUsedBy(problem))
                .forEach(problem.features::add);
        return problem;
    }

    private int[] unstartedPredecessors(OpenOperation operation) {
        int[] numbers = new int[operation.predecessors().size()];
        int count = 0;
        for (int predecessor : operation.predecessors()) {
            if (numberOf[predecessor] >= 0) {
                numbers[count++] = numberOf[predecessor];
            }
        }
        return count == numbers.length ? numbers : Arrays.copyOf(numbers, count);
    }

    private void fillOperations(Problem problem) {

        int nextDummyMachine = shop.machines().size();
        Arrays.setAll(problem.firstMode, firstMode::get);
        for (int number = 0; number < problem.size; number++) {
            OpenOperation operation = mapping.operations().get(number);
            Pin pin = operation.pin();
            Reference.Slot slot = slot(operation);
            problem.orderOf[number] = operation.orderIndex();
            problem.closesOrder[number] = true;
            problem.pinnedStart[number] = pin == null || pin.start() == null
                    ? Problem.NO_TIME
                    : mapping.seconds(pin.start().getEpochSecond());
            problem.referenceStart[number] = slot == null
                    ? Problem.NO_TIME
                    : mapping.seconds(slot.start().getEpochSecond());
            problem.release[number] = Math.max(release(operation), problem.pinnedStart[number]);
            problem.lag[number] = (int) operation.waitSeconds();
            problem.family[number] = family(operation.operation().family());
            problem.uninterruptible[number] = !operation.operation().mayPause();
            problem.batchSize[number] =
                    operation.operation().sizeOf(operation.lot().units());
            Duration maxDuration = operation.operation().maxDuration();
            problem.maxBatchSeconds[number] = maxDuration == null ? Integer.MAX_VALUE : (int) maxDuration.toSeconds();
            problem.referenceCrew[number] = slot == null
                            || (slot.allocation().uses().isEmpty()
                                    && slot.otherParts().isEmpty())
                    ? CrewPreference.NONE
                    : CrewPreference.of(
                            shop.reference().usesOf(operation.key(), slot.machine()), resources, mapping.now());
            for (int before : problem.predecessors.of(number)) {
                problem.closesOrder[before] &= problem.orderOf[before] != operation.orderIndex();
            }
            for (int mode = problem.firstMode[number]; mode < problem.firstMode[number + 1]; mode++) {
                Choice choice = mapping.choices().get(mode);
                problem.modeSeconds[mode] = (int) choice.seconds();
                problem.modeMachine[mode] = choice.holdsMachine() ? number(choice.machine()) : nextDummyMachine++;
                problem.modeDemands[mode] = resources.demands(choice.needs());
                problem.modePrice[mode] = choice.option().price();
                problem.modeReassigns[mode] = leavesReference(operation, choice);
            }
        }
    }

    private int release(OpenOperation operation) {
        Commitment commitment = mapping.commitments().of(operation.index());
        int release = Math.max(
                0,
                mapping.seconds(Math.max(
                        mapping.commitments().started().readyAt(operation),
                        commitment == null ? Long.MIN_VALUE : commitment.notBefore())));
        for (int predecessor : operation.predecessors()) {
            if (numberOf[predecessor] < 0) {
                ShopMapping.Running before = requireNonNull(running.get(predecessor));
                release = Math.max(
                        release,
                        FlowCompiler.transfers(before.operation(), operation)
                                ? before.firstArrival()
                                : before.arrival());
            }
        }
        return Math.min(release, Problem.LATEST);
    }

    private void fillOrders(Orders orders) {
        List<OpenOperation> all = mapping.scope().work().operations();
        all.forEach(operation -> orders.fullyPlanned[operation.orderIndex()] = true);
        for (OpenOperation operation : all) {
            int order = operation.orderIndex();
            orders.fullyPlanned[order] &= mapping.scope().includes(operation.index());
        }
        for (ShopMapping.Running each : mapping.running()) {
            int order = each.operation().orderIndex();
            orders.runningEnd[order] = Math.max(orders.runningEnd[order], each.end());
        }
        for (int index = 0; index < orders.count; index++) {
            Order order = shop.orders().get(index);
            orders.due[index] =
                    order.due() == null ? Integer.MAX_VALUE : order.due().getEpochSecond() - mapping.now();
            orders.weight[index] = order.due() != null && orders.fullyPlanned[index] ? order.weight() : 0;
        }
    }

    private static void fillLastOperations(Problem problem) {
        int[] count = new int[problem.orders.count];
        for (int operation = 0; operation < problem.size; operation++) {
            count[problem.orderOf[operation]] += problem.closesOrder[operation] ? 1 : 0;
        }
        Arrays.setAll(problem.orders.lastOperations, order -> new int[count[order]]);
        for (int operation = 0; operation < problem.size; operation++) {
            if (problem.closesOrder[operation]) {
                int order = problem.orderOf[operation];
                problem.orders.lastOperations[order][--count[order]] = operation;
            }
        }
    }

    private void fillMachines(Problem problem) {
        Machines machines = problem.machines;
        Map<Stretches, WorkingCalendar> calendars = new HashMap<>();
        Map<String, List<Commitment>> queues = mapping.commitments().queues();
        Map<String, List<ShopMapping.Running>> runningByMachine = mapping.running().stream()
                .filter(each -> each.choice().holdsMachine())
                .sorted(Comparator.comparing(
                        each -> requireNonNull(each.operation().progress()).since()))
                .collect(Collectors.groupingBy(each -> each.choice().machine().id()));
        Arrays.fill(machines.calendar, WorkingCalendar.ALWAYS_OPEN);
        for (Machine machine : shop.machines()) {
            Stretches open = workingTime.open(machine, mapping.now(), mapping.now() + problem.horizon);
            machines.calendar[number(machine)] =
                    calendars.computeIfAbsent(open, unused -> WorkingCalendar.of(open, mapping.now(), problem.horizon));
            machines.batchCapacity[number(machine)] =
                    machine.batchCapacity() == null ? 0 : Amounts.fixed(machine.batchCapacity());
            machines.pricePerSecond[number(machine)] = machine.pricePerHour() / SECONDS_PER_HOUR;
            fillInitialState(
                    problem,
                    machine,
                    runningByMachine.getOrDefault(machine.id(), List.of()),
                    queues.getOrDefault(machine.id(), List.of()));
        }
        for (int mode = 0; mode < problem.modeMachine.length; mode++) {
            Choice choice = mapping.choices().get(mode);
            if (choice.machine().unlimited() && choice.seconds() > 0) {
                machines.calendar[problem.modeMachine[mode]] = machines.calendar[number(choice.machine())];
                machines.pricePerSecond[problem.modeMachine[mode]] = machines.pricePerSecond[number(choice.machine())];
            }
        }
        mapping.commitments().all().forEach(commitment -> problem.turns.add(numberOf[commitment.operation()]));
        Map<List<SetupRule>, SetupTable> tables = new HashMap<>();
        for (int number = 0; number < machines.count; number++) {
            List<SetupRule> rules = number < shop.machines().size()
                    ? shop.machines().get(number).setups()
                    : List.of();
            machines.setups[number] = tables.computeIfAbsent(
                    rules, unused -> new SetupTable(rules, families, NO_FAMILY + 1 + families.size()));
        }
    }

    private void fillInitialState(
            Problem problem, Machine machine, List<ShopMapping.Running> runningHere, List<Commitment> queue) {
        int number = number(machine);
        String family = machine.family();
        int free = 0;
        for (ShopMapping.Running each : runningHere) {
            family = each.operation().operation().family();
            free = Math.max(free, each.end());
        }
        problem.machines.family[number] = family(family);
        if (!queue.isEmpty() && queue.get(0).inSetup()) {
            free = Math.max(free, mapping.seconds(mapping.commitments().setupEnd(queue.get(0))));
            problem.machines.family[number] = SetupTable.PREPARED;
        }
        problem.machines.freeAt[number] = problem.machines.calendar[number].workingTimeAt(free);
        problem.machines.commitments[number] = queue.stream()
                .mapToInt(commitment -> numberOf[commitment.operation()])
                .toArray();
        for (int operation : problem.machines.commitments[number]) {
            problem.committed[operation] = true;
        }
    }

    private Reference.@Nullable Slot slot(OpenOperation operation) {
        return mapping.scope().work().slotOf(operation);
    }

    private boolean leavesReference(OpenOperation operation, Choice choice) {
        Reference.Slot slot = slot(operation);
        return slot != null && !slot.isOn(choice.machine().id());
    }

    private int number(Machine machine) {
        return requireNonNull(machineNumbers.get(machine.id()));
    }

    private int family(@Nullable String name) {
        return name == null ? NO_FAMILY : families.computeIfAbsent(name, unused -> NO_FAMILY + 1 + families.size());
    }
}
