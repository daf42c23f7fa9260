package dev.replan.model.json;

import dev.replan.model.shop.Algorithm;
import dev.replan.model.shop.Durations;
import dev.replan.model.shop.Limits;
import dev.replan.model.shop.Parameter;
import dev.replan.model.shop.Policy;
import dev.replan.model.shop.Tuning;
import dev.replan.model.shop.Weights;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.ZoneId;
import java.util.Optional;
import java.util.Set;

/** Reads a policy, whose fields default to those of an earlier one. */
final class PolicyReader {

    private PolicyReader() {}

    static Policy policy(Field policy, ZoneId zone, Policy base) {
        return RecordReader.of(Policy.class)
                .with("weights", PolicyReader::weights)
                .with("timeLimit", (limit, unused) -> timeLimit(limit))
                .over(base)
                .replacing("tuning", (fields, unused) -> tuning(fields, base.tuning()))
                .read(policy, zone);
    }

    private static Weights weights(Field weights, ZoneId zone) {
        RecordReader<Weights> reader = RecordReader.of(Weights.class);
        weights.allowOnly(reader.names().toArray(String[]::new));
        return reader.fieldsOf(weights, zone);
    }

    private static Duration timeLimit(Field field) {
        Duration limit = field.duration();
        if (limit.compareTo(Limits.TIME_LIMIT) > 0) {
            field.refuse("longer than the limit of " + Durations.inWords(Limits.TIME_LIMIT.toSeconds()));
        }
        return limit;
    }

    private static Tuning tuning(Field policy, Tuning base) {
        int problemsBefore = policy.problemCount();
        Algorithm algorithm = policy.get("algorithm").orElse(base.algorithm(), name -> name.label(Algorithm.class));
        Field parameters = policy.get("parameters");
        if (!parameters.isGiven() || policy.problemCount() > problemsBefore) {
            return base.switchedTo(algorithm);
        }
        Set<Parameter> known = algorithm.defaults().keySet();
        parameters.allowOnly(known.stream().map(Parameter::label).toArray(String[]::new));
        Tuning tuning = Tuning.of(algorithm);
        for (Parameter parameter : known) {
            Field value = parameters.get(parameter.label());
            Optional<Double> number =
                    value.decimal().map(BigDecimal::doubleValue).filter(parameter::allows);
            if (number.isPresent()) {
                tuning = tuning.with(parameter, number.get());
            } else if (value.isGiven()) {
                value.expected(parameter.range());
            }
        }
        return tuning;
    }
}
