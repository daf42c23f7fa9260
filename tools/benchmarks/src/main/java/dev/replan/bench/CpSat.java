package dev.replan.bench;

import static java.util.Objects.requireNonNull;

import com.google.ortools.Loader;
import com.google.ortools.sat.CircuitConstraint;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.CumulativeConstraint;
import com.google.ortools.sat.DecisionStrategyProto;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import com.google.ortools.sat.SatParameters;
import dev.replan.model.plan.Plan;
import dev.replan.model.plan.PlannedOperation;
import dev.replan.model.plan.Sequencing;
import dev.replan.model.shop.Amounts;
import dev.replan.model.shop.Limits;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.OperationKey;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Weights;
import dev.replan.rules.work.OpenOperation;
import dev.replan.rules.work.OpenOperation.Choice;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The usual CP-SAT model: an interval for each operation, an optional one for each alternative, no overlap on a
 * machine, and a circuit where a machine has setups. Building it does not count against its time.
 */
final class CpSat {
    /** Beyond this many setup arcs, CP-SAT spends several times its limit only on loading the model. */
    private static final long MAX_ARCS = 1_000_000;

    /** Costs are scaled to whole numbers by this, where a weight has a fraction. */
    private static final int FRACTION_SCALE = 100;

    private static final int HINT_SECONDS = 30;

    record Answer(Optional<Sequencing> sequencing, boolean optimal) {}

    private record Alternative(OpenOperation operation, Choice choice, Literal chosen, IntervalVar interval) {}

    static {
        Loader.loadNativeLibraries();
    }

    private final PeerShop flat;
    private final CpModel model = new CpModel();
    private final List<IntVar> starts = new ArrayList<>();
    private final List<LinearArgument> ends = new ArrayList<>();
    private final Map<Machine, List<Alternative>> byMachine = new LinkedHashMap<>();
    private final CpSatSupplies supplies;
    private final boolean tooLarge;

    CpSat(PeerShop flat) {
        this.flat = flat;
        supplies = new CpSatSupplies(flat, model);
        flat.operations.forEach(this::addOperation);
        tooLarge = byMachine.entrySet().stream()
                        .filter(machine -> !machine.getKey().setups().isEmpty())
                        .mapToLong(machine -> (long) machine.getValue().size()
                                * machine.getValue().size())
                        .sum()
                > MAX_ARCS;
        byMachine.forEach(this::addMachine);
        addCost();
    }

    /** Gives it a plan to start from. With setups and alternatives it seldom finds a first one by itself in seconds. */
    CpSat startingFrom(Plan plan) {
        Map<OperationKey, PlannedOperation> places = plan.operationsByKey();
        List<Alternative> hinted = new ArrayList<>();
        for (Alternative alternative :
                byMachine.values().stream().flatMap(List::stream).toList()) {
            PlannedOperation place =
                    requireNonNull(places.get(alternative.operation().key()));
            boolean chosen = place.machine()
                            .equals(alternative.choice().machine().id())
                    && Objects.equals(place.option(), alternative.choice().optionNumber());
            if (alternative.operation().choices().size() > 1) {
                model.addHint(alternative.chosen(), chosen);
            }
            if (chosen) {
                hinted.add(alternative);
            }
        }
        hinted.sort(Comparator.comparing(alternative ->
                requireNonNull(places.get(alternative.operation().key())).start()));
        CpModel following = model.getClone();
        if (flat.simplified) {
            keepTurns(following, hinted);
        } else {
            hinted.forEach(alternative -> following.addHint(
                    starts.get(alternative.operation().index()),
                    flat.workAt(
                            requireNonNull(places.get(alternative.operation().key()))
                                    .start())));
        }
        completeHint(following);
        return this;
    }

    /** The plan's times do not fit a simplified model, so only its order on each machine is kept, and work starts as early as it can. */
    private void keepTurns(CpModel following, List<Alternative> inOrder) {
        Map<Machine, Alternative> last = new HashMap<>();
        for (Alternative next : inOrder) {
            Machine machine = next.choice().machine();
            Alternative before = last.put(machine, next);
            if (before != null && !machine.unlimited() && !machine.runsBatches()) {
                following.addGreaterOrEqual(
                        starts.get(next.operation().index()),
                        LinearExpr.affine(
                                before.interval().getEndExpr(),
                                1,
                                machine.setupSeconds(
                                        before.operation().operation().family(),
                                        next.operation().operation().family())));
            }
        }
        following.addDecisionStrategy(
                starts,
                DecisionStrategyProto.VariableSelectionStrategy.CHOOSE_LOWEST_MIN,
                DecisionStrategyProto.DomainReductionStrategy.SELECT_MIN_VALUE);
    }

    /** Only a hint for every variable counts as a first solution. Working out the others is not timed. */
    private void completeHint(CpModel following) {
        CpSolver solver = new CpSolver();
        solver.getParameters()
                .setFixVariablesToTheirHintedValue(true)
                .setStopAfterFirstSolution(true)
                .setSearchBranching(SatParameters.SearchBranching.FIXED_SEARCH)
                .setMaxTimeInSeconds(HINT_SECONDS)
                .setNumWorkers(1);
        CpSolverStatus status = tooLarge ? CpSolverStatus.UNKNOWN : solver.solve(following);
        if (status == CpSolverStatus.OPTIMAL || status == CpSolverStatus.FEASIBLE) {
            List<Long> values = solver.response().getSolutionList();
            model.clearHints();
            IntStream.range(0, values.size())
                    .forEach(variable -> model.getBuilder()
                            .getSolutionHintBuilder()
                            .addVars(variable)
                            .addValues(values.get(variable)));
        }
    }

    Answer solve(Duration time, int workers, long seed) {
        CpSolver solver = new CpSolver();
        solver.getParameters()
                .setMaxTimeInSeconds((double) time.toMillis() / 1000)
                .setNumWorkers(workers)
                .setRandomSeed((int) seed);
        if (model.getBuilder().hasSolutionHint()) {
            // With setup circuits, a full presolve outlasts the time limit, and the hint is never looked at.
            solver.getParameters().setCpModelProbingLevel(0).setSymmetryLevel(0).setMaxPresolveIterations(1);
        }
        CpSolverStatus status = tooLarge ? CpSolverStatus.UNKNOWN : solver.solve(model);
        if (status == CpSolverStatus.UNKNOWN) {
            return new Answer(Optional.empty(), false);
        }
        if (status != CpSolverStatus.OPTIMAL && status != CpSolverStatus.FEASIBLE) {
            throw new IllegalStateException(
                    "CP-SAT's model of " + flat.shop.id() + " is " + status + ". " + model.validate());
        }
        List<Sequencing.Step> steps = byMachine.values().stream()
                .flatMap(List::stream)
                .filter(alternative -> solver.booleanValue(alternative.chosen()))
                .map(alternative -> flat.step(
                        alternative.operation(),
                        alternative.choice(),
                        solver.value(starts.get(alternative.operation().index()))))
                .toList();
        return new Answer(Optional.of(new Sequencing(steps)), status == CpSolverStatus.OPTIMAL);
    }

    private void addOperation(OpenOperation operation) {
        IntVar start = model.newIntVar(flat.release(operation), flat.horizon, "");
        for (int before : operation.predecessors()) {
            model.addGreaterOrEqual(
                    start,
                    LinearExpr.affine(
                            ends.get(before), 1, flat.operations.get(before).waitSeconds()));
            Duration maxWait = flat.operations.get(before).operation().maxWait();
            if (maxWait != null) {
                model.addLessOrEqual(start, LinearExpr.affine(ends.get(before), 1, maxWait.toSeconds()));
            }
        }
        boolean fixed = operation.choices().size() == 1;
        List<Alternative> alternatives = new ArrayList<>();
        for (Choice choice : operation.choices()) {
            Literal chosen = fixed ? model.trueLiteral() : model.newBoolVar("");
            IntervalVar interval = fixed
                    ? model.newFixedSizeIntervalVar(start, choice.seconds(), "")
                    : model.newOptionalFixedSizeIntervalVar(start, choice.seconds(), chosen, "");
            alternatives.add(new Alternative(operation, choice, chosen, interval));
            supplies.addNeeds(choice, interval);
        }
        alternatives.forEach(alternative -> byMachine
                .computeIfAbsent(alternative.choice().machine(), machine -> new ArrayList<>())
                .add(alternative));
        starts.add(start);
        ends.add(fixed ? alternatives.get(0).interval().getEndExpr() : endOfChosen(start, alternatives));
        supplies.addMaterials(operation, start, ends.get(operation.index()));
    }

    private IntVar endOfChosen(IntVar start, List<Alternative> alternatives) {
        LongSummaryStatistics seconds = alternatives.stream()
                .mapToLong(alternative -> alternative.choice().seconds())
                .summaryStatistics();
        IntVar length = model.newIntVar(seconds.getMin(), seconds.getMax(), "");
        IntVar end = model.newIntVar(0, flat.horizon, "");
        model.newIntervalVar(start, length, end, "");
        model.addExactlyOne(alternatives.stream().map(Alternative::chosen).toList());
        alternatives.forEach(alternative ->
                model.addEquality(length, alternative.choice().seconds()).onlyEnforceIf(alternative.chosen()));
        return end;
    }

    private void addMachine(Machine machine, List<Alternative> all) {
        List<Alternative> visits =
                all.stream().filter(visit -> visit.choice().seconds() > 0).toList();
        if (machine.unlimited()) {
            return;
        }
        if (machine.batchCapacity() != null) {
            // Members need not start together here. Replan forms the batches when it times the result.
            CumulativeConstraint space = model.addCumulative(Amounts.fixed(machine.batchCapacity()));
            visits.forEach(visit -> space.addDemand(
                    visit.interval(),
                    visit.operation().operation().sizeOf(visit.operation().lot().units())));
            return;
        }
        model.addNoOverlap(visits.stream().map(Alternative::interval).toList());
        if (machine.setups().isEmpty() || tooLarge) {
            return;
        }
        CircuitConstraint circuit = model.addCircuit();
        circuit.addArc(0, 0, model.newBoolVar(""));
        for (int to = 0; to < visits.size(); to++) {
            Alternative next = visits.get(to);
            circuit.addArc(to + 1, to + 1, next.chosen().not());
            circuit.addArc(to + 1, 0, model.newBoolVar(""));
            circuit.addArc(0, to + 1, follows(machine, machine.family(), LinearExpr.constant(0), next));
            for (int from = 0; from < visits.size(); from++) {
                if (from != to) {
                    Alternative before = visits.get(from);
                    circuit.addArc(
                            from + 1,
                            to + 1,
                            follows(
                                    machine,
                                    before.operation().operation().family(),
                                    before.interval().getEndExpr(),
                                    next));
                }
            }
        }
    }

    private Literal follows(Machine machine, @Nullable String family, LinearArgument free, Alternative next) {
        Literal arc = model.newBoolVar("");
        long setup = machine.setupSeconds(family, next.operation().operation().family());
        model.addGreaterOrEqual(starts.get(next.operation().index()), LinearExpr.affine(free, 1, setup))
                .onlyEnforceIf(arc);
        return arc;
    }

    private void addCost() {
        Weights weights = flat.shop.policy().weights();
        boolean whole = DoubleStream.concat(
                        DoubleStream.of(weights.makespan(), weights.flow()),
                        flat.shop.orders().stream().mapToDouble(order -> order.weight() * weights.tardiness()))
                .allMatch(weight -> weight == Math.rint(weight));
        int scale = whole ? 1 : FRACTION_SCALE;
        Set<Integer> followed = flat.operations.stream()
                .flatMap(operation -> operation.predecessors().stream()
                        .filter(before -> flat.operations.get(before).orderIndex() == operation.orderIndex()))
                .collect(Collectors.toSet());
        Map<Integer, List<LinearArgument>> lastEnds = flat.operations.stream()
                .filter(operation -> !followed.contains(operation.index()))
                .collect(Collectors.groupingBy(
                        OpenOperation::orderIndex,
                        TreeMap::new,
                        Collectors.mapping(operation -> ends.get(operation.index()), Collectors.toList())));
        LinearExprBuilder cost = LinearExpr.newBuilder();
        if (weights.makespan() > 0) {
            cost.addTerm(
                    onTheClock(latest(
                            lastEnds.values().stream().flatMap(List::stream).toList())),
                    Math.round(scale * weights.makespan()));
        }
        lastEnds.forEach((index, last) -> {
            Order order = flat.shop.orders().get(index);
            boolean canBeLate = order.due() != null && weights.tardiness() > 0;
            if (canBeLate || weights.flow() > 0) {
                LinearArgument end = onTheClock(latest(last));
                cost.addTerm(end, Math.round(scale * weights.flow()));
                if (canBeLate) {
                    LinearArgument lateness = LinearExpr.affine(
                            end, 1, flat.now - requireNonNull(order.due()).getEpochSecond());
                    cost.addTerm(
                            latest(List.of(lateness, LinearExpr.constant(0))),
                            Math.round(scale * weights.tardiness() * order.weight()));
                }
            }
        });
        model.minimize(cost);
    }

    private LinearArgument latest(List<LinearArgument> times) {
        if (times.size() == 1) {
            return times.get(0);
        }
        IntVar latest = model.newIntVar(0, Limits.HORIZON.toSeconds(), "");
        model.addMaxEquality(latest, times);
        return latest;
    }

    /** An end in working seconds, plus each break that it lies beyond. */
    private LinearArgument onTheClock(LinearArgument work) {
        LinearExprBuilder clock = LinearExpr.newBuilder().add(work).add(flat.open.from(0) - flat.now);
        long worked = flat.open.until(0) - flat.open.from(0);
        for (int stretch = 1; stretch < flat.open.size() && worked < flat.horizon && !tooLarge; stretch++) {
            Literal beyond = model.newBoolVar("");
            model.addLessOrEqual(work, worked).onlyEnforceIf(beyond.not());
            model.addGreaterThan(work, worked).onlyEnforceIf(beyond);
            clock.addTerm(beyond, flat.open.from(stretch) - flat.open.until(stretch - 1));
            worked += flat.open.until(stretch) - flat.open.from(stretch);
        }
        return clock;
    }
}
