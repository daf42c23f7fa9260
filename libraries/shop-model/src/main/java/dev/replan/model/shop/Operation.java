package dev.replan.model.shop;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * One step of a routing.
 *
 * @param after the operations it follows; absent, the one listed before it
 * @param waitAfter elapsed time before its successors may start
 * @param transferQuantity its successors may start once this many units are done
 * @param maxWait its successors start at most this long after its end
 * @param minSplitQuantity if present, its lot may be divided among its machines in parts of at least this many units
 * @param size the space that its lot takes in a batch
 * @param sizePerUnit the space that each unit takes there
 * @param maxDuration the longest batch that it may be in
 */
@Value.Builder
@BuilderStyle
public record Operation(
        @Required String id,
        List<Option> options,
        @Nullable List<String> after,
        @Nullable String family,
        @Default("true") boolean interruptible,
        @JsonProperty("wait") @Default("0") Duration waitAfter,
        @Default List<MaterialUse> consumes,
        @Default List<MaterialUse> produces,
        @Nullable BigDecimal transferQuantity,
        @Nullable Duration maxWait,
        @JsonProperty("split") @Nullable BigDecimal minSplitQuantity,
        @Nullable BigDecimal size,
        @Nullable BigDecimal sizePerUnit,
        @Nullable Duration maxDuration) {
    public Operation {
        options = List.copyOf(options);
        consumes = List.copyOf(consumes);
        produces = List.copyOf(produces);
        after = after == null ? null : List.copyOf(after);
    }

    public static Operation of(String id, List<Option> options) {
        return new Operation(
                id, options, null, null, true, Duration.ZERO, List.of(), List.of(), null, null, null, null, null, null);
    }

    /** The space that so many units take in a batch, in millionths. */
    public long sizeOf(BigDecimal units) {
        return size == null && sizePerUnit == null
                ? Amounts.ONE
                : Amounts.fixed(requireNonNullElse(size, BigDecimal.ZERO)
                        .add(requireNonNullElse(sizePerUnit, BigDecimal.ZERO).multiply(units)));
    }

    /** A part with a {@code maxDuration} must not stay in its oven over a break either. */
    public boolean mayPause() {
        return interruptible && maxDuration == null;
    }

    /** Starts from an interruptible operation that follows the one listed before it. */
    public static OperationBuilder builder(String id) {
        return of(id, List.of()).toBuilder();
    }

    public OperationBuilder toBuilder() {
        return new OperationBuilder().from(this);
    }
}
