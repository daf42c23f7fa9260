package dev.replan.live.learning;

import dev.replan.model.shop.Factor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * Splits the logarithms of real over given times into one effect for each scope, such as a machine or a product's step.
 * An effect counts by the weight of its evidence against how much such scopes differ in this shop (empirical Bayes). So a
 * step with few reports gets what its machine and its product have, and right routings stay as they are.
 */
final class FactorFit {
    private static final int SWEEPS = 4;

    /** Until the reports show otherwise, runs are taken to vary by this much, and single standards to be off by as much. */
    private static final double USUAL_SPREAD = 0.3;

    /** All of a shop's standards together are seldom off by more than this. */
    private static final double SHOP_SPREAD = 0.15;

    /** The assumed spread counts as this many reports. */
    private static final double ASSUMED_REPORTS = 3;

    /** In spreads. A report counts as no further than this from the middle of its scope, so a forgotten timer weighs little. */
    private static final double CLIP = 2;

    /** In spreads. A report beyond this is left out of the mean. */
    private static final double OUTLIER = 3.5;

    /** With this many reports, a scope can show that it differs far more than its peers do. */
    private static final int CONVINCING_REPORTS = 3;

    /** The degrees of freedom of that heavy tail. */
    private static final double TAIL = 6;

    private static final double MEDIAN_DEVIATIONS_PER_SPREAD = 1.4826;
    private static final double NEGLIGIBLE = 0.015;

    /**
     * One report, with its real over its given time.
     *
     * @param scopes that it belongs to, from the widest on
     * @param standard what has that given time, such as a product's step
     */
    record Observation(List<Optional<Factor>> scopes, Object standard, double ratio) {}

    private static final class Group {
        final List<Integer> members = new ArrayList<>();

        /** Empty unless the scope is wider than one standard. */
        final Set<Object> standards = new HashSet<>();

        double effect;
        double estimate;
        double trust;
    }

    private final List<Map<Factor, Group>> levels = new ArrayList<>();
    private final double[] residuals;
    private double spread;

    /** The first {@code wideLevels} scopes of a report hold for other standards too. */
    FactorFit(List<Observation> observations, int wideLevels) {
        residuals = observations.stream()
                .mapToDouble(each -> Math.log(each.ratio()))
                .toArray();
        for (int index = 0; index < residuals.length; index++) {
            List<Optional<Factor>> scopes = observations.get(index).scopes();
            for (int level = 0; level < scopes.size(); level++) {
                if (level == levels.size()) {
                    levels.add(new LinkedHashMap<>());
                }
                if (scopes.get(level).isPresent()) {
                    Group group =
                            levels.get(level).computeIfAbsent(scopes.get(level).get(), scope -> new Group());
                    group.members.add(index);
                    if (level < wideLevels) {
                        group.standards.add(observations.get(index).standard());
                    }
                }
            }
        }
        measureSpread();
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            for (int level = 0; level < levels.size(); level++) {
                fit(levels.get(level).values(), level == 0, level == wideLevels);
            }
            measureSpread();
        }
    }

    double spread() {
        return spread;
    }

    /** The spread among the reports of one scope, which leans on the shop's where they are few. */
    double spreadOf(Factor scope) {
        List<Integer> members = membersOf(scope);
        double squares = members.stream()
                .mapToDouble(member -> Math.pow(Math.min(OUTLIER * spread, Math.abs(residuals[member])), 2))
                .sum();
        return Math.sqrt((squares + ASSUMED_REPORTS * spread * spread) / (members.size() + ASSUMED_REPORTS));
    }

    int reportsOf(Factor scope) {
        return membersOf(scope).size();
    }

    /** They lead to mean times, which are above the typical ones, since those are what fills a machine. */
    List<Factor> factors() {
        double meanOverTypical = Arrays.stream(residuals)
                .filter(residual -> Math.abs(residual) <= OUTLIER * spread)
                .map(Math::exp)
                .average()
                .orElse(1);
        List<Factor> factors = new ArrayList<>();
        levels.forEach(level -> level.forEach((scope, group) -> {
            double effect = group.effect
                    + (scope.equals(Factor.NEUTRAL)
                            ? Math.log(meanOverTypical) * residuals.length / (residuals.length + ASSUMED_REPORTS)
                            : 0);
            if (Math.abs(effect) > NEGLIGIBLE) {
                factors.add(scope.withFactor(rounded(Math.exp(effect))));
            }
        }));
        return factors;
    }

    static double rounded(double factor) {
        return Math.max(Factor.LEAST, Math.min(Factor.MOST, (double) Math.round(100 * factor) / 100));
    }

    private List<Integer> membersOf(Factor scope) {
        return levels.stream()
                .map(level -> level.get(scope))
                .filter(Objects::nonNull)
                .findFirst()
                .map(group -> group.members)
                .orElse(List.of());
    }

    private void fit(Collection<Group> groups, boolean isWholeShop, boolean areStandards) {
        groups.forEach(this::estimate);
        double between = isWholeShop ? SHOP_SPREAD * SHOP_SPREAD : varianceBetween(groups);
        if (areStandards) {
            // A few standards cannot show that all are right.
            between = Math.max(between, USUAL_SPREAD * USUAL_SPREAD / Math.pow(Math.max(1, groups.size()), 2));
        }
        for (Group group : groups) {
            double noise = noiseOf(group);
            double unexplained = Math.max(0, group.estimate * group.estimate - OUTLIER * OUTLIER * noise);
            double variance = between + (group.members.size() >= CONVINCING_REPORTS ? unexplained / TAIL : 0);
            group.trust = variance / (variance + noise);
            double change = group.trust * group.estimate - group.effect;
            group.effect += change;
            group.members.forEach(member -> residuals[member] -= change);
        }
    }

    /** The mean of the group's reports without its own effect, each clipped around their median. Too few have no median to trust. */
    private void estimate(Group group) {
        double[] own = group.members.stream()
                .mapToDouble(member -> residuals[member] + group.effect)
                .toArray();
        double middle = own.length >= CONVINCING_REPORTS ? median(own) : 0;
        double reach = (own.length >= CONVINCING_REPORTS ? CLIP : OUTLIER) * spread;
        group.estimate = Arrays.stream(own)
                .map(value -> Math.max(middle - reach, Math.min(middle + reach, value)))
                .average()
                .orElse(0);
    }

    /** The variance of a group's estimate. However often one step runs, it says little about the other work on its machine. */
    private double noiseOf(Group group) {
        return spread * spread / group.members.size()
                + (group.standards.isEmpty() ? 0 : USUAL_SPREAD * USUAL_SPREAD / group.standards.size());
    }

    /** What the groups differ by beyond what noise explains. */
    private double varianceBetween(Collection<Group> groups) {
        double excess = 0;
        double weights = 0;
        for (Group group : groups) {
            double noise = noiseOf(group);
            double weight = 1 / Math.pow(noise + spread * spread / 4, 2);
            excess += weight * (group.estimate * group.estimate - noise);
            weights += weight;
        }
        return weights == 0 ? 0 : Math.max(0, excess / weights);
    }

    /** Each fitted effect has taken up some of the noise, which is given back. */
    private void measureSpread() {
        double middle = median(residuals);
        double seen = MEDIAN_DEVIATIONS_PER_SPREAD
                * median(Arrays.stream(residuals)
                        .map(value -> Math.abs(value - middle))
                        .toArray());
        double fitted = levels.stream()
                .flatMap(level -> level.values().stream())
                .mapToDouble(group -> group.trust)
                .sum();
        double free = Math.max(residuals.length / 2.0, residuals.length - fitted);
        spread = Math.sqrt((residuals.length * seen * seen + ASSUMED_REPORTS * USUAL_SPREAD * USUAL_SPREAD)
                / (free + ASSUMED_REPORTS));
    }

    private static double median(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return sorted.length == 0 ? 0 : (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
    }
}
