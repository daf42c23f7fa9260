package dev.replan.live.learning;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.replan.model.change.EntryTree;
import dev.replan.model.event.Event;
import dev.replan.model.event.EventType;
import dev.replan.model.event.Events;
import dev.replan.model.event.LoggedOrder;
import dev.replan.model.event.LotCount;
import dev.replan.model.plan.Odds;
import dev.replan.model.plan.Plan;
import dev.replan.model.plan.PlannedOrder;
import dev.replan.model.shop.Arrivals;
import dev.replan.model.shop.Catalogue;
import dev.replan.model.shop.ClosedOrder;
import dev.replan.model.shop.Factor;
import dev.replan.model.shop.Learned;
import dev.replan.model.shop.LearnedRoutings;
import dev.replan.model.shop.LearnedTimes;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.Operation;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Policy;
import dev.replan.model.shop.Progress;
import dev.replan.model.shop.SetupRule;
import dev.replan.model.shop.Shop;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Learns from one shop's events within one transaction. */
public final class Learner {
    /** The times are fitted again after this many new records, or after this share of those that they rest on. */
    private static final int MIN_NEW_RECORDS = 5;

    private static final int PARTS_BETWEEN_FITS = 20;

    /** With this share of a lot made, its own pace counts as much as what is known of such work. */
    private static final double TELLING_SHARE = 0.15;

    /** A count that says more than this is more likely a wrong count. */
    private static final double MAX_PACE = 4;

    private static final int MAX_PROMISES = 100;

    /** By how much one order's outcome changes the logarithm of the forecast's caution (after Gibbs and Candès 2021). */
    private static final double CAUTION_STEP = 0.01;

    private static final double MAX_CAUTION = 1.6;

    /**
     * What must be kept between transactions, beyond what the shop has {@link Learned}.
     *
     * @param unfitted how many records have come since the times were fitted
     */
    public record Pending(int unfitted, List<Promise> promises) {
        public static final Pending NONE = new Pending(0, List.of());
    }

    private final FloorHistory history;
    private final List<Promise> promises;
    private int unfitted;
    private boolean mustRefit;

    public Learner(Pending pending, FloorHistory history) {
        this.history = history;
        this.promises = new ArrayList<>(pending.promises());
        this.unfitted = pending.unfitted();
    }

    public Pending pending() {
        return new Pending(unfitted, List.copyOf(promises));
    }

    /** Records what an event tells, and returns what the shop has then learned. {@code plan} was in force when it came. */
    public Learned after(Event event, Events.Applied applied, @Nullable Shop before, @Nullable Plan plan, Instant now) {
        Shop shop = requireNonNull(applied.state()).shop();
        boolean isPast = event.type() == EventType.HISTORY_RECORDED;
        applied.work().forEach(isPast ? history::addPast : history::add);
        unfitted += applied.work().size();
        mustRefit |=
                isPast || (!applied.effect().fields().isEmpty() && before != null && hasOtherGivenTimes(before, shop));
        if (applied.milestone() != null && plan != null) {
            Adherence.of(applied.milestone(), plan, shop).ifPresent(history::add);
        }
        applied.effect().fields().stream()
                .filter(change -> change.field().equals(EntryTree.STATUS) && change.after() == null)
                .forEach(reopened -> history.removeShipment(reopened.entry().id()));
        Learned learned = withArrivals(shop, event, before, now);
        for (ClosedOrder closed : applied.closed()) {
            learned = withClosed(closed, learned);
        }
        return applied.count() == null || shop.policy().durations() == Policy.TimeBasis.GIVEN
                ? learned
                : withPace(applied.count(), shop, learned);
    }

    /** What the shop has learned, with its times fitted anew if that is due. */
    public Learned refitted(Shop shop) {
        Learned learned = shop.learned();
        LearnedTimes times = learned.times();
        if (mustRefit || unfitted >= Math.max(MIN_NEW_RECORDS, times.reports() / PARTS_BETWEEN_FITS)) {
            times = new TimeStudy(shop, history.latestWork(TimeStudy.RECORDS)).times();
            unfitted = 0;
            mustRefit = false;
        }
        return learned.withTimes(times.withLots(learned.times().lots().stream()
                .filter(lot -> isUnderWay(lot, shop))
                .toList()));
    }

    /** Remembers some of a published plan's promises, to see whether they hold. */
    public void promised(Plan plan) {
        Set<String> open = plan.orders().stream().map(PlannedOrder::id).collect(Collectors.toSet());
        promises.removeIf(promise -> !open.contains(promise.order()));
        Set<String> known = promises.stream().map(Promise::order).collect(Collectors.toSet());
        List<Odds> odds = plan.odds();
        // The newest orders come last, and their promises are the ones that customers get.
        for (int i = odds.size() - 1;
                i >= 0
                        && promises.size() < MAX_PROMISES
                        && !known.contains(odds.get(i).order());
                i--) {
            promises.add(new Promise(odds.get(i).order(), odds.get(i).endP80()));
        }
    }

    public void forget() {
        promises.clear();
        unfitted = 0;
    }

    /** The orders that a shop has from the start, or that refill an empty one, are a backlog and no arrivals. */
    private static Learned withArrivals(Shop shop, Event event, @Nullable Shop before, Instant now) {
        Learned learned = shop.learned();
        Set<String> added = new HashSet<>(event.newOrderIds());
        if (added.isEmpty() || before == null || (before.orders().isEmpty() && added.size() > 1)) {
            return learned.arrivals() == null ? learned.withArrivals(new Arrivals(now, 0, List.of())) : learned;
        }
        before.orders().forEach(order -> added.remove(order.id()));
        return learned.withArrivals(requireNonNullElse(learned.arrivals(), new Arrivals(now, 0, List.of()))
                .with(
                        shop.orders().stream()
                                .filter(order -> added.contains(order.id()))
                                .toList(),
                        now));
    }

    private Learned withClosed(ClosedOrder closed, Learned learned) {
        if (closed.outcome() == ClosedOrder.Outcome.CANCELLED || closed.history() == null) {
            history.removeShipment(closed.id());
            return learned;
        }
        Order order = LoggedOrder.ofHistory(closed.history()).order();
        Instant end = order.progress().values().stream()
                .map(Progress::since)
                .max(Comparator.naturalOrder())
                .filter(closed.readyAt()::isAfter)
                .orElse(closed.readyAt());
        history.add(new FloorHistory.Shipment(order.id(), end, order.due(), order.weight()));
        Optional<Promise> promise = promises.stream()
                .filter(each -> each.order().equals(order.id()))
                .findFirst();
        if (promise.isEmpty()) {
            return learned;
        }
        promises.remove(promise.get());
        double kept = end.isAfter(promise.get().endP80()) ? 0 : 1;
        double caution = learned.caution() * Math.exp(CAUTION_STEP * (Odds.PROMISED_SHARE - kept));
        return learned.withCaution(Math.max(1 / MAX_CAUTION, Math.min(MAX_CAUTION, caution)));
    }

    private static Learned withPace(LotCount count, Shop shop, Learned learned) {
        Order order = shop.order(count.lot().order()).orElse(null);
        if (order == null) {
            return learned;
        }
        Operation step = new Catalogue(shop)
                .routing(order).stream()
                        .filter(each -> each.id().equals(count.lot().operation()))
                        .findFirst()
                        .orElseThrow();
        double own = count.pace()
                / new LearnedRoutings(shop, learned.times()).runFactor(order.product(), step, count.machine());
        double factor = Math.pow(
                Math.max(1 / MAX_PACE, Math.min(MAX_PACE, own)), count.share() / (count.share() + TELLING_SHARE));
        Factor scope = Factor.scopeOfLot(count.lot());
        return learned.withTimes(learned.times()
                .withLots(Stream.concat(
                                learned.times().lots().stream()
                                        .filter(other -> !other.withFactor(1).equals(scope)),
                                Stream.of(scope.withFactor(FactorFit.rounded(factor))))
                        .toList()));
    }

    /** A factor on a routing that has been corrected would correct it twice. */
    private static boolean hasOtherGivenTimes(Shop before, Shop after) {
        Function<Shop, List<List<SetupRule>>> setups =
                shop -> shop.machines().stream().map(Machine::setups).toList();
        return !after.learned().times().equals(LearnedTimes.NONE)
                && !(before.products().equals(after.products())
                        && setups.apply(before).equals(setups.apply(after)));
    }

    private static boolean isUnderWay(Factor lot, Shop shop) {
        return shop.order(requireNonNull(lot.order()))
                .map(order -> order.progress().get(lot.operation()))
                .filter(Progress::underWay)
                .isPresent();
    }
}
