package dev.replan.engine;

import dev.replan.engine.construct.DispatchRule;
import dev.replan.engine.forecast.FutureOrders;
import dev.replan.engine.forecast.Futures;
import dev.replan.engine.parameters.Forecasting;
import dev.replan.engine.parameters.TacticsTuning;
import dev.replan.engine.runtime.Budget;
import dev.replan.model.shop.Catalogue;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Reference;
import dev.replan.model.shop.Shop;
import dev.replan.model.shop.Tactics;
import dev.replan.model.shop.Weights;
import java.time.Clock;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/**
 * Finds the tactics that suit a shop, by playing orders like its recent ones with times like its real ones. {@link #run}
 * it once; {@link #cancel} it from any thread.
 */
public final class TacticsTuner {
    private final Shop shop;
    private final Instant now;
    private final SearchOptions options;
    private final Budget budget;

    /** Of the options, the time, the iterations and the random seed count. An iteration plays one operation. */
    public TacticsTuner(Shop shop, SearchOptions options) {
        this.shop = shop.withReference(Reference.NONE);
        this.now = shop.nowOr(Clock.systemUTC());
        this.options = options;
        this.budget = new Budget(System.nanoTime(), options.time(), 0, null);
    }

    /** Whether a shop has enough history, and prices the ends of its orders. */
    public static boolean canTune(Shop shop) {
        Weights weights = shop.policy().weights();
        return shop.learned().times().reports() >= Forecasting.MIN_REPORTS
                && weights.tardiness() + weights.flow() + weights.lateOrders() > 0
                && shop.orders().stream().mapToInt(routingSize(shop)).sum() <= TacticsTuning.MAX_SIZE
                && new FutureOrders(shop, shop.nowOr(Clock.systemUTC())).areKnown();
    }

    public void cancel() {
        budget.cancel();
    }

    /** A shop that cannot be tuned keeps the tactics that it has. */
    public Tactics run() {
        if (!canTune(shop)) {
            return shop.learned().tactics();
        }
        SplittableRandom random = new SplittableRandom(options.randomSeed());
        Futures fitting = new Futures(shop, now, TacticsTuning.FUTURES, random);
        DispatchRule current = DispatchRule.defaultFor(fitting.objective());
        DispatchRule fitted = climb(current, fitting, random);
        if (budget.isCancelled()) {
            return shop.learned().tactics();
        }
        Futures testing = new Futures(shop, now, TacticsTuning.FUTURES, random);
        DispatchRule rule = testing.cost(fitted, 1) < testing.cost(current, 1) ? fitted : current;
        return new Tactics(rule.byName(), prices(rule, testing));
    }

    private DispatchRule climb(DispatchRule start, Futures futures, SplittableRandom random) {
        long tries =
                options.iterations() > 0 ? options.iterations() / Math.max(1, futures.size()) : TacticsTuning.MAX_TRIES;
        DispatchRule best = start;
        double lowest = futures.cost(best, 1);
        for (; tries > 0 && !budget.isOver(); tries--) {
            DispatchRule tried = best.mutated(random, TacticsTuning.STEP_SPREAD);
            double cost = futures.cost(tried, 1);
            if (cost < lowest) {
                lowest = cost;
                best = tried;
            }
        }
        return best;
    }

    /** The cost of one more second of work, shared out among the machines as their queues would grow. */
    private Map<String, Double> prices(DispatchRule rule, Futures futures) {
        double[] work = futures.work();
        double[] capacity = futures.capacity();
        double[] congestion = new double[work.length];
        for (int[] group : futures.groups()) {
            double load = Math.min(1, sum(work, group) / Math.max(1, sum(capacity, group)));
            Arrays.stream(group)
                    .forEach(machine -> congestion[machine] = load / Math.pow(TacticsTuning.SATURATION - load, 2));
        }
        double allWork = Arrays.stream(work).sum();
        double meanCongestion = IntStream.range(0, work.length)
                        .mapToDouble(machine -> work[machine] * congestion[machine])
                        .sum()
                / allWork;
        double change = TacticsTuning.PACE_CHANGE;
        double slope = (futures.cost(rule, 1 + change) - futures.cost(rule, 1 - change)) / (2 * change);
        double meanPrice = Math.min(
                TacticsTuning.MAX_PRICE,
                TacticsTuning.FUTURE_SHARE
                        * Math.max(0, slope)
                        / (allWork * futures.objective().usualLateRate()));
        Map<String, Double> prices = new HashMap<>();
        for (int machine = 0; allWork > 0 && machine < work.length; machine++) {
            String id = shop.machines().get(machine).id();
            double share = TacticsTuning.COMMON_SHARE
                    + (1 - TacticsTuning.COMMON_SHARE) * congestion[machine] / meanCongestion;
            double measured = meanPrice * share;
            double old = shop.learned().tactics().machinePrices().getOrDefault(id, measured);
            prices.put(id, (double) Math.round(100 * (old + TacticsTuning.NEW_SHARE * (measured - old))) / 100);
        }
        return prices;
    }

    private static double sum(double[] byMachine, int[] group) {
        return Arrays.stream(group).mapToDouble(machine -> byMachine[machine]).sum();
    }

    private static ToIntFunction<Order> routingSize(Shop shop) {
        Catalogue catalogue = new Catalogue(shop);
        return order -> catalogue.routing(order).size();
    }
}
