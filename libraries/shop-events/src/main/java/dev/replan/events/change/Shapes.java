package dev.replan.events.change;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.replan.events.change.Shape.Fields;
import dev.replan.events.change.Shape.Items;
import dev.replan.events.change.Shape.Value;
import dev.replan.model.json.Json;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Which parts of a shop file are compared field by field, and which item by item. Any other field is one value. */
final class Shapes {
    static final Shape VALUE = new Value();

    /** An object whose fields are single values. */
    static final Fields FLAT = new Fields(Map.of(), Map.of());

    /** A period has no id, so one that is moved counts as one that is removed and one that is added. */
    static final Items PERIODS = new Items(Shapes::periodKey, VALUE, true);

    static final Items STEPS = new Items(
            field("id"),
            new Fields(
                    Map.of(
                            "options",
                            new Items(
                                    field("machine"),
                                    new Fields(Map.of(), Map.of("duration", IntNode.valueOf(0))),
                                    true)),
                    Map.of()),
            true);

    /** Serves every kind of entry, since no two kinds use one name in different ways. */
    static final Fields ENTRY = new Fields(
            Map.of(
                    "closed", PERIODS,
                    "extra", PERIODS,
                    "downtime", new Items(Shapes::periodKey, VALUE, false),
                    "receipts", new Items(field("id"), FLAT, false),
                    "setups",
                            new Items(
                                    rule -> rule.path("from").asText() + " → "
                                            + rule.path("to").asText(),
                                    FLAT,
                                    true),
                    "pins", new Items(field("operation"), VALUE, false),
                    "progress", new Items(field("operation"), VALUE, false),
                    "operations", STEPS,
                    "policy", new Fields(Map.of("weights", FLAT), Map.of())),
            Map.of(
                    "quantity", IntNode.valueOf(1),
                    "weight", IntNode.valueOf(1),
                    "capacity", IntNode.valueOf(1),
                    "stock", IntNode.valueOf(0),
                    "kind", TextNode.valueOf("person"),
                    "weekly", Json.object().arrayNode()));

    private Shapes() {}

    static Shape at(List<String> path) {
        Shape shape = ENTRY;
        for (String name : path) {
            shape = shape.child(name);
        }
        return shape;
    }

    private static Function<JsonNode, String> field(String name) {
        return item -> item.path(name).asText();
    }

    private static String periodKey(JsonNode period) {
        return period.path("from").asText() + "/" + period.path("until").asText()
                + period.path("only")
                        .valueStream()
                        .map(worker -> " " + worker.asText())
                        .sorted()
                        .collect(Collectors.joining());
    }
}
