package dev.replan.live.remedy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.replan.model.json.Json;
import dev.replan.model.plan.Lateness;
import dev.replan.model.plan.Plan;
import dev.replan.model.plan.PlannedOperation;
import dev.replan.model.plan.PlannedOrder;
import dev.replan.model.shop.Catalogue;
import dev.replan.model.shop.InvalidInputException;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Resource;
import dev.replan.model.shop.ShiftCalendar;
import dev.replan.model.shop.Shop;
import dev.replan.model.shop.Spelling;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The order that is to be helped, with its place in the plan in force.
 *
 * @param shop as it was configured
 * @param entries its planned operations, by start
 */
record OrderInPlan(Shop shop, Plan plan, Order order, PlannedOrder planned, List<PlannedOperation> entries) {

    private static final DateTimeFormatter DAY_AND_TIME =
            DateTimeFormatter.ofPattern("EEE d MMM HH:mm", Locale.ENGLISH);

    static OrderInPlan of(String id, Shop shop, Plan plan) {
        Order order = shop.order(id)
                .orElseThrow(() -> new InvalidInputException("order: there is no open order \"" + id + '"'
                        + Spelling.hint(
                                id, shop.orders().stream().map(Order::id).toList())));
        return new OrderInPlan(
                shop,
                plan,
                order,
                plan.orders().stream()
                        .filter(each -> each.id().equals(id))
                        .findFirst()
                        .orElseThrow(),
                plan.operations().stream()
                        .filter(entry -> entry.order().equals(id))
                        .sorted(Comparator.comparing(PlannedOperation::start))
                        .toList());
    }

    /** The longest first. An order that is on time has none. */
    Stream<Lateness.Delay> delays(Lateness.Kind... kinds) {
        return Stream.ofNullable(planned.whyLate())
                .flatMap(why -> why.chain().stream())
                .filter(delay -> List.of(kinds).contains(delay.kind()))
                .sorted(Comparator.comparingLong(delay -> -delay.seconds()));
    }

    Optional<PlannedOperation> entry(String operation) {
        return entries.stream()
                .filter(entry -> entry.operation().equals(operation))
                .findFirst();
    }

    Instant lastEnd() {
        return entries.stream()
                .map(PlannedOperation::end)
                .max(Comparator.naturalOrder())
                .orElse(plan.now());
    }

    /** The first full hour that leaves people an hour to arrange something. */
    Instant soonest() {
        return plan.now()
                .plusSeconds(2 * 3600 - 1)
                .atZone(shop.timeZone())
                .truncatedTo(ChronoUnit.HOURS)
                .toInstant();
    }

    String inWords(Instant time) {
        return DAY_AND_TIME.format(time.atZone(shop.timeZone()));
    }

    /** The data of a {@code shop.configured} that adds these calendars and resources. */
    static JsonNode adding(List<ShiftCalendar> calendars, List<Resource> resources) {
        ObjectNode data = ((ObjectNode) Json.tree(Shop.builder("")
                        .calendars(calendars)
                        .resources(resources)
                        .build()))
                .retain("calendars", "resources");
        data.putObject("base");
        return data;
    }

    /** The data of an {@code order.changed}, with the value that it replaces as its base. */
    JsonNode changing(String field, JsonNode value) {
        ObjectNode data = Json.object().put("id", order.id()).set(field, value);
        JsonNode known = Json.tree(
                order.toBuilder().operations(new Catalogue(shop).routing(order)).build());
        data.putObject("base").put("id", order.id()).set(field, known.get(field));
        return data;
    }
}
