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
            RecordReader.of(Factor.class).replacing("factor", LearnedReader::factor);
    private static final RecordReader<LearnedTimes> TIMES = RecordReader.of(LearnedTimes.class)
            .with("spread", (spread, zone) -> within(spread, 0, MAX_SPREAD))
            .with("runs", factors(LearnedReader::scopesOfRun))
            .with("setups", factors(setup -> Factor.scopesOfSetup(String.valueOf(setup.machine()), setup.family())))
            .with("lots", factors(LearnedReader::scopesOfLot));
    private static final RecordReader<Learned> LEARNED = RecordReader.of(Learned.class)
            .with("times", TIMES::read)
            .with("tactics", (tactics, zone) -> tactics(tactics))
            .with("caution", LearnedReader::factor)
            .over(Learned.NONE);

    private LearnedReader() {}

    static Learned learned(Field learned, ZoneId zone) {
        return LEARNED.read(learned, zone);
    }

    private static List<Optional<Factor>> scopesOfRun(Factor run) {
        return Factor.scopesOfRun(
                run.product(), String.valueOf(run.operation()), String.valueOf(run.machine()), run.family());
    }

    private static List<Optional<Factor>> scopesOfLot(Factor lot) {
        OperationKey key = new OperationKey(String.valueOf(lot.order()), String.valueOf(lot.operation()));
        return List.of(Optional.of(Factor.scopeOfLot(key)));
    }

    private static Reading factors(Function<Factor, List<Optional<Factor>>> scopes) {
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

    private static double factor(Field number, ZoneId unused) {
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
