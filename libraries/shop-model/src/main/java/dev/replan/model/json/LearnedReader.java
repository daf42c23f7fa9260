package dev.replan.model.json;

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
    private static final RecordReader<Factor> FACTOR =
            new RecordReader<>(Factor.class, Map.of("factor", (factor, zone) -> factor(factor)));
    private static final RecordReader<LearnedTimes> TIMES = new RecordReader<>(
            LearnedTimes.class,
            Map.of(
                    "spread", (spread, zone) -> spread.orElse(0.0, given -> within(given, 0, MAX_SPREAD)),
                    "runs",
                            factors(run -> Factor.scopesOfRun(
                                    run.product(),
                                    String.valueOf(run.operation()),
                                    String.valueOf(run.machine()),
                                    run.family())),
                    "setups", factors(setup -> Factor.scopesOfSetup(String.valueOf(setup.machine()), setup.family())),
                    "lots",
                            factors(lot -> List.of(Optional.of(Factor.scopeOfLot(new OperationKey(
                                    String.valueOf(lot.order()), String.valueOf(lot.operation()))))))));
    private static final RecordReader<Learned> LEARNED = new RecordReader<>(
            Learned.class,
            Map.of(
                    "times", (times, zone) -> times.orElse(LearnedTimes.NONE, given -> TIMES.read(given, zone)),
                    "tactics", (tactics, zone) -> tactics.orElse(Tactics.NONE, LearnedReader::tactics),
                    "caution", (caution, zone) -> caution.orElse(1.0, LearnedReader::factor)));

    private LearnedReader() {}

    static Learned learned(Field learned, ZoneId zone) {
        return LEARNED.read(learned, zone);
    }

    private static RecordReader.Reading factors(Function<Factor, List<Optional<Factor>>> scopes) {
        return (list, zone) -> list.list(entry -> {
            Factor factor = FACTOR.read(entry, zone);
            if (factor.addsTime() && factor.machine() == null) {
                entry.refuse("only the factor of a machine, or of a step on one, adds time");
            }
            if (!scopes.apply(factor).contains(Optional.of(factor.scope()))) {
                entry.refuse("no factor in this list is kept by that combination of names");
            }
            return factor;
        });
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

    private static double factor(Field number) {
        return within(number, Factor.LEAST, Factor.MOST);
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
