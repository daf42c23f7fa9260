package dev.replan.model.json;

import com.fasterxml.jackson.databind.JsonNode;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Shop;
import dev.replan.model.shop.ShopValidator;
import dev.replan.model.shop.Weights;
import java.time.ZoneId;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;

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

    private static final RecordReader<Shop> SHOP = RecordReader.of(Shop.class)
            .allowingAfter("", EVENT_FIELDS)
            .allowingAfter("reference", List.of("replace"))
            .with("reference", ReferenceEntry::read)
            .with("learned", LearnedReader::learned);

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
        SHOP.checkNames(file);
        ZoneId zone = file.get("timeZone").orElse(base.timeZone(), PlantReader::zone);
        return SHOP.with("policy", (policy, unused) -> PolicyReader.policy(policy, zone, base.policy()))
                .over(Shop.builder(base.id()).policy(base.policy()).build())
                .replacing("timeZone", (name, unused) -> zone)
                .replacing("orders", orders::apply)
                .fieldsOf(file, zone);
    }
}
