package dev.replan.events.schema;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.replan.events.message.Notice;
import dev.replan.events.schema.RecordSchema.Kind;
import dev.replan.model.json.Json;
import dev.replan.model.json.PinEntry;
import dev.replan.model.json.ProgressEntry;
import dev.replan.model.json.ReferenceEntry;
import dev.replan.model.plan.Plan;
import dev.replan.model.shop.Shop;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The published schemas are made of the records and of the outlines in src/test/resources/schemas. */
class SchemasTest {
    private static final Path PUBLISHED = Path.of("../../docs/schemas");
    private static final int WIDTH = 120;

    @Test
    void theShopsSchemaIsThatOfItsRecords() throws IOException {
        ObjectNode schema = outline("shop.json");
        Stream.of(Shop.class, ProgressEntry.class, PinEntry.class, ReferenceEntry.class)
                .forEach(new RecordSchema(schema, Kind.FILE)::define);

        assertPublished("shop.json", schema);
    }

    @Test
    void thePlansSchemaIsThatOfItsRecords() throws IOException {
        ObjectNode schema = outline("plan.json");
        new RecordSchema(schema, Kind.MESSAGE).describe(Plan.class, schema);
        schema.set("definitions", schema.remove("definitions"));

        assertPublished("plan.json", schema);
    }

    @Test
    void theNoticesSchemaIsThatOfItsRecords() throws IOException {
        ObjectNode schema = outline("notice.json");
        Stream.of(Notice.class.getPermittedSubclasses()).forEach(new RecordSchema(schema, Kind.MESSAGE)::define);

        assertPublished("notice.json", schema);
    }

    private static ObjectNode outline(String name) throws IOException {
        return (ObjectNode) Json.parse(Files.readAllBytes(Path.of("src/test/resources/schemas", name)));
    }

    private static void assertPublished(String name, JsonNode schema) throws IOException {
        Path file = PUBLISHED.resolve(name);
        String text = laidOut(schema, "", 0) + "\n";
        if (Boolean.getBoolean("schemas.record")) {
            Files.writeString(file, text);
        }
        assertThat(file)
                .as("docs/schemas/%s; to rewrite it, run: mvn test -pl :shop-events -am -Dschemas.record", name)
                .usingCharset(UTF_8)
                .hasContent(text);
    }

    /** On one line if that fits after {@code column}, and otherwise with a line for each member. */
    private static String laidOut(JsonNode value, String indent, int column) {
        String line = oneLine(value);
        if (value.isValueNode() || column + line.length() < WIDTH) {
            return line;
        }
        String inner = indent + "  ";
        return members(
                        value,
                        (label, member) -> inner + label + laidOut(member, inner, inner.length() + label.length()))
                .collect(Collectors.joining(
                        ",\n", value.isArray() ? "[\n" : "{\n", "\n" + indent + (value.isArray() ? "]" : "}")));
    }

    private static String oneLine(JsonNode value) {
        return value.isValueNode()
                ? value.toString()
                : members(value, (label, member) -> label + oneLine(member))
                        .collect(Collectors.joining(", ", value.isArray() ? "[" : "{", value.isArray() ? "]" : "}"));
    }

    private static Stream<String> members(JsonNode value, BiFunction<String, JsonNode, String> text) {
        return value.isArray()
                ? value.valueStream().map(item -> text.apply("", item))
                : value.propertyStream().map(field -> text.apply('"' + field.getKey() + "\": ", field.getValue()));
    }
}
