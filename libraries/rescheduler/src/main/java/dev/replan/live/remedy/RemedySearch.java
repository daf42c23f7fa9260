package dev.replan.live.remedy;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.replan.engine.Planner;
import dev.replan.events.apply.ShopState;
import dev.replan.events.envelope.EventDraft;
import dev.replan.events.envelope.EventType;
import dev.replan.live.Archive;
import dev.replan.live.Snapshot;
import dev.replan.live.whatif.WhatIf;
import dev.replan.model.json.Json;
import dev.replan.model.plan.Comparison;
import dev.replan.model.plan.Plan;
import dev.replan.model.plan.PlannedOrder;
import dev.replan.model.plan.Sequencing;
import dev.replan.model.shop.InvalidInputException;
import dev.replan.model.shop.Limits;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the changes that help an order most. Each likely one gets a quick plan. The best of each kind, and two pairs of them, then get a
 * search, since that is what follows once the change is made.
 */
public final class RemedySearch {

    /** Plans changed shops with the solver, all at once. */
    public interface Solver {
        /** For each, the proposal if it came in time. */
        List<Optional<Sequencing>> search(List<WhatIf> changes) throws InterruptedException;
    }

    /** Beyond this, so many plans would take minutes, and the memory that other shops need. */
    private static final int MAX_OPERATIONS = 20_000;

    private static final int MAX_SEARCHED = 7;
    private static final Duration QUICK_PLANS_TIME = Duration.ofMillis(1200);
    private static final long MIN_GAIN = 60;

    /** A remedy must take away at least one of this many parts of the lateness. */
    private static final long NOTABLE_PARTS = 20;

    /** Of two measures of one kind, the larger must gain this many times as much. */
    private static final double WORTH_MORE = 1.3;

    /**
     * A measure with its quick plan.
     *
     * @param relief the seconds that the order gains in it
     * @param potential those that it would gain if it also came first on every machine
     */
    private record Trial(Measure measure, WhatIf whatIf, long relief, long potential) {
        long promise() {
            return Math.max(0, Math.max(relief, potential));
        }

        boolean raisesWeight() {
            return measure.kinds().contains(Remedy.Kind.WEIGHT);
        }
    }

    private final Snapshot snapshot;
    private final Instant wallClock;
    private final Plan base;
    private final OrderInPlan subject;
    private int tried;
    private boolean skippedSome;

    /**
     * Takes the snapshot of a shop that exists.
     *
     * @throws InvalidInputException if it has no such open order, or is very large
     */
    public RemedySearch(Snapshot snapshot, Instant wallClock, String order) {
        Limits.require(
                requireNonNull(snapshot.plan()).operations().size(),
                MAX_OPERATIONS,
                "operations in a shop that is asked for remedies");
        this.snapshot = snapshot;
        this.wallClock = wallClock;
        ShopState state = requireNonNull(snapshot.state());
        base = new Planner(state.shop(), state.shop().nowOr(Clock.fixed(wallClock, ZoneOffset.UTC)))
                .retime(requireNonNull(snapshot.plan()).asSequencing())
                .plan();
        subject = OrderInPlan.of(order, state.asConfigured(), base);
    }

    public Remedies run(Solver solver) throws InterruptedException {
        List<Trial> trials = shortlist();
        // A search of the unchanged shop shows what a measure must not take the credit for.
        WhatIf unchanged = whatIf(List.of(
                EventDraft.about(EventType.ORDER_CHANGED, subject.order().id())));
        List<Optional<Sequencing>> proposals = solver.search(
                Stream.concat(Stream.of(unchanged), trials.stream().map(Trial::whatIf))
                        .toList());
        long anyway =
                Math.max(0, relief(orderIn(planOf(unchanged, proposals.get(0))).end()));
        List<Remedy> remedies = IntStream.range(0, trials.size())
                .parallel()
                .mapToObj(i -> remedy(
                        trials.get(i),
                        proposals.get(i + 1),
                        anyway + Math.max(MIN_GAIN, subject.planned().tardiness() / NOTABLE_PARTS)))
                .flatMap(Optional::stream)
                .toList();
        return new Remedies(
                base.shop(),
                requireNonNull(snapshot.plan()).version(),
                base.now(),
                subject.planned(),
                base.score(),
                tried,
                !skippedSome && proposals.stream().allMatch(Optional::isPresent),
                remedies.stream()
                        .filter(remedy -> remedies.stream().noneMatch(single -> makesNeedless(single, remedy)))
                        .sorted(Comparator.comparingLong((Remedy remedy) -> -relief(remedy.end()))
                                .thenComparing(remedy -> remedy.kinds().size())
                                .thenComparingDouble(remedy -> remedy.score().weightedTardiness()))
                        .toList());
    }

    private boolean makesNeedless(Remedy single, Remedy pair) {
        return single.kinds().size() < pair.kinds().size()
                && pair.kinds().containsAll(single.kinds())
                && relief(pair.end()) < relief(single.end()) + MIN_GAIN;
    }

    private List<Trial> shortlist() {
        long deadline = System.nanoTime() + QUICK_PLANS_TIME.toNanos();
        Map<List<Remedy.Kind>, Trial> bestOfKind = new LinkedHashMap<>();
        for (Measure measure : Stream.of(
                        new OrderMeasures(subject).all(),
                        new SupplyMeasures(subject).all(),
                        new OvertimeMeasures(subject).all())
                .flatMap(List::stream)
                .toList()) {
            Trial best = bestOfKind.get(measure.kinds());
            if (best == null || System.nanoTime() < deadline) {
                trial(measure)
                        .filter(trial ->
                                best == null || (double) trial.promise() > WORTH_MORE * (double) best.promise())
                        .ifPresent(trial -> bestOfKind.put(measure.kinds(), trial));
            } else {
                skippedSome = true;
            }
        }
        List<Trial> ranked = bestOfKind.values().stream()
                .sorted(Comparator.comparingLong(trial -> -trial.promise()))
                .toList();
        List<Trial> pairs =
                pairsOf(ranked).flatMap(pair -> trial(pair).stream()).toList();
        Stream<Trial> singles = ranked.stream()
                .sorted(Comparator.comparing(trial -> !trial.measure().needsSearch()));
        return Stream.concat(singles.limit((long) MAX_SEARCHED - pairs.size()), pairs.stream())
                .toList();
    }

    /**
     * The most promising measure goes with the next, and with a higher weight, since what it frees may otherwise go to other orders.
     */
    private static Stream<Measure> pairsOf(List<Trial> ranked) {
        List<Measure> helpful = ranked.stream()
                .filter(trial -> trial.promise() >= MIN_GAIN && !trial.raisesWeight())
                .map(Trial::measure)
                .toList();
        return helpful.stream()
                .limit(1)
                .flatMap(first -> Stream.concat(
                                helpful.stream().skip(1).limit(1),
                                ranked.stream().filter(Trial::raisesWeight).map(Trial::measure))
                        .map(first::and));
    }

    /** Empty if the shop would refuse the measure, as when it passes a limit. */
    private Optional<Trial> trial(Measure measure) {
        try {
            WhatIf whatIf = whatIf(measure.events());
            tried++;
            PlannedOrder order = orderIn(whatIf.plan(Optional.empty()));
            return Optional.of(new Trial(
                    measure,
                    whatIf,
                    relief(order.end()),
                    relief(earliestEnd(order)) - relief(earliestEnd(subject.planned()))));
        } catch (InvalidInputException refused) {
            return Optional.empty();
        }
    }

    private WhatIf whatIf(List<EventDraft> events) {
        return new WhatIf(snapshot, Archive.inMemory(), wallClock, Json.tree(events));
    }

    private static Plan planOf(WhatIf whatIf, Optional<Sequencing> proposal) {
        return proposal.isPresent() ? whatIf.plan(proposal) : whatIf.quickPlan();
    }

    private Optional<Remedy> remedy(Trial trial, Optional<Sequencing> proposal, long leastRelief) {
        Plan plan = planOf(trial.whatIf(), proposal);
        PlannedOrder order = orderIn(plan);
        Instant endBefore = subject.planned().end();
        if (order.end() == null || relief(order.end()) < leastRelief) {
            return Optional.empty();
        }
        List<Comparison.OrderShift> others = Comparison.of(base, plan).orders().stream()
                .filter(shift -> !shift.id().equals(order.id()))
                .toList();
        return Optional.of(new Remedy(
                trial.measure().kinds(),
                trial.measure().summary(),
                trial.measure().events(),
                order.end(),
                order.tardiness(),
                endBefore == null ? 0 : Duration.between(order.end(), endBefore).toSeconds(),
                others.stream().filter(Comparison.OrderShift::suffers).toList(),
                (int) others.stream().filter(shift -> shift.delay() < 0).count(),
                plan.score(),
                proposal.isPresent()));
    }

    /** The seconds gained by ending then. A late order gains nothing more by ending before its due date. */
    private long relief(@Nullable Instant end) {
        PlannedOrder before = subject.planned();
        if (end == null) {
            return 0;
        }
        Instant counted = before.tardiness() > 0 ? Collections.max(List.of(end, requireNonNull(before.due()))) : end;
        return Duration.between(
                        counted, requireNonNullElse(before.end(), base.now().plus(Limits.HORIZON)))
                .toSeconds();
    }

    private static @Nullable Instant earliestEnd(PlannedOrder order) {
        return order.whyLate() == null ? order.end() : order.whyLate().earliestEnd();
    }

    private PlannedOrder orderIn(Plan plan) {
        return plan.orders().stream()
                .filter(order -> order.id().equals(subject.order().id()))
                .findFirst()
                .orElseThrow();
    }
}
