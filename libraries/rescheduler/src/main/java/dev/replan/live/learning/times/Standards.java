package dev.replan.live.learning.times;

import dev.replan.events.apply.worked.WorkRecord;
import dev.replan.model.shop.Catalogue;
import dev.replan.model.shop.Factor;
import dev.replan.model.shop.LearnedTimes;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.Operation;
import dev.replan.model.shop.Option;
import dev.replan.model.shop.Policy;
import dev.replan.model.shop.SetupRule;
import dev.replan.model.shop.Shop;
import dev.replan.rules.learned.LearnedRoutings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * A shop's given times beside the learned ones.
 *
 * @param durations which of them its plans use
 * @param reports how many timed runs the learned ones rest on
 */
public record Standards(String shop, Policy.TimeBasis durations, int reports, List<Run> runs, List<Setup> setups) {

    /** A fixed time and a time for each unit. */
    public record Time(Duration duration, Duration perUnit) {}

    /**
     * One step of a product on one machine.
     *
     * @param factor the learned over the given time, for a lot of the mean size
     * @param spread about two runs in three lie within this factor of the typical one
     * @param reports of this very step on this machine; with few, the time is borrowed from similar work
     */
    public record Run(
            String product,
            String operation,
            String machine,
            Time given,
            Time learned,
            double factor,
            double spread,
            int reports) {}

    /** One of a machine's setup rules, or the part of it that leads to one family. */
    public record Setup(
            String machine,
            String from,
            String to,
            Duration given,
            Duration learned,
            double factor,
            double spread,
            int reports) {}

    /** Takes the shop's latest records, the newest first. */
    public static Standards of(Shop shop, List<WorkRecord> latest) {
        TimeStudy study = new TimeStudy(shop, latest);
        LearnedTimes times = study.times();
        LearnedRoutings learned = new LearnedRoutings(shop, times);
        return new Standards(
                shop.id(),
                shop.policy().durations(),
                times.reports(),
                runs(shop, study.runs, learned),
                setups(shop, study.setups, learned));
    }

    /** An order that names a product but brings its own routing stands for that product, if the shop has no other routing for it. */
    private static List<Run> runs(Shop shop, FactorFit fit, LearnedRoutings learned) {
        Map<String, List<Operation>> routings = new LinkedHashMap<>();
        shop.products().forEach(product -> routings.put(product.id(), product.operations()));
        shop.orders().stream()
                .filter(order -> order.product() != null)
                .forEach(order -> routings.putIfAbsent(order.product(), order.operations()));
        Catalogue catalogue = new Catalogue(shop);
        List<Run> runs = new ArrayList<>();
        routings.forEach((product, routing) ->
                routing.forEach(step -> catalogue.optionsByMachine(step).forEach((machine, option) -> {
                    Option time = learned.run(product, step, machine, option);
                    Factor scope = new Factor(null, product, step.id(), machine, null, 1);
                    runs.add(new Run(
                            product,
                            step.id(),
                            machine,
                            new Time(option.duration(), option.perUnit()),
                            new Time(time.duration(), time.perUnit()),
                            FactorFit.rounded(ratio(
                                    time,
                                    option,
                                    fit.meanQuantityOf(
                                            fit.reportsOf(scope) > 0
                                                    ? scope
                                                    : new Factor(null, null, null, machine, null, 1)))),
                            FactorFit.rounded(Math.exp(fit.spreadOf(scope))),
                            fit.reportsOf(scope)));
                })));
        return runs;
    }

    private static List<Setup> setups(Shop shop, FactorFit fit, LearnedRoutings learned) {
        List<Setup> setups = new ArrayList<>();
        for (Machine machine : shop.machines()) {
            for (SetupRule rule : learned.setupRules(machine)) {
                double factor = learned.setupFactor(machine.id(), rule.to());
                Factor scope = new Factor(
                        null, null, null, machine.id(), rule.to().equals(SetupRule.ANY) ? null : rule.to(), 1);
                setups.add(new Setup(
                        machine.id(),
                        rule.from(),
                        rule.to(),
                        rule.duration(),
                        LearnedRoutings.scaled(rule.duration(), factor),
                        FactorFit.rounded(factor),
                        FactorFit.rounded(Math.exp(fit.spreadOf(scope))),
                        fit.reportsOf(scope)));
            }
        }
        return setups;
    }

    private static double ratio(Option learned, Option given, double quantity) {
        ToDoubleFunction<Option> millis = option -> (double) option.duration().toMillis()
                + quantity * (double) option.perUnit().toMillis();
        return millis.applyAsDouble(given) == 0 ? 1 : millis.applyAsDouble(learned) / millis.applyAsDouble(given);
    }
}
