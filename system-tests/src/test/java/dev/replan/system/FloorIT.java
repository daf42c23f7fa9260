package dev.replan.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.replan.events.message.Topics;
import dev.replan.events.testing.FloorCase;
import dev.replan.model.plan.Plan;
import java.io.IOException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Tag("slow")
class FloorIT {
    static List<FloorCase> cases() {
        return FloorCase.all();
    }

    @ParameterizedTest
    @MethodSource("cases")
    void thePlanIsWhatAPlannerExpects(FloorCase story) {
        try (Mes mes = new Mes("floor " + story.name())) {
            mes.send(story.configuration(), Map.of());
            List<Plan> finals = new ArrayList<>(List.of(mes.finalPlan("configuration")));
            for (byte[] record : story.records()) {
                int listed = mes.get("/events").size();
                mes.sendKeyed(story.key(mes.shop), record);
                JsonNode events = await().atMost(RunningReplan.TIMEOUT)
                        .until(() -> mes.get("/events"), all -> all.size() > listed);
                long revision = events.valueStream()
                        .mapToLong(event -> event.path("revision").asLong())
                        .max()
                        .orElseThrow();
                finals.add(mes.awaitPlan(plan -> plan.stage() == Plan.Stage.FINAL && plan.revision() >= revision));
            }
            assertThat(mes.get("/events?outcome=rejected,held")).hasSize(story.rejections());
            story.check(finals);
        }
    }

    @Test
    void everyGoodBatchIsAcceptedAndAudited() throws IOException {
        try (Mes mes = new Mes("batches")) {
            mes.configure(mes.exampleShop());
            for (int batch = 0; batch < 80; batch++) {
                String prefix = "batch-" + batch + "-";
                String body = IntStream.range(0, 200)
                        .mapToObj(i -> "{\"id\": \"" + prefix + i
                                + "\", \"type\": \"machine.up\", \"data\": {\"machine\": \"saw\"}}")
                        .collect(Collectors.joining(",", "[", "]"));
                assertThat(mes.call("instance", "POST", mes.path("/events"), body)
                                .statusCode())
                        .isEqualTo(202);
            }
            mes.finalPlan("batch-79-199");
            assertThat(RunningReplan.get().logs().lines().filter(line -> line.contains("sent machine.up \"batch-")))
                    .hasSize(80 * 200);
            assertThat(mes.heard(Topics.PLANS))
                    .as("only the configuration was searched for")
                    .filteredOn(record -> Mes.header(record, "ce_stage").equals("repaired"))
                    .hasSize(1);
        }
    }

    @Test
    void aLockedShopIsNamedHoldsUpNoOtherAndCatchesUpInOrder() throws Exception {
        RunningReplan replan = RunningReplan.get();
        replan.assumeOwnServers("it locks a row in the embedded database");
        try (Mes stuck = new Mes("stuck");
                Mes other = new Mes("not stuck");
                Connection lock = replan.database();
                Connection watch = replan.database();
                Admin kafka = Admin.create(Map.of("bootstrap.servers", replan.kafka()))) {
            stuck.configure(stuck.exampleShop());
            lock.setAutoCommit(false);
            assertThat(number(lock, "select 1 from instance.shop where id = 'stuck' for update"))
                    .isEqualTo(1);
            stuck.send("down", "machine.down", "'machine': 'saw'");
            await().atMost(RunningReplan.TIMEOUT)
                    .untilAsserted(() -> assertThat(stuck.call("instance", "GET", "/q/health", "")
                                    .body())
                            .containsPattern("\"shops\": \"stuck\""));
            stuck.send("up", "machine.up", "'machine': 'saw'");
            other.configure(other.exampleShop());

            assertThat(stuck.call("instance", "GET", "/q/health/ready", "").statusCode())
                    .isEqualTo(200);
            assertThat(stuck.call("instance", "GET", "/q/metrics", "").body())
                    .contains("replan_shop_stuck_seconds{shop=\"stuck\"");
            assertThat(number(watch, "select count(*) from pg_stat_activity where wait_event_type = 'Lock'"))
                    .isLessThan(3);
            await().atMost(RunningReplan.TIMEOUT).until(() -> isAllCommitted(kafka));

            lock.rollback();
            assertThat(stuck.finalPlan("up").revision()).isEqualTo(3);
            assertThat(stuck.state().machine("saw").orElseThrow().downtime()).noneMatch(span -> span.until() == null);
            await().atMost(RunningReplan.TIMEOUT)
                    .until(() -> stuck.call("instance", "GET", "/q/health", "").statusCode() == 200);
        }
    }

    private static boolean isAllCommitted(Admin kafka) throws Exception {
        Map<TopicPartition, OffsetAndMetadata> committed = kafka.listConsumerGroupOffsets("replan-instance-events")
                .partitionsToOffsetAndMetadata()
                .get();
        return !committed.isEmpty()
                && kafka
                        .listOffsets(committed.keySet().stream()
                                .collect(Collectors.toMap(partition -> partition, partition -> OffsetSpec.latest())))
                        .all()
                        .get()
                        .entrySet()
                        .stream()
                        .allMatch(end -> committed.get(end.getKey()).offset()
                                == end.getValue().offset());
    }

    private static long number(Connection database, String query) throws SQLException {
        try (Statement statement = database.createStatement();
                ResultSet rows = statement.executeQuery(query)) {
            assertThat(rows.next()).isTrue();
            return rows.getLong(1);
        }
    }
}
