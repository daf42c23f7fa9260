package dev.replan.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.replan.events.envelope.Event;
import dev.replan.events.envelope.EventType;
import dev.replan.events.message.KafkaHeaders;
import dev.replan.events.message.Topics;
import dev.replan.model.json.Json;
import dev.replan.model.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.utils.Utils;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Replan on topics with Kafka's default limit of 1 MB, and on PostgreSQL behind PgBouncer. Its Kafka file switches
 * compression off, so that a shop of modest size passes that limit with every message.
 */
@Tag("slow")
class ManagedServersIT {
    private static final int OPERATIONS = 6000;

    @TempDir
    static Path folder;

    private static PgBouncer pooler;
    private static RunningReplan replan;
    private static Admin admin;

    @BeforeAll
    static void start() throws Exception {
        pooler = new PgBouncer(folder);
        Map<String, String> environment = new HashMap<>(pooler.environment());
        environment.put(
                "REPLAN_KAFKA_CONFIG",
                Files.writeString(folder.resolve("kafka.properties"), """
                compression.type=none
                request.timeout.ms=60000
                metadata.max.age.ms=500
                acks=0
                """).toString());
        replan = RunningReplan.another(RunningReplan.HOME, environment);
        admin = Admin.create(Map.of("bootstrap.servers", replan.kafka()));
        List<AlterConfigOp> usualLimit =
                List.of(new AlterConfigOp(new ConfigEntry("max.message.bytes", null), AlterConfigOp.OpType.DELETE));
        admin.incrementalAlterConfigs(Topics.ALL.stream()
                        .collect(Collectors.toMap(
                                name -> new ConfigResource(ConfigResource.Type.TOPIC, name), name -> usualLimit)))
                .all()
                .get();
    }

    @AfterAll
    static void stop() throws Exception {
        for (AutoCloseable part : new AutoCloseable[] {admin, replan == null ? null : replan::stop, pooler}) {
            if (part != null) {
                part.close();
            }
        }
    }

    private static String largeShop() {
        String orders = IntStream.range(0, OPERATIONS / 2)
                .mapToObj(number -> """
                        {"id": "%0180d", "due": "2027-01-05T00:00:00", "operations": [
                         {"id": "%2$s1", "machine": "saw", "duration": %3$d}, {"id": "%2$s2", "machine": "mill", "duration": %4$d}]}""".formatted(number, "step".repeat(20), 60 + number % 97, 60 + number % 89))
                .collect(Collectors.joining(","));
        return """
                {"now": "2027-01-04T06:00:00", "policy": {"clock": "events", "timeLimit": 1},
                 "machines": [{"id": "saw"}, {"id": "mill"}], "orders": [%s]}""".formatted(orders);
    }

    private static void awaitPage(Mes mes, int status) {
        await().atMost(RunningReplan.TIMEOUT)
                .until(() -> mes.call("gantt", "GET", "/boards/" + mes.shop, "").statusCode() == status);
    }

    @Test
    void aShopBeyondTheLimitIsTakenSearchedShownAndDeleted() {
        try (Mes mes = new Mes("large", replan)) {
            assertThat(mes.call("instance", "POST", mes.path("/events"), """
                            [{"id": "1", "type": "shop.configured", "data": %s},
                             {"id": "2", "type": "machine.down", "data": {"machine": "saw", "until": "2027-01-04T07:00:00"}}]""".formatted(largeShop()))
                            .statusCode())
                    .isEqualTo(202);

            ConsumerRecord<String, byte[]> announced = mes.awaitRecord(
                    Topics.LARGE_PLANS,
                    record -> Mes.header(record, KafkaHeaders.STAGE).equals("final")
                            && Mes.header(record, KafkaHeaders.REVISION).equals("2"));

            JsonNode plan = mes.get("/plan");
            long version = Long.parseLong(Mes.header(announced, KafkaHeaders.VERSION));
            assertThat(plan.path("version").asLong()).isGreaterThanOrEqualTo(version);
            assertThat(plan.path("operations")).hasSize(OPERATIONS);
            assertThat(plan.has("search")).as("the solver has answered").isTrue();
            assertThat(mes.heard(Topics.PLANS)).isEmpty();
            assertThat(mes.heard(Topics.EVENTS))
                    .extracting(record -> record.value().length == 0)
                    .containsExactly(true, false);
            assertThat(mes.heard(Topics.PROPOSALS)).anyMatch(record -> record.value().length == 0);
            await().atMost(RunningReplan.TIMEOUT).untilAsserted(() -> {
                assertThat(Json.parse(mes.call("gantt", "GET", "/boards/large", "")
                                        .body()
                                        .getBytes(UTF_8))
                                .at("/board/plan/version")
                                .asLong())
                        .isGreaterThanOrEqualTo(version);
                assertThat(mes.call("knowledge", "GET", "/cases?shop=large", "").body())
                        .contains("large");
            });
            assertThat(mes.metric("instance", "replan_records_split_total{kind=\"plan\"}"))
                    .isPositive();
            assertThat(mes.metric("instance", "replan_outbox_dropped_total")).isZero();

            mes.send("3", "shop.deleted", "");
            mes.awaitRecord(Topics.LARGE_PLANS, record -> record.value() == null);
            awaitPage(mes, 404);
        }
    }

    @Test
    void aRejectionThatDoesNotFitIsCutShortAndMissingPartsAreNamed() throws IOException {
        try (Mes mes = new Mes("garbled", replan);
                KafkaProducer<String, byte[]> packing =
                        Mes.producer(replan, Map.of("compression.type", "gzip", "max.request.size", 4_000_000))) {
            assertThat(packing.send(new ProducerRecord<>(
                            Topics.EVENTS, mes.shop, "x ".repeat(1_000_000).getBytes(UTF_8))))
                    .succeedsWithin(RunningReplan.TIMEOUT);
            assertThat(Mes.header(mes.awaitRecord(Topics.REJECTED, record -> true), KafkaHeaders.TRUNCATED))
                    .isEqualTo("2000000");

            for (String parts : List.of("1f 0@0 1@0 2@0 3@0", "1f 77@0", "1f 0@999999", "elsewhere")) {
                mes.send(new byte[0], Map.of(KafkaHeaders.PARTS, parts));
                assertThat(Mes.header(
                                mes.awaitRecord(
                                        Topics.REJECTED,
                                        record -> record.value().length == 0
                                                && Mes.header(record, KafkaHeaders.PARTS)
                                                        .equals(parts)),
                                KafkaHeaders.REASON))
                        .contains(parts.equals("elsewhere") ? "not one of Replan's" : "no longer on shop.events.parts");
            }
            assertThat(mes.configure(mes.exampleShop()).revision()).isEqualTo(1);
        }
    }

    @Test
    void aSettingThatIsOverruledIsNamed() throws IOException {
        assertThat(List.of(replan.output(), replan.logs()))
                .allSatisfy(text -> assertThat(text).contains("Replan sets acks itself"));
    }

    @Test
    void transactionsLeaveNoLag() throws IOException {
        try (Mes mes = new Mes("transactional", replan);
                KafkaProducer<String, byte[]> producer = Mes.producer(replan, Map.of("transactional.id", "mes"))) {
            mes.configure(mes.exampleShop());
            producer.initTransactions();
            for (String id : List.of("committed", "aborted")) {
                producer.beginTransaction();
                assertThat(producer.send(new ProducerRecord<>(
                                Topics.EVENTS,
                                mes.shop,
                                Fixtures.json(
                                        "{'id': '" + id + "', 'type': 'machine.down', 'data': {'machine': 'saw'}}"))))
                        .succeedsWithin(RunningReplan.TIMEOUT);
                if (id.equals("committed")) {
                    producer.commitTransaction();
                } else {
                    producer.abortTransaction();
                }
            }
            mes.finalPlan("committed");

            // Longer than from one measurement to the next.
            await().atMost(RunningReplan.TIMEOUT)
                    .during(Duration.ofSeconds(6))
                    .until(() -> mes.metric("instance", "replan_events_lag") == 0);
            assertThat(mes.get("/events").findValuesAsText("id"))
                    .contains("committed")
                    .doesNotContain("aborted");
        }
    }

    @Test
    void aShopThatHasMovedToAnAddedPartitionIsDeletedFromBoth() throws Exception {
        String shop = IntStream.iterate(0, number -> number + 1)
                .mapToObj(number -> "moved-" + number)
                .filter(name -> Utils.toPositive(Utils.murmur2(name.getBytes(UTF_8))) % 5 == 4)
                .findFirst()
                .orElseThrow();
        try (Mes mes = new Mes(shop, replan)) {
            mes.configure(mes.exampleShop());
            awaitPage(mes, 200);
        }
        admin.createPartitions(Map.of(Topics.PLANS, NewPartitions.increaseTo(5)))
                .all()
                .get();

        // Several times the age after which the services ask for the partitions again.
        Thread.sleep(3000);
        try (Mes mes = new Mes(shop, replan)) {
            mes.send("down", "machine.down", "'machine': 'saw'");
            mes.finalPlan("down");
            mes.send("bye", "shop.deleted", "");

            mes.awaitRecord(Topics.PLANS, record -> record.value() == null && record.partition() == 4);
            ConsumerRecord<String, byte[]> old =
                    mes.awaitRecord(Topics.PLANS, record -> record.value() == null && record.partition() != 4);
            awaitPage(mes, 404);

            // A new replica of the page may read the old partition's plans after the tombstone.
            ConsumerRecord<String, byte[]> plan = mes.heard(Topics.PLANS).get(0);
            mes.sendTo(Topics.PLANS, plan.value(), Map.of());
            ObjectNode file = mes.exampleShop();
            mes.send(Json.write(new Event("mes", "again", EventType.SHOP_CONFIGURED, shop, null, file)), Map.of());
            awaitPage(mes, 200);
            assertThat(Json.parse(mes.call("gantt", "GET", "/boards/" + shop, "")
                                    .body()
                                    .getBytes(UTF_8))
                            .findValues("version"))
                    .isNotEmpty()
                    .allMatch(version -> version.asLong() > Long.parseLong(Mes.header(old, KafkaHeaders.VERSION)));
        }
    }
}
