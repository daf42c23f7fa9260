package dev.replan.model.json;

import dev.replan.model.shop.Arrivals;
import dev.replan.model.shop.Factor;
import dev.replan.model.shop.Learned;
import dev.replan.model.shop.LearnedTimes;
import dev.replan.model.shop.OperationKey;
import dev.replan.model.shop.Tactics;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Reads what a shop has learned. */
final class LearnedReader {
    private static final double MAX_SPREAD = 5;

    private LearnedReader() {}

    static Learned learned(Field learned, ZoneId zone) {
        learned.allow("times", "arrivals", "tactics", "caution");
        return new Learned(
                learned.get("times").orElse(LearnedTimes.NONE, LearnedReader::times),
                learned.get("arrivals").optional(arrivals -> arrivals(arrivals, zone)),
                learned.get("tactics").orElse(Tactics.NONE, LearnedReader::tactics),
                learned.get("caution").orElse(1.0, caution -> within(caution, Factor.LEAST, Factor.MOST)));
    }

    private static LearnedTimes times(Field times) {
        times.allow("reports", "spread", "runs", "setups", "lots");
        return new LearnedTimes(
                count(times.get("reports")),
                times.get("spread").orElse(0.0, spread -> within(spread, 0, MAX_SPREAD)),
                factors(
                        times.get("runs"),
                        factor -> Factor.scopesOfRun(
                                factor.product(),
                                String.valueOf(factor.operation()),
                                String.valueOf(factor.machine()),
                                factor.family())),
                factors(
                        times.get("setups"),
                        factor -> Factor.scopesOfSetup(String.valueOf(factor.machine()), factor.family())),
                factors(
                        times.get("lots"),
                        factor -> List.of(Optional.of(Factor.scopeOfLot(new OperationKey(
                                String.valueOf(factor.order()), String.valueOf(factor.operation())))))));
    }

    private static List<Factor> factors(Field list, Function<Factor, List<Optional<Factor>>> scopes) {
        return list.list(entry -> {
            entry.allow("order", "product", "operation", "machine", "family", "factor", "duration", "perUnit");
            Factor factor = new Factor(
                    entry.get("order").optional(Field::id),
                    entry.get("product").optional(Field::id),
                    entry.get("operation").optional(Field::id),
                    entry.get("machine").optional(Field::id),
                    entry.get("family").optional(Field::id),
                    within(entry.get("factor"), Factor.LEAST, Factor.MOST),
                    entry.get("duration").optional(Field::duration),
                    entry.get("perUnit").optional(Field::duration));
            if (factor.addsTime() && factor.machine() == null) {
                entry.refuse("only the factor of a machine, or of a step on one, adds time");
            }
            if (!scopes.apply(factor).contains(Optional.of(factor.scope()))) {
                entry.refuse("no factor in this list is kept by that combination of names");
            }
            return factor;
        });
    }

    private static Arrivals arrivals(Field arrivals, ZoneId zone) {
        arrivals.allow("since", "count", "latest");
        return new Arrivals(
                arrivals.get("since").instant(zone),
                count(arrivals.get("count")),
                arrivals.get("latest").list(order -> OrderReader.order(order, zone)));
    }

    private static Tactics tactics(Field tactics) {
        tactics.allow("dispatch", "machinePrices");
        return new Tactics(weights(tactics.get("dispatch")), weights(tactics.get("machinePrices")));
    }

    private static Map<String, Double> weights(Field named) {
        if (named.isGiven() && !named.node().isObject()) {
            named.expected("an object");
        }
        Map<String, Double> weights = new HashMap<>();
        named.node()
                .properties()
                .forEach(
                        entry -> weights.put(entry.getKey(), within(named.get(entry.getKey()), 0, Tactics.MAX_WEIGHT)));
        return weights;
    }

    private static int count(Field count) {
        return (int) Math.min(Integer.MAX_VALUE, count.orElse(0L, Field::count));
    }

    private static double within(Field number, double least, double most) {
        Optional<Double> value =
                number.decimal().map(BigDecimal::doubleValue).filter(given -> given >= least && given <= most);
        if (value.isEmpty()) {
            number.expected("a number from "
                    + BigDecimal.valueOf(least).stripTrailingZeros().toPlainString() + " to " + (long) most);
        }
        return value.orElse(1.0);
    }
}
