package dev.replan.model.shop;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * An algorithm and its parameters.
 *
 * @param given the values that replace the algorithm's defaults
 */
public record Tuning(
        Algorithm algorithm, @JsonProperty("parameters") Map<Parameter, Double> given) {
    /** Throws {@link InvalidInputException} for a parameter that the algorithm lacks, or a value out of range. */
    public Tuning {
        given = Collections.unmodifiableMap(new TreeMap<>(given));
        given.forEach((parameter, value) -> {
            if (!algorithm.defaults().containsKey(parameter)) {
                throw unknown(algorithm, parameter.label());
            }
            if (!parameter.allows(value)) {
                throw new InvalidInputException(
                        parameter.label() + ": expected " + parameter.range() + ", found " + value);
            }
        });
    }

    public static Tuning of(Algorithm algorithm) {
        return new Tuning(algorithm, Map.of());
    }

    /** Parameters belong to their algorithm, so they are dropped if it changes. */
    public Tuning switchedTo(Algorithm other) {
        return other == algorithm ? this : of(other);
    }

    public Tuning with(Parameter parameter, double value) {
        Map<Parameter, Double> values = new HashMap<>(given);
        values.put(parameter, value);
        return new Tuning(algorithm, values);
    }

    /** With the parameter that has this label set. */
    public Tuning with(String label, double value) {
        return with(
                algorithm.defaults().keySet().stream()
                        .filter(parameter -> parameter.label().equals(label))
                        .findFirst()
                        .orElseThrow(() -> unknown(algorithm, label)),
                value);
    }

    public double value(Parameter parameter) {
        return requireNonNull(given.getOrDefault(parameter, algorithm.defaults().get(parameter)), parameter.label());
    }

    public int count(Parameter parameter) {
        return (int) value(parameter);
    }

    private static InvalidInputException unknown(Algorithm algorithm, String label) {
        List<String> known =
                algorithm.defaults().keySet().stream().map(Parameter::label).toList();
        return new InvalidInputException(label + ": not a parameter of " + algorithm.label()
                + Spelling.hint(label, known) + "; it has " + String.join(", ", known));
    }
}
