package dev.replan.model.plan;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.replan.model.shop.Allocation;
import dev.replan.model.shop.BuilderStyle;
import dev.replan.model.shop.Labelled;
import dev.replan.model.shop.OperationKey;
import dev.replan.model.shop.ResourceUse;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;

/** One operation's place in a plan. It holds the machine from {@code setupStart} to {@code end}. {@link Allocation}
 * explains the last five components.
 */
@Value.Builder
@BuilderStyle
public record PlannedOperation(
        String order,
        String operation,
        String machine,
        Status status,
        Instant setupStart,
        Instant start,
        Instant end,
        @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean frozen,
        @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean pinned,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<ResourceUse> uses,
        @Nullable String batch,
        @Nullable BigDecimal quantity,
        @Nullable Integer option,
        @Nullable Integer rank) {
    public PlannedOperation {
        uses = List.copyOf(requireNonNullElse(uses, List.of()));
        quantity = quantity == null ? null : quantity.stripTrailingZeros();
    }

    /** What the floor has begun of it. */
    public enum Status implements Labelled {
        PLANNED,
        SETUP,
        RUNNING,
        PAUSED
    }

    public OperationKey key() {
        return new OperationKey(order, operation);
    }

    /** As {@link #key}, but different for the parts of a split lot. */
    public OperationKey entryKey() {
        return quantity == null ? key() : key().partOn(machine);
    }

    public Allocation allocation() {
        return rank == null && option == null && batch == null && quantity == null && uses.isEmpty()
                ? Allocation.NONE
                : new Allocation(rank, option, batch, quantity, uses);
    }

    /** Starts from an operation that is only planned and has no setup. */
    public static PlannedOperationBuilder builder(OperationKey key, String machine, Instant start, Instant end) {
        return new PlannedOperation(
                        key.order(),
                        key.operation(),
                        machine,
                        Status.PLANNED,
                        start,
                        start,
                        end,
                        false,
                        false,
                        List.of(),
                        null,
                        null,
                        null,
                        null)
                .toBuilder();
    }

    public PlannedOperationBuilder toBuilder() {
        return new PlannedOperationBuilder().from(this);
    }
}
