package dev.replan.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.replan.model.check.PlanChecker;
import dev.replan.model.json.Json;
import dev.replan.model.plan.Plan;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Shop;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * What each released format stored, as {@code compatibility/record.py} recorded it, against today's services and
 * commands.
 */
@Tag("slow")
class ReleasedDataIT {
    private static final String SHOP = "plant-1";
    private static final String FOR_EVER = "P36500D";

    static List<Path> formats() throws IOException {
        try (Stream<Path> entries = Files.list(RunningReplan.HOME.resolve("compatibility"))) {
            return entries.filter(Files::isDirectory).sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("formats")
    void theDatabaseAndTheTopicsOpenAndTheShopGoesOn(Path format) throws Exception {
        RunningReplan replan = RunningReplan.another(
                RunningReplan.HOME,
                Map.of(
                        "REPLAN_DATABASE_URL",
                        restoredDatabase(format),
                        "REPLAN_DATABASE_USER",
                        "postgres",
                        "REPLAN_EVENTS_RETENTION",
                        FOR_EVER,
                        "REPLAN_ORDERS_RETENTION",
                        FOR_EVER,
                        "REPLAN_EVENTS_HOLD",
                        FOR_EVER,
                        "REPLAN_KNOWLEDGE_PRACTICE",
                        "PT0S"));
        try (Mes mes = new Mes(SHOP, replan)) {
            JsonNode answers = Json.parse(Files.readAllBytes(format.resolve("answers.json")));
            for (JsonNode recorded : answers) {
                String path = recorded.get("path").asText();
                assertHolds(
                        path,
                        Json.parse(mes.call(recorded.get("service").asText(), "GET", path, "")
                                .body()
                                .getBytes(UTF_8)),
                        recorded.get("body"));
            }
            long revision = mes.get("/plan").get("revision").asLong();

            sendRecordedTopics(format, replan);
            mes.send("awaited", "order.placed", "'id': 'AWAITED', 'product': 'bracket'");
            Plan plan = mes.finalPlan("awaited");

            assertThat(plan.revision())
                    .as("the new event and the held one, and no old one again")
                    .isEqualTo(revision + 2);
            assertThat(plan.unscheduled()).extracting(Plan.Unscheduled::order).contains("AWAITED");
            assertThat(plan.search().seededFrom()).isNotEmpty();
            assertThat(PlanChecker.check(mes.state(), plan)).isEmpty();
            assertThat(mes.call("knowledge", "POST", "/cases", Files.readString(format.resolve("cases.ndjson")))
                            .statusCode())
                    .isEqualTo(200);
            assertSyncsAndScenariosGoOn(mes);
            assertThat(replan.logs()).doesNotContain("Skipped offset", "Failed on offset", " ERROR ");
        } finally {
            replan.stop();
        }
    }

    @ParameterizedTest
    @MethodSource("formats")
    void theFilesOpen(Path format, @TempDir Path folder) throws Exception {
        assertThat(Program.outputOf(RunningReplan.command(List.of(
                        "check",
                        format.resolve("shop.json").toString(),
                        format.resolve("plan.json").toString()))))
                .containsIgnoringCase("valid");
        assertThat(Program.outputOf(RunningReplan.command(
                        List.of("solve", format.resolve("template.xlsx").toString(), "--iterations", "100"))))
                .contains("operations");
        Path users = Files.copy(format.resolve("users.json"), folder.resolve("users.json"));
        assertThat(Program.run(
                                RunningReplan.command(List.of("user", "--file", users.toString(), "second", "viewer")),
                                "only-for-this-test")
                        .output())
                .startsWith("Added");
        assertThat(Documents.read(users).at("/users/0"))
                .isEqualTo(Documents.read(format.resolve("users.json")).at("/users/0"));
    }

    /** The shop has no record of what its sources stated. */
    private static void assertSyncsAndScenariosGoOn(Mes mes) {
        Shop before = mes.state();
        Order begun = before.orders().stream()
                .filter(order -> !order.progress().isEmpty())
                .findFirst()
                .orElseThrow();

        JsonNode undo =
                mes.succeed("PUT", "", "Order,Weight\n" + begun.id() + ",77").get("undo");
        assertThat(mes.state().order(begun.id()))
                .contains(begun.toBuilder().weight(77).build());
        mes.succeed("POST", "/edits", undo.toString());
        assertThat(mes.state().orders()).isEqualTo(before.orders());

        for (JsonNode scenario : mes.get("/scenarios")) {
            assertThat(mes.succeed("POST", "/scenarios/" + scenario.get("name").asText() + "/apply", "")
                            .get("changed")
                            .asBoolean())
                    .isTrue();
        }
    }

    /**
     * Returns the URL of a new database on the shared server, with the recorded schemas and their migration history.
     */
    private static String restoredDatabase(Path format) throws IOException, SQLException {
        RunningReplan shared = RunningReplan.get();
        shared.assumeOwnServers("it creates a database on the embedded server");
        String name = format.getFileName().toString().replace('-', '_');
        try (Connection server = shared.database();
                Statement sql = server.createStatement()) {
            sql.execute("create database " + name);
        }
        String url = shared.databaseUrl().replaceFirst("[^/]+$", name);
        try (Connection database = DriverManager.getConnection(url, "postgres", "");
                Statement sql = database.createStatement()) {
            sql.execute(unpacked(format.resolve("database.sql.gz")));
        }
        return url;
    }

    private static void sendRecordedTopics(Path format, RunningReplan replan) throws IOException {
        Map<String, Object> settings = Map.of("bootstrap.servers", replan.kafka());
        try (KafkaProducer<String, String> producer =
                new KafkaProducer<>(settings, new StringSerializer(), new StringSerializer())) {
            for (JsonNode each :
                    Json.parse(unpacked(format.resolve("topics.json.gz")).getBytes(UTF_8))) {
                ProducerRecord<String, String> record = new ProducerRecord<>(
                        each.get("topic").asText(),
                        each.get("partition").asInt(),
                        Math.min(each.get("timestamp").asLong(), System.currentTimeMillis()),
                        each.get("key").textValue(),
                        each.get("value").textValue());
                each.get("headers")
                        .properties()
                        .forEach(header -> record.headers()
                                .add(header.getKey(), header.getValue().asText().getBytes(UTF_8)));
                assertThat(producer.send(record)).succeedsWithin(RunningReplan.TIMEOUT);
            }
        }
    }

    private static String unpacked(Path file) throws IOException {
        try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    /** Today's answer may have more fields, but every recorded value must be there unchanged. */
    private static void assertHolds(String place, JsonNode today, JsonNode recorded) {
        if (recorded.isObject()) {
            recorded.properties().stream()
                    // Format 2 listed, with a scenario's changes, what it found conflicts by.
                    .filter(field ->
                            !(place.contains("/scenarios") && field.getKey().equals("undo")))
                    .forEach(field ->
                            assertHolds(place + "." + field.getKey(), today.path(field.getKey()), field.getValue()));
        } else if (recorded.isArray()) {
            assertThat(today.size()).as(place).isEqualTo(recorded.size());
            for (int i = 0; i < recorded.size(); i++) {
                assertHolds(place + "[" + i + "]", today.path(i), recorded.get(i));
            }
        } else {
            assertThat(today).as(place).isEqualTo(recorded);
        }
    }
}
