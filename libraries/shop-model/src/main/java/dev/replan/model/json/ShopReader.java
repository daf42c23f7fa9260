package dev.replan.model.json;

import com.fasterxml.jackson.databind.JsonNode;
import dev.replan.model.shop.Algorithm;
import dev.replan.model.shop.ClosedOrder;
import dev.replan.model.shop.Durations;
import dev.replan.model.shop.Learned;
import dev.replan.model.shop.Limits;
import dev.replan.model.shop.OperationKey;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Parameter;
import dev.replan.model.shop.Policy;
import dev.replan.model.shop.Reference;
import dev.replan.model.shop.Shop;
import dev.replan.model.shop.ShopValidator;
import dev.replan.model.shop.Tuning;
import dev.replan.model.shop.Weights;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Reads a shop file. */
public final class ShopReader {
    private static final Weights FORMAT_1_WEIGHTS = Weights.builder()
            .tardiness(10)
            .makespan(1)
            .stability(0.4)
            .reassignment(300)
            .backlog(10)
            .build();

    /** They say how a file is merged into a live shop. */
    private static final List<String> EVENT_FIELDS = List.of(
            "skipInvalid",
            "force",
            "partial",
            "base",
            "baseId",
            "onConflict",
            "ifConfiguredOnlyBy",
            "openOrders",
            "closedSteps",
            "unnumbered");

    private static final String[] FIELDS = Stream.concat(
                    EVENT_FIELDS.stream(),
                    Stream.of(
                            "id",
                            "timeZone",
                            "now",
                            "policy",
                            "calendars",
                            "machines",
                            "products",
                            "orders",
                            "removedMachines",
                            "closedOrders",
                            "reference",
                            "replace",
                            "resources",
                            "materials",
                            "removedResources",
                            "removedMaterials",
                            "learned"))
            .toArray(String[]::new);

    private ShopReader() {}

    /**
     * Reads and validates a whole shop.
     *
     * @param fallbackId the shop's id if the file gives none
     * @throws dev.replan.model.shop.InvalidInputException with every problem found
     */
    public static Shop read(byte[] json, String fallbackId) {
        return ShopValidator.validated(read(Json.parse(json), fallbackId));
    }

    /** As the other {@code read}, but unknown fields are passed over, and {@code notes} hears of them. */
    public static Shop read(byte[] json, String fallbackId, Consumer<String> notes) {
        return ShopValidator.validated(Field.read(Json.parse(json), "", notes, file -> readWhole(file, fallbackId)));
    }

    /**
     * Reads what Replan wrote. Format 1 spelt out its default weights, and a shop that has them moves on to today's.
     */
    static Shop readStored(JsonNode document) {
        Shop shop = read(document, "shop");
        boolean hadDefaults = !document.at("/policy/weights").has("steering")
                && shop.policy().weights().equals(FORMAT_1_WEIGHTS);
        return hadDefaults ? shop.withPolicy(shop.policy().withWeights(Weights.DEFAULT)) : shop;
    }

    private static Shop read(JsonNode document, String fallbackId) {
        return Field.read(document, "", file -> readWhole(file, fallbackId));
    }

    private static Shop readWhole(Field file, String fallbackId) {
        Shop shop = readPart(file, Shop.of(fallbackId, List.of(), List.of()));
        EVENT_FIELDS.stream()
                .map(file::get)
                .filter(Field::isGiven)
                .forEach(field -> field.note("is for shop.configured, and a file is read whole or not at all"));
        for (String required : List.of("machines", "orders")) {
            if (!file.get(required).isGiven()) {
                file.get(required).refuse("missing; expected an array");
            }
        }
        return shop;
    }

    /** Reads any part of a shop. Its id, zone and policy fields default to those of {@code base}, its lists to none. */
    public static Shop readPart(Field file, Shop base) {
        return readPart(file, base, (orders, zone) -> orders.list(order -> OrderReader.order(order, zone)));
    }

    /** As the other {@code readPart}, with a reader of the caller's for the list of orders. */
    public static Shop readPart(Field file, Shop base, BiFunction<Field, ZoneId, List<Order>> orders) {
        file.allow(FIELDS);
        ZoneId zone = file.get("timeZone").orElse(base.timeZone(), PlantReader::zone);
        return new Shop(
                file.get("id").orElse(base.id(), Field::id),
                zone,
                file.get("now").optional(now -> now.instant(zone)),
                file.get("policy").orElse(base.policy(), policy -> policy(policy, base.policy())),
                file.get("calendars").list(calendar -> PlantReader.calendar(calendar, zone)),
                file.get("machines").list(machine -> PlantReader.machine(machine, zone)),
                file.get("products").list(OrderReader::product),
                orders.apply(file.get("orders"), zone),
                file.get("removedMachines").list(Field::id),
                file.get("closedOrders").list(closed -> closedOrder(closed, zone)),
                file.get("reference").orElse(Reference.NONE, reference -> reference(reference, zone)),
                file.get("resources").list(resource -> SupplyReader.resource(resource, zone)),
                file.get("materials").list(material -> SupplyReader.material(material, zone)),
                file.get("removedResources").list(Field::id),
                file.get("removedMaterials").list(Field::id),
                file.get("learned").orElse(Learned.NONE, learned -> LearnedReader.learned(learned, zone)));
    }

    private static Policy policy(Field policy, Policy base) {
        policy.allow(
                "weights",
                "frozenFor",
                "timeLimit",
                "tolerance",
                "assumedRepair",
                "clock",
                "algorithm",
                "parameters",
                "knowledge",
                "lastStepFinishes",
                "durations");
        Duration timeLimit = policy.get("timeLimit").orElse(base.timeLimit(), Field::duration);
        if (timeLimit.compareTo(Limits.TIME_LIMIT) > 0) {
            policy.get("timeLimit")
                    .refuse("longer than the limit of " + Durations.inWords(Limits.TIME_LIMIT.toSeconds()));
        }
        return new Policy(
                policy.get("weights").orElse(base.weights(), ShopReader::weights),
                policy.get("frozenFor").orElse(base.frozenFor(), Field::duration),
                timeLimit,
                policy.get("tolerance").orElse(base.tolerance(), Field::duration),
                policy.get("assumedRepair").orElse(base.assumedRepair(), Field::duration),
                policy.get("clock").orElse(base.clock(), clock -> clock.label(Policy.TimeSource.class)),
                tuning(policy, base.tuning()),
                policy.get("knowledge").orElse(base.knowledge(), Field::flag),
                policy.get("lastStepFinishes").orElse(base.lastStepFinishes(), Field::flag),
                policy.get("durations").orElse(base.durations(), basis -> basis.label(Policy.TimeBasis.class)));
    }

    private static Tuning tuning(Field policy, Tuning base) {
        int problemsBefore = policy.problemCount();
        Algorithm algorithm = policy.get("algorithm").orElse(base.algorithm(), name -> name.label(Algorithm.class));
        Field parameters = policy.get("parameters");
        if (!parameters.isGiven() || policy.problemCount() > problemsBefore) {
            return base.switchedTo(algorithm);
        }
        Set<Parameter> known = algorithm.defaults().keySet();
        parameters.allowOnly(known.stream().map(Parameter::label).toArray(String[]::new));
        Tuning tuning = Tuning.of(algorithm);
        for (Parameter parameter : known) {
            Field value = parameters.get(parameter.label());
            Optional<Double> number =
                    value.decimal().map(BigDecimal::doubleValue).filter(parameter::allows);
            if (number.isPresent()) {
                tuning = tuning.with(parameter, number.get());
            } else if (value.isGiven()) {
                value.expected(parameter.range());
            }
        }
        return tuning;
    }

    private static Weights weights(Field weights) {
        weights.allowOnly(
                "tardiness",
                "makespan",
                "flow",
                "stability",
                "reassignment",
                "backlog",
                "steering",
                "lateOrders",
                "earliness",
                "setupTime",
                "spend");
        ToDoubleFunction<String> weight = name -> PlantReader.price(weights.get(name), 0);
        return Weights.builder()
                .tardiness(weight.applyAsDouble("tardiness"))
                .makespan(weight.applyAsDouble("makespan"))
                .flow(weight.applyAsDouble("flow"))
                .stability(weight.applyAsDouble("stability"))
                .reassignment(weight.applyAsDouble("reassignment"))
                .backlog(weight.applyAsDouble("backlog"))
                .steering(weight.applyAsDouble("steering"))
                .lateOrders(weight.applyAsDouble("lateOrders"))
                .earliness(weight.applyAsDouble("earliness"))
                .setupTime(weight.applyAsDouble("setupTime"))
                .spend(weight.applyAsDouble("spend"))
                .build();
    }

    private static ClosedOrder closedOrder(Field closed, ZoneId zone) {
        closed.allow("id", "outcome", "readyAt");
        return new ClosedOrder(
                closed.get("id").id(),
                closed.get("outcome").label(ClosedOrder.Outcome.class),
                closed.get("readyAt").instantRoundedUp(zone));
    }

    static Reference reference(Field reference, ZoneId zone) {
        reference.allow("version", "operations");
        Map<OperationKey, Reference.Slot> slots = new LinkedHashMap<>();
        reference
                .get("operations")
                .list(entry -> slot(entry, zone))
                .forEach(slot -> slots.merge(
                        slot.getKey(),
                        slot.getValue(),
                        (first, next) -> next.allocation().quantity() == null ? next : first.withPart(next)));
        return new Reference(reference.get("version").orElse(0L, Field::count), slots);
    }

    private static Map.Entry<OperationKey, Reference.Slot> slot(Field entry, ZoneId zone) {
        entry.allow(
                "order", "operation", "machine", "setupStart", "start", "rank", "option", "batch", "quantity", "uses");
        Instant start = entry.get("start").instant(zone);
        return Map.entry(
                new OperationKey(entry.get("order").id(), entry.get("operation").id()),
                new Reference.Slot(
                        entry.get("machine").id(),
                        entry.get("setupStart").orElse(start, time -> time.instant(zone)),
                        start,
                        SupplyReader.allocation(entry, zone),
                        List.of()));
    }
}
