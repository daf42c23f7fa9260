package dev.replan.live.learning.times;

import dev.replan.model.shop.Factor;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Splits the samples' logarithms of real over given time into one effect for each scope, such as a machine or a product's step. An
 * effect counts by the weight of its evidence against how much such scopes differ in this shop (empirical Bayes). So a step with few
 * reports gets what its machine and its product have.
 */
final class Effects {
    private static final int SWEEPS = 4;

    /** Until the reports show otherwise, runs are taken to vary by this much, and single standards to be off by as much. */
    static final double USUAL_SPREAD = 0.3;

    /** All of a shop's standards together are seldom off by more than this. */
    private static final double SHOP_SPREAD = 0.15;

    /** In standard errors. Beyond this, a scope shows that it differs far more than its peers do. */
    private static final double FAR = 3.5;

    /** The degrees of freedom of that heavy tail. */
    private static final double TAIL = 6;

    /** In standard errors. A sample counts as no further than this from the middle of its scope. */
    private static final double CLIP = 2;

    /** A mean predicts held-out values better than nothing does once its square is this many times its variance. */
    static final double HELD_OUT_GAIN = 2;

    private static final class Group {
        final List<Sample> members = new ArrayList<>();
        double effect;
        double estimate;
        double noise;
        double trust;
    }

    private final List<Map<Factor, Group>> levels = new ArrayList<>();
    private final int wideLevels;

    /** Gives each sample its effect. Its first {@code wideLevels} scopes hold for other standards too. */
    Effects(List<Sample> samples, int wideLevels) {
        this.wideLevels = wideLevels;
        for (Sample sample : samples) {
            for (int level = 0; level < sample.scopes().size(); level++) {
                if (level == levels.size()) {
                    levels.add(new LinkedHashMap<>());
                }
                Map<Factor, Group> groups = levels.get(level);
                sample.scopes()
                        .get(level)
                        .ifPresent(scope -> groups.computeIfAbsent(scope, unused -> new Group())
                                .members
                                .add(sample));
            }
        }
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            for (int level = 0; level < levels.size(); level++) {
                fit(levels.get(level).values(), level);
            }
        }
        levels.forEach(level -> level.values()
                .forEach(group ->
                        group.members.forEach(sample -> sample.borrowed *= 1 - group.trust / group.members.size())));
    }

    /** Of all scopes but the narrowest, whose factors follow from their samples' models. */
    Map<Factor, Double> sharedFactors() {
        Map<Factor, Double> factors = new LinkedHashMap<>();
        levels.stream()
                .limit(Math.max(0, levels.size() - 1))
                .forEach(level -> level.forEach((scope, group) -> factors.put(scope, Math.exp(group.effect))));
        return factors;
    }

    private void fit(Collection<Group> groups, int level) {
        // However often one step runs, it says little about the other work on its machine.
        groups.forEach(group -> estimate(group, level < wideLevels ? USUAL_SPREAD * USUAL_SPREAD : 0));
        double between = level == 0 ? SHOP_SPREAD * SHOP_SPREAD : varianceBetween(groups);
        if (level == wideLevels) {
            // A few standards cannot show that all are right.
            between = Math.max(between, Math.pow(USUAL_SPREAD / Math.max(1, groups.size()), 2));
        }
        for (Group group : groups) {
            double square = group.estimate * group.estimate;
            int reports = group.members.stream()
                    .mapToInt(sample -> sample.timings.size())
                    .sum();
            double variance = between
                    + (reports >= Sample.CONVINCING_REPORTS ? Math.max(0, square - FAR * FAR * group.noise) / TAIL : 0);
            boolean isShared = level >= wideLevels || group.members.size() > 1;
            group.trust = isShared && square > HELD_OUT_GAIN * group.noise ? variance / (variance + group.noise) : 0;
            double change = group.trust * group.estimate - group.effect;
            group.effect += change;
            group.members.forEach(sample -> sample.effect += change);
        }
    }

    /** The weighted mean of the group's samples without its own effect, each clipped around their median. */
    private static void estimate(Group group, double ofStandards) {
        double middle =
                Medians.of(group.members.stream().mapToDouble(Sample::residual).toArray());
        double weights = 0;
        double sum = 0;
        for (Sample sample : group.members) {
            double variance = sample.variance + ofStandards;
            double reach = CLIP * Math.sqrt(sample.variance + USUAL_SPREAD * USUAL_SPREAD);
            sum += Math.max(middle - reach, Math.min(middle + reach, sample.residual())) / variance;
            weights += 1 / variance;
        }
        group.estimate = group.effect + sum / weights;
        group.noise = 1 / weights;
    }

    /** What the groups differ by beyond what noise explains. */
    private static double varianceBetween(Collection<Group> groups) {
        double excess = 0;
        double weights = 0;
        for (Group group : groups) {
            double weight = 1 / Math.pow(group.noise + USUAL_SPREAD * USUAL_SPREAD / 4, 2);
            excess += weight * (group.estimate * group.estimate - group.noise);
            weights += weight;
        }
        return weights == 0 ? 0 : Math.max(0, excess / weights);
    }
}
