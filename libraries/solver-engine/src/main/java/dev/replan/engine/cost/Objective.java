package dev.replan.engine.cost;

import dev.replan.engine.problem.Feature;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.solution.Solution;
import dev.replan.model.shop.Arrivals;
import dev.replan.model.shop.Tactics;
import dev.replan.model.shop.Weights;
import java.util.List;
import java.util.stream.Stream;

/**
 * What the search minimises: the terms of the plan's cost, the {@link Steering}, and the penalties for {@link
 * Violations}. It is immutable, so threads can share it.
 *
 * <p>{@link CostEvaluator} sums the terms over a whole schedule. {@link DeltaEvaluator} asks the methods here, which
 * group the terms by what they depend on: an order's end, an operation's start, its mode, or the makespan.
 */
public final class Objective {
    public final Weights weights;
    public final Tactics tactics;

    final TardinessTerm tardiness;
    final MakespanTerm makespan;
    final FlowTimeTerm flowTime;
    final StartShiftTerm startShift;
    final ReassignmentTerm reassignment;
    final BacklogTerm backlog;
    final LateOrdersTerm lateOrders;
    final EarlinessTerm earliness;
    final SetupTimeTerm setupTime;
    final SpendTerm spend;
    final Steering steering;
    final Violations violations;

    /** The terms of the plan's cost that can be above 0. */
    final List<CostTerm> activeTerms;

    /** Whether {@link #adjacencyCost} can be above 0. */
    final boolean pricesAdjacency;

    private final Problem problem;

    /** The price of a late order, spread over the seconds in which a dispatching rule or a move can avoid it. */
    private final double lateOrderRate;

    public Objective(Problem problem) {
        this.problem = problem;
        weights = problem.mapping.shop().policy().weights();
        tactics = problem.mapping.shop().tactics();
        tardiness = new TardinessTerm(problem, weights.tardiness());
        makespan = new MakespanTerm(problem, weights.makespan());
        flowTime = new FlowTimeTerm(problem, weights.flow());
        startShift = new StartShiftTerm(problem, weights.stability());
        reassignment = new ReassignmentTerm(problem, weights.reassignment());
        backlog = new BacklogTerm(problem, weights.backlog());
        lateOrders = new LateOrdersTerm(problem, weights.lateOrders());
        earliness = new EarlinessTerm(problem, weights.earliness());
        setupTime = new SetupTimeTerm(problem, weights.setupTime());
        spend = new SpendTerm(problem, weights.spend());
        lateOrderRate = lateOrders.weight == 0 ? 0 : lateOrders.weight / problem.meanSeconds();
        activeTerms = Stream.of(
                        tardiness,
                        makespan,
                        flowTime,
                        startShift,
                        reassignment,
                        backlog,
                        lateOrders,
                        earliness,
                        setupTime,
                        spend)
                .filter(CostTerm::isActive)
                .toList();
        steering = new Steering(problem, weights, backlog);
        pricesAdjacency = steering.pricesChanges
                || steering.capacity.isActive()
                || activeTerms.contains(setupTime)
                || activeTerms.contains(spend);
        double highestCostRate = 1
                + tardiness.highestRate()
                + makespan.weight
                + flowTime.weight * problem.orders.count
                + (startShift.weight + backlog.weight + steering.backlog.weight) * problem.size
                + reassignment.weight
                + (lateOrders.weight + earliness.weight * steering.usualWeight) * problem.orders.count
                + setupTime.weight * problem.meanSeconds()
                + spend.usualCost();
        violations = new Violations(problem, highestCostRate);
    }

    public static boolean isWithinHorizon(Solution solution) {
        return solution.objective < Violations.BEYOND_HORIZON;
    }

    /** The part of the objective that depends on when an order ends. */
    public double orderCost(int order, int end) {
        return problem.orders.fullyPlanned[order]
                ? tardiness.cost(order, end)
                        + lateOrders.cost(order, end)
                        + flowTime.cost(end)
                        + (steering.pricesOrders ? steering.urgency.cost(order, end) : 0)
                : 0;
    }

    /** As {@link #orderCost}, without the steering. */
    public double plainOrderCost(int order, int end) {
        return problem.orders.fullyPlanned[order]
                ? tardiness.cost(order, end) + lateOrders.cost(order, end) + flowTime.cost(end)
                : 0;
    }

    /** What one more second would add to {@link #orderCost}. */
    public double orderRate(int order, int end) {
        return problem.orders.fullyPlanned[order]
                ? tardiness.rate(order, end)
                        + flowTime.weight
                        + (steering.pricesOrders ? steering.urgency.rate(order, end) : 0)
                : 0;
    }

    /** What a second costs once an order is late. */
    public double lateRate(int order) {
        return orderRate(order, Integer.MAX_VALUE)
                + (problem.orders.due[order] < Integer.MAX_VALUE ? lateOrderRate : 0);
    }

    /** The part that depends on when an operation starts. An early start from {@code freeFrom} on is no start shift. */
    double startCost(int operation, int start, int freeFrom) {
        return backlog.cost(operation, start)
                + steering.startCost(operation, start)
                + startShift.cost(operation, start, freeFrom)
                + violations.pinPenalty(operation, start);
    }

    /** The part that depends on an operation's mode. */
    double modeCost(int operation, int mode) {
        return reassignment.cost(mode)
                + spend.cost(mode)
                + steering.resequencing.machineChangeCost(operation, mode)
                + steering.capacity.modeCost(mode);
    }

    /** The part that depends on which two operations are neighbours on a machine. Either may be the sentinel. */
    double adjacencyCost(int machine, int first, int second) {
        return steering.resequencing.swapCost(machine, first, second)
                + setupTime.cost(machine, first, second)
                + spend.cost(machine, first, second)
                + steering.capacity.setupCost(machine, first, second);
    }

    double makespanCost(int lastEnd) {
        return makespan.cost(lastEnd) + violations.horizonPenalty(lastEnd);
    }

    /** Whether {@link #orderCost} can be above 0. */
    public boolean pricesOrders() {
        return activeTerms.contains(tardiness)
                || activeTerms.contains(flowTime)
                || activeTerms.contains(lateOrders)
                || steering.pricesOrders;
    }

    /** Whether {@link #startCost} can be above 0. */
    boolean pricesStarts() {
        return pricesBacklog() || pricesStartShift() || steering.pricesChanges || problem.uses(Feature.TIMED_PINS);
    }

    public boolean pricesStartShift() {
        return activeTerms.contains(startShift);
    }

    /** Only a running shop has a backlog; a first plan has none. */
    public boolean pricesBacklog() {
        return backlog.isActive() || steering.backlog.isActive();
    }

    /** Whether an operation's mode or its neighbours have a price. */
    public boolean pricesPlaces() {
        return pricesAdjacency || activeTerms.contains(reassignment);
    }

    /** Whether nothing counts but the ends of the orders and of the plan. */
    public boolean pricesOnlyEnds() {
        return !pricesStarts() && !pricesPlaces() && !activeTerms.contains(earliness);
    }

    public boolean pricesOnlyMakespan() {
        return activeTerms.stream().allMatch(makespan::equals) && !steering.isActive();
    }

    /** About what the backlog costs for each second in which a busy machine idles now. */
    public double idleRate() {
        return (backlog.weight + steering.backlog.weight) * backlog.lookAhead / problem.meanSeconds();
    }

    /** Whether the steering keeps a plan close to the reference plan. */
    public boolean pricesChanges() {
        return steering.pricesChanges;
    }

    public boolean pricesDueDates() {
        return weights.tardiness() > 0 || weights.lateOrders() > 0;
    }

    /** Whether an order gains by ending later, as long as it is early. */
    public boolean paysToWait(int order) {
        return earliness.weight * problem.orders.weight[order] > flowTime.weight;
    }

    /** About what the money in a move costs, for each second of an operation. */
    public double spendRate() {
        return spend.usualCost() / problem.meanSeconds();
    }

    /** About the lowest price of a second that the steering sets, or 0 if it sets none. */
    public double lowestSteeringRate() {
        return steering.lowestRate();
    }

    /** What a second of lateness costs for an order of the usual weight. */
    public double usualLateRate() {
        return Math.max(weights.tardiness() * steering.usualWeight, Math.max(weights.flow(), lateOrderRate));
    }

    /** Whether the shop is a running one with due dates, as far as its reference plan or its arrivals show. */
    public boolean expectsMoreOrders() {
        Arrivals arrivals = problem.mapping.shop().learned().arrivals();
        return pricesBacklog() || (pricesDueDates() && arrivals != null && arrivals.count() > 0);
    }
}
