package dev.replan.model.check;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.replan.model.json.Field;
import dev.replan.model.json.Json;
import dev.replan.model.json.SupplyReader;
import dev.replan.model.plan.Plan;
import dev.replan.model.plan.PlannedOperation;
import dev.replan.model.plan.PlannedOrder;
import dev.replan.model.plan.Score;
import dev.replan.model.shop.Allocation;
import dev.replan.model.shop.OperationKey;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What a plan claims. A plan from elsewhere may give no more than its operations.
 *
 * @param figures the fields of its score, by name
 */
public record StatedPlan(
        @Nullable Instant now,
        @Nullable Long version,
        List<PlannedOperation> operations,
        List<OperationKey> unscheduled,
        List<OperationKey> warnedAbout,
        List<PlannedOrder> orders,
        Map<String, Double> figures,
        List<Plan.Purchase> purchases) {

    public static StatedPlan of(Plan plan) {
        Score score = plan.score();
        return new StatedPlan(
                plan.now(),
                plan.version(),
                plan.operations(),
                plan.unscheduled().stream().map(Plan.Unscheduled::key).toList(),
                plan.warnings().stream()
                        .map(warning -> new OperationKey(
                                requireNonNullElse(warning.order(), ""), requireNonNullElse(warning.operation(), "")))
                        .toList(),
                plan.orders(),
                figures(Json.tree(score)),
                plan.purchases());
    }

    /** Reads a plan file, whose local times are in {@code zone}. Fields that there is no rule for are passed over. */
    public static StatedPlan read(byte[] json, ZoneId zone) {
        return Field.read(Json.parse(json), "", plan -> {
            if (!plan.get("operations").isGiven()) {
                plan.get("operations").refuse("missing; this is not a plan");
            }
            return new StatedPlan(
                    plan.get("now").optional(now -> now.instant(zone)),
                    plan.get("version").optional(Field::count),
                    plan.get("operations").list(operation -> operation(operation, zone)),
                    plan.get("unscheduled").list(StatedPlan::key),
                    plan.get("warnings")
                            .list(warning -> new OperationKey(
                                    warning.get("order").orElse("", Field::id),
                                    warning.get("operation").orElse("", Field::id))),
                    plan.get("orders")
                            .list(order -> new PlannedOrder(
                                    order.get("id").id(),
                                    order.get("end").optional(end -> end.instant(zone)),
                                    null,
                                    order.get("tardiness").orElse(0L, Field::count),
                                    null,
                                    null,
                                    null,
                                    null)),
                    figures(plan.get("score").node()),
                    plan.get("purchases")
                            .list(purchase -> new Plan.Purchase(
                                    purchase.get("material").id(),
                                    purchase.get("quantity").number(),
                                    purchase.get("neededAt").instant(zone))));
        });
    }

    private static PlannedOperation operation(Field operation, ZoneId zone) {
        OperationKey key = key(operation);
        Instant start = operation.get("start").instant(zone);
        Allocation allocation = SupplyReader.allocation(operation, zone);
        return PlannedOperation.builder(
                        key,
                        operation.get("machine").id(),
                        start,
                        operation.get("end").instant(zone))
                .status(operation
                        .get("status")
                        .orElse(PlannedOperation.Status.PLANNED, status -> status.label(PlannedOperation.Status.class)))
                .setupStart(operation.get("setupStart").orElse(start, time -> time.instant(zone)))
                .rank(allocation.rank())
                .option(allocation.option())
                .batch(allocation.batch())
                .quantity(allocation.quantity())
                .uses(allocation.uses())
                .build();
    }

    private static OperationKey key(Field entry) {
        return new OperationKey(entry.get("order").id(), entry.get("operation").id());
    }

    private static Map<String, Double> figures(JsonNode score) {
        return score.properties().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, figure -> figure.getValue().asDouble(Double.NaN)));
    }
}
