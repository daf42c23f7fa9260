package dev.replan.model.shop;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * A machine. It holds one operation at a time, unless it is unlimited or runs batches.
 *
 * @param calendar its working time; absent, it always works
 * @param family what it is set up for now
 * @param needs in addition to those of each operation
 * @param batchCapacity the total size of the operations that it can run together
 */
@Value.Builder
@BuilderStyle
public record Machine(
        @Required String id,
        @Nullable String group,
        @Nullable String calendar,
        @Nullable String family,
        @Default List<SetupRule> setups,
        @Default List<Downtime> downtime,
        @Default List<Need> needs,
        @Default boolean unlimited,
        @JsonProperty("batch") @Nullable BigDecimal batchCapacity,
        @Default double pricePerHour) {
    public Machine {
        setups = List.copyOf(setups);
        downtime = List.copyOf(downtime);
        needs = List.copyOf(needs);
    }

    public static Machine named(String id) {
        return new Machine(id, null, null, null, List.of(), List.of(), List.of(), false, null, 0);
    }

    public Machine withFamily(@Nullable String family) {
        return toBuilder().family(family).build();
    }

    public Machine withDowntime(List<Downtime> downtime) {
        return toBuilder().downtime(downtime).build();
    }

    public boolean downAt(Instant instant) {
        return downtime.stream().anyMatch(span -> span.covers(instant));
    }

    /** The working time to change over between two families, by the most specific rule. */
    public long setupSeconds(@Nullable String from, @Nullable String to) {
        SetupRule rule = setupRule(from, to);
        return rule == null ? 0 : Durations.wholeSeconds(rule.duration());
    }

    public double setupPrice(@Nullable String from, @Nullable String to) {
        SetupRule rule = setupRule(from, to);
        return rule == null ? 0 : rule.price();
    }

    public boolean runsBatches() {
        return batchCapacity != null;
    }

    private @Nullable SetupRule setupRule(@Nullable String from, @Nullable String to) {
        boolean wildcardsApply = !Objects.equals(from, to);
        int bestRank = Integer.MAX_VALUE;
        SetupRule best = null;
        for (SetupRule rule : setups) {
            boolean anyFrom = rule.from().equals(SetupRule.ANY);
            boolean anyTo = rule.to().equals(SetupRule.ANY);
            int rank = (anyFrom ? 2 : 0) + (anyTo ? 1 : 0);
            boolean matches = (anyFrom ? wildcardsApply : rule.from().equals(from))
                    && (anyTo ? wildcardsApply : rule.to().equals(to));
            if (matches && rank < bestRank) {
                bestRank = rank;
                best = rule;
            }
        }
        return best;
    }

    /** Starts from a machine that always works and needs no setups. */
    public static MachineBuilder builder(String id) {
        return named(id).toBuilder();
    }

    public MachineBuilder toBuilder() {
        return new MachineBuilder().from(this);
    }
}
