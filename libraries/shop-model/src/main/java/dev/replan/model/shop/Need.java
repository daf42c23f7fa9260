package dev.replan.model.shop;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * People or tools without which work cannot advance.
 *
 * @param resource a resource's id, or a skill
 * @param amount 0.5 lets one person tend two machines. More than 1 may be shared out, in whole units.
 */
public record Need(
        @Required String resource,
        @Default("1") BigDecimal amount,
        @Default("all") During during) {
    /** The part of an operation for which a need holds. */
    public enum During implements Labelled {
        ALL,
        SETUP,
        RUN
    }

    public Need {
        amount = amount.stripTrailingZeros();
    }

    /** One unit, for the setup and the run. */
    public static Need of(String resource) {
        return new Need(resource, BigDecimal.ONE, During.ALL);
    }

    public static List<Need> forSetup(List<Need> needs) {
        return without(During.RUN, needs);
    }

    public static List<Need> forRun(List<Need> needs) {
        return without(During.SETUP, needs);
    }

    private static List<Need> without(During phase, List<Need> needs) {
        if (needs.isEmpty()) {
            return needs;
        }
        List<Need> kept = new ArrayList<>(needs.size());
        for (Need need : needs) {
            if (need.during != phase) {
                kept.add(need);
            }
        }
        return Collections.unmodifiableList(kept);
    }

    public boolean duringSetup() {
        return during != During.RUN;
    }

    public boolean duringRun() {
        return during != During.SETUP;
    }

    public long fixedAmount() {
        return Amounts.fixed(amount);
    }

    /** How much of {@code wanted} a resource with so much {@code free} can give: all of it, or whole units. */
    public static long share(long wanted, long free) {
        return free >= wanted ? wanted : Math.max(0, free) / Amounts.ONE * Amounts.ONE;
    }
}
