package dev.replan.model.plan;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.replan.model.shop.Algorithm;
import dev.replan.model.shop.BuilderStyle;
import dev.replan.model.shop.Labelled;
import dev.replan.model.shop.OperationKey;
import dev.replan.model.shop.Reference;
import dev.replan.model.shop.ResourceUse;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * When and where each open operation runs.
 *
 * @param version rises with every plan of the shop
 * @param revision the number of events accepted so far
 * @param causes the events that this plan answers
 * @param changes against the plan before; absent in a shop's first plan
 */
@Value.Builder
@BuilderStyle
public record Plan(
        String shop,
        long version,
        long revision,
        Stage stage,
        Instant now,
        List<Cause> causes,
        Score score,
        List<PlannedOperation> operations,
        List<PlannedOrder> orders,
        List<Unscheduled> unscheduled,
        List<Warning> warnings,
        @Nullable PlanChanges changes,
        SearchReport search,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Purchase> purchases) {
    public Plan {
        purchases = requireNonNullElse(purchases, List.of());
    }

    /** How far the answer to a change has come. */
    public enum Stage implements Labelled {
        REPAIRED,
        IMPROVED,
        FINAL
    }

    /** An event, by its identity, and the user who caused it if that is known. */
    public record Cause(
            String source,
            String id,
            String type,
            @Nullable String user,
            @Nullable String about) {}

    /** A quantity that must be bought, because stock and receipts run out. */
    public record Purchase(String material, BigDecimal quantity, Instant neededAt) {
        public Purchase {
            quantity = quantity.stripTrailingZeros();
        }
    }

    /**
     * An operation that cannot be planned.
     *
     * @param missing how much it lacks of {@code material}, if that is the reason
     */
    public record Unscheduled(
            String order,
            String operation,
            String reason,
            @Nullable String material,
            @Nullable BigDecimal missing) {
        public Unscheduled {
            missing = missing == null ? null : missing.stripTrailingZeros();
        }

        public Unscheduled(String order, String operation, String reason) {
            this(order, operation, reason, null, null);
        }

        public OperationKey key() {
            return new OperationKey(order, operation);
        }
    }

    /** Something that a planner should know, with the order and operation it concerns, if any. */
    public record Warning(@Nullable String order, @Nullable String operation, String message) {
        public static Warning about(OperationKey key, String message) {
            return new Warning(key.order(), key.operation(), key + " " + message);
        }
    }

    public Plan published(long version, long revision, Stage stage, List<Cause> causes, @Nullable PlanChanges changes) {
        return toBuilder()
                .version(version)
                .revision(revision)
                .stage(stage)
                .causes(causes)
                .changes(changes)
                .build();
    }

    public Plan withSearch(SearchReport search) {
        return toBuilder().search(search).build();
    }

    /** Takes a lower bound that was found elsewhere, if it is higher than the plan's own. One that this plan disproves is not taken. */
    public Plan withLowerBound(double bound) {
        return bound <= score.lowerBound() || bound > Math.nextUp((float) score.cost())
                ? this
                : toBuilder()
                        .score(score.toBuilder()
                                .lowerBound(Math.min(bound, score.cost()))
                                .build())
                        .build();
    }

    /** The odds of those orders that have any. */
    public List<Odds> odds() {
        return orders.stream()
                .filter(order -> order.endP80() != null)
                .map(order -> new Odds(order.id(), order.onTime(), requireNonNull(order.endP80())))
                .toList();
    }

    /** Odds for an order that is not wholly planned, or that the time has overtaken, are left out. */
    public Plan withOdds(List<Odds> odds) {
        if (odds.isEmpty()) {
            return this;
        }
        Map<String, Odds> byOrder = odds.stream()
                .filter(each -> !each.endP80().isBefore(now))
                .collect(Collectors.toMap(Odds::order, each -> each));
        return toBuilder()
                .orders(orders.stream()
                        .map(order -> {
                            Odds own = order.end() == null ? null : byOrder.get(order.id());
                            return own == null
                                    ? order
                                    : new PlannedOrder(
                                            order.id(),
                                            order.end(),
                                            order.due(),
                                            order.tardiness(),
                                            order.whyLate(),
                                            own.onTime(),
                                            own.endP80(),
                                            order.unitsShort());
                        })
                        .toList())
                .build();
    }

    public Plan withWarnings(List<Warning> more) {
        return toBuilder()
                .warnings(Stream.concat(warnings.stream(), more.stream()).toList())
                .build();
    }

    /** By {@link PlannedOperation#entryKey}. */
    public Map<OperationKey, PlannedOperation> operationsByKey() {
        Map<OperationKey, PlannedOperation> byKey = new LinkedHashMap<>();
        operations.forEach(operation -> byKey.put(operation.entryKey(), operation));
        return byKey;
    }

    /** One use of a person or a tool, with the operation that it is for. */
    public record Assignment(PlannedOperation operation, ResourceUse use) {}

    /** By resource id, each in the order of time. */
    public Map<String, List<Assignment>> usesByResource() {
        return operations.stream()
                .flatMap(operation -> operation.uses().stream().map(use -> new Assignment(operation, use)))
                .sorted(Comparator.comparing(assignment -> assignment.use().from()))
                .collect(Collectors.groupingBy(
                        assignment -> assignment.use().resource(), TreeMap::new, Collectors.toList()));
    }

    /** This plan as the one that later plans should stay close to. */
    public Reference asReference() {
        Map<OperationKey, Reference.Slot> slots = new LinkedHashMap<>();
        // The slot of a split lot is that of its first part that is only planned.
        Stream.concat(
                        operations.stream().filter(operation -> operation.quantity() == null),
                        operations.stream()
                                .filter(operation -> operation.quantity() != null)
                                .sorted(Comparator.comparing((PlannedOperation part) ->
                                                part.status() != PlannedOperation.Status.PLANNED)
                                        .thenComparing(PlannedOperation::start)))
                .filter(operation -> operation.status() != PlannedOperation.Status.RUNNING
                        || !operation.uses().isEmpty()
                        || operation.batch() != null)
                .forEachOrdered(operation -> slots.merge(
                        operation.key(),
                        new Reference.Slot(
                                operation.machine(),
                                operation.setupStart(),
                                operation.start(),
                                operation.allocation(),
                                List.of()),
                        Reference.Slot::withPart));
        return new Reference(version, slots);
    }

    public Sequencing asSequencing() {
        return Sequencing.of(operations);
    }

    /** Starts from an empty final plan with version 1. */
    public static PlanBuilder builder(String shop, Instant now) {
        return new Plan(
                        shop,
                        1,
                        0,
                        Stage.FINAL,
                        now,
                        List.of(),
                        Score.builder().build(),
                        List.of(),
                        List.of(),
                        List.of(),
                        List.of(),
                        null,
                        SearchReport.none(Algorithm.MEMETIC),
                        List.of())
                .toBuilder();
    }

    public PlanBuilder toBuilder() {
        return new PlanBuilder().from(this);
    }
}
