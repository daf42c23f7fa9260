package dev.replan.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.replan.engine.Search;
import dev.replan.engine.SearchOptions;
import dev.replan.events.envelope.EventType;
import dev.replan.events.message.Topics;
import dev.replan.model.json.Json;
import dev.replan.model.plan.Plan;
import dev.replan.model.shop.Labelled;
import dev.replan.model.shop.Shop;
import dev.replan.model.testing.Fixtures;
import dev.replan.model.testing.RandomFactories;
import dev.replan.model.testing.RandomShops;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;

/** The AsyncAPI document, its JSON Schemas and the Python example, against real messages. */
class ContractIT {
    private static final Path DOCS = RunningReplan.HOME.resolve("docs");
    private static final String BASE = "https://replan.invalid/";

    /** Consumers must allow new fields, but here a field that its schema does not describe is an error. */
    private static String strict(Path file) {
        try {
            JsonNode schema = Documents.read(file);
            if (file.toString().matches(".*(plan|notice)\\.json")) {
                schema.findParents("type").stream()
                        .filter(node -> node.path("type").asText().equals("object") && node.has("properties"))
                        .forEach(node -> ((ObjectNode) node).put("additionalProperties", false));
            }
            return schema.toString();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<String> violations(String schemaFile, JsonNode message) {
        SchemaRegistry schemas = SchemaRegistry.withDefaultDialect(
                SpecificationVersion.DRAFT_7,
                builder -> builder.schemas(address ->
                        address.startsWith(BASE) ? strict(DOCS.resolve(address.substring(BASE.length()))) : null));
        return schemas.getSchema(SchemaLocation.of(BASE + schemaFile)).validate(message).stream()
                .map(Object::toString)
                .toList();
    }

    @Test
    void realMessagesAreAsTheDocumentSays() throws Exception {
        JsonNode api = Documents.read(DOCS.resolve("asyncapi.yaml"));
        Set<String> types = new HashSet<>();
        try (Mes mes = new Mes("contract")) {
            Plan plan = mes.configure(mes.exampleShop());
            assertThat(violations("schemas/shop.json", mes.get(""))).isEmpty();
            List<JsonNode> examples =
                    api.at("/components/messages/event/examples").findValues("payload");
            for (JsonNode example : examples) {
                mes.send(Json.write(example), Map.of());
                types.add(example.path("type").asText());
                if (!example.path("type").asText().equals("shop.deleted")) {
                    plan = mes.finalPlan(example.path("id").asText());
                    assertThat(violations("schemas/shop.json", mes.get(""))).isEmpty();
                }
            }
            mes.awaitRecord(Topics.PLANS, record -> record.value() == null);
            mes.send("refused", "order.placed", "'id': 'after-the-end'");
            mes.awaitRecord(Topics.REJECTED, any -> true);
            assertThat(plan.revision()).isEqualTo(examples.size());

            // No plan is too large for these topics.
            for (JsonNode channel : ((ObjectNode) api.path("channels")).<ObjectNode>without("largePlans")) {
                JsonNode message = api.at(channel.path("messages")
                        .elements()
                        .next()
                        .path("$ref")
                        .asText()
                        .substring(1));
                List<ConsumerRecord<String, byte[]>> records =
                        mes.heard(channel.path("address").asText());
                assertThat(records).as(channel.path("address").asText()).isNotEmpty();
                records.stream()
                        .filter(record -> record.value() != null)
                        .forEach(record -> assertConforms(record, message));
            }
        }
        assertThat(types).containsExactlyInAnyOrderElementsOf(Labelled.labels(EventType.class));
    }

    private static void assertConforms(ConsumerRecord<String, byte[]> record, JsonNode message) {
        if (message.at("/payload/$ref").isTextual()) {
            assertThat(violations(message.at("/payload/$ref").asText(), Json.parse(record.value())))
                    .as(new String(record.value(), UTF_8))
                    .isEmpty();
        }
        message.at("/headers/required")
                .forEach(name -> assertThat(Mes.header(record, name.asText())).isNotEmpty());
    }

    @Test
    void theSchemasTakeEveryGeneratedShopAndRefuseMistakes() {
        for (int seed = 0; seed < 30; seed++) {
            assertThat(violations("schemas/shop.json", Json.tree(new RandomShops(seed, 4).shop(5, 4))))
                    .isEmpty();
            Shop factory = new RandomFactories(new RandomShops(seed, 3)).shop(4, 3);
            assertThat(violations("schemas/shop.json", Json.tree(factory))).isEmpty();
            assertThat(violations("schemas/plan.json", Json.tree(Search.solve(factory, SearchOptions.repeatable(100)))))
                    .isEmpty();
        }
        assertThat(violations(
                        "schemas/shop.json",
                        Json.parse(Fixtures.json("{'machines': [], 'orders': [{'id': 'A', 'qantity': 1}]}"))))
                .hasSize(1);
        assertThat(violations(
                        "schemas/event.json",
                        Json.parse(Fixtures.json("{'id': 1, 'type': 'machine.down', 'data': {}}"))))
                .isNotEmpty();
    }

    @Test
    void thePythonClientGetsItsRushOrderPlanned() throws Exception {
        Program.need("/usr/bin/python3", "-c", "import confluent_kafka");

        assertThat(Program.outputOf(new ProcessBuilder(
                        "/usr/bin/python3",
                        RunningReplan.HOME.resolve("examples/mes_client.py").toString(),
                        RunningReplan.get().kafka(),
                        "python")))
                .contains("is repaired", "is final", "RUSH-PY/10 runs on saw");
    }
}
