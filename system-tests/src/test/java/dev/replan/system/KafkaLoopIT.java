package dev.replan.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.replan.events.envelope.Event;
import dev.replan.events.envelope.EventType;
import dev.replan.events.message.Topics;
import dev.replan.model.check.PlanChecker;
import dev.replan.model.json.Json;
import dev.replan.model.plan.Plan;
import dev.replan.model.plan.PlannedOperation;
import dev.replan.model.plan.PlannedOrder;
import dev.replan.model.plan.SearchReport;
import dev.replan.model.shop.Algorithm;
import dev.replan.model.shop.Machine;
import dev.replan.model.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.Statement;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class KafkaLoopIT {
    private static final String RUSH =
            "'id': 'RUSH', 'product': 'bracket', 'quantity': 10, 'due': '2027-01-04T09:00:00', 'weight': 5";

    @Test
    void eachChangeIsAnsweredByARepairedAndThenAFinalPlan() throws IOException {
        try (Mes mes = new Mes("loop")) {
            mes.configure(mes.exampleShop());
            mes.send("rush", "order.placed", RUSH);
            assertAnswered(mes, "rush");
            mes.send(
                    Fixtures.json("{'machine': 'mill-1'}"),
                    Map.of("ce_specversion", "1.0", "ce_id", "down", "ce_source", "mes", "ce_type", "machine.down"));
            Plan last = assertAnswered(mes, "down");

            assertThat(last.revision()).isEqualTo(3);
            assertThat(last.operations())
                    .filteredOn(operation -> operation.machine().equals("mill-1"))
                    .allMatch(operation ->
                            !operation.setupStart().isBefore(last.now().plusSeconds(4 * 3600)));
            assertThat(Mes.header(mes.awaitRecord(Topics.PLANS, any -> true), "ce_type"))
                    .isEqualTo("plan.published");
            ConsumerRecord<String, byte[]> late = mes.awaitRecord(
                    Topics.CHANGES, record -> Mes.header(record, "ce_type").equals("order.late"));
            assertThat(Json.parse(late.value()).path("reason").asText()).startsWith("Late by ");
        }
    }

    private static Plan assertAnswered(Mes mes, String eventId) {
        Plan repaired = mes.plan(Plan.Stage.REPAIRED, eventId);
        Plan last = mes.finalPlan(eventId);
        assertThat(last.version()).isGreaterThan(repaired.version());
        assertThat(last.score().cost() + last.score().steering())
                .isLessThanOrEqualTo(repaired.score().cost() + repaired.score().steering());
        assertThat(PlanChecker.check(mes.state(), repaired)).isEmpty();
        assertThat(PlanChecker.check(mes.state(), last)).isEmpty();
        return last;
    }

    @Test
    void badEventsAreRejectedUnchangedAndDuplicatesChangeNothing() throws IOException {
        try (Mes mes = new Mes("faults")) {
            mes.configure(mes.exampleShop());
            byte[] garbage = {'x', 0, (byte) 0xff};
            mes.send(garbage, Map.of("trace", "7"));
            mes.send(null, Map.of());
            mes.send("down", "machine.removed", "'id': 'mil-1'");
            mes.send("down", "machine.down", "'machine': 'mill-1'");
            mes.send("down", "machine.down", "'machine': 'mill-1'");
            mes.send("down", "machine.down", "'machine': 'mill-2'");
            mes.send("rush", "order.placed", RUSH);

            assertThat(mes.finalPlan("rush").revision()).isEqualTo(3);
            assertThat(mes.state().machines())
                    .filteredOn(machine -> !machine.downtime().isEmpty())
                    .extracting(Machine::id)
                    .containsExactly("mill-1");
            ConsumerRecord<String, byte[]> rejected = mes.awaitRecord(Topics.REJECTED, any -> true);
            assertThat(rejected.value()).isEqualTo(garbage);
            assertThat(Mes.header(rejected, "trace")).isEqualTo("7");
            assertThat(Mes.header(rejected, "reason")).contains("not valid JSON");
            assertThat(mes.get("/events?id=down").findValuesAsText("outcome"))
                    .containsExactly("rejected", "applied", "rejected");
            assertThat(mes.get("/events?id=down").findValuesAsText("reason"))
                    .containsExactly(
                            "id: \"down\" was already used by source \"unknown\" for an event with other data; give each event an id of its own",
                            "unknown machine \"mil-1\" (did you mean \"mill-1\"?)");
        }
    }

    @Test
    @Tag("slow")
    void anEarlyEventWaitsForItsOrderForAStatedTime() throws IOException {
        try (Mes mes = new Mes("early")) {
            mes.configure(mes.exampleShop());
            mes.send("lost", "order.held", "'id': 'never'");
            mes.send("started", "operation.started", "'order': 'RUSH', 'operation': 10, 'machine': 'saw'");
            mes.send("cancelled", "order.cancelled", "'id': 'A-105'");
            mes.plan(Plan.Stage.REPAIRED, "cancelled");
            assertThat(mes.get("/events?id=started").findValuesAsText("outcome"))
                    .containsExactly("held");

            mes.send("rush", "order.placed", RUSH);
            mes.send("back", "order.placed", "'id': 'A-105', 'product': 'plate'");

            assertThat(Fixtures.placeOf(mes.finalPlan("started"), "RUSH", "10").status())
                    .isEqualTo(PlannedOperation.Status.RUNNING);
            assertThat(mes.finalPlan("back").orders())
                    .extracting(PlannedOrder::id)
                    .contains("A-105");
            mes.awaitRecord(
                    Topics.REJECTED,
                    record -> Mes.header(record, "reason")
                            .equals("unknown order \"never\": it did not arrive within 8 s"));
        }
    }

    @Test
    void onTheWallClockAPlanIsRenewedWithoutAnEventUntilTheShopIsDeleted() {
        try (Mes mes = new Mes("wall")) {
            Plan first = mes.configure(
                    Json.parse(
                            Fixtures.json(
                                    "{'policy': {'tolerance': 1, 'timeLimit': 0.1}, 'machines': [{'id': 'm'}], 'orders': [{'id': 'A', 'operations': [{'id': 1, 'machine': 'm', 'duration': 60}]}]}")));

            Plan renewed = mes.awaitPlan(plan -> plan.stage() == Plan.Stage.FINAL && plan.version() > first.version());
            mes.send("bye", "shop.deleted", "");

            assertThat(renewed.now()).isAfter(first.now());
            assertThat(renewed.revision()).isEqualTo(1);
            mes.awaitRecord(Topics.PLANS, record -> record.value() == null);
            assertThat(mes.get("/plan").path("status").asInt()).isEqualTo(404);
        }
    }

    @Test
    void aShopChoosesItsAlgorithmAndParameters() throws IOException {
        try (Mes mes = new Mes("papers")) {
            mes.configure(mes.exampleShop());
            for (Algorithm algorithm : EnumSet.complementOf(EnumSet.of(Algorithm.MEMETIC))) {
                mes.send(
                        algorithm.label(),
                        "shop.configured",
                        "'policy': {'timeLimit': 20, 'algorithm': '" + algorithm.label()
                                + "', 'parameters': {'runs': 1, 'generations': 3}}");

                Plan plan = mes.finalPlan(algorithm.label());

                assertThat(plan.search())
                        .extracting(SearchReport::algorithm, SearchReport::generations)
                        .containsExactly(algorithm, 4L);
                assertThat(plan.operations()).hasSize(18);
            }
        }
    }

    @Test
    @Tag("slow")
    void theSimulatedFloorWorksItsPlansOff() throws Exception {
        try (Mes mes = new Mes("floor")) {
            Process floor = RunningReplan.command(List.of(
                            "simulate",
                            "--kafka",
                            RunningReplan.get().kafka(),
                            "--shop",
                            "floor",
                            "--speed",
                            "5000",
                            "--for",
                            "3h"))
                    .start();
            String output = new String(floor.getInputStream().readAllBytes(), UTF_8);

            assertThat(floor.waitFor()).as(output).isZero();
            assertThat(output).contains("setup.started", "operation.completed");
            assertThat(mes.get("/events?limit=1000").findValuesAsText("outcome"))
                    .hasSize((int) output.lines().count() + 1)
                    .containsOnly("applied");
            mes.send("bye", "shop.deleted", "");
            assertThat(Files.readString(RunningReplan.get().data.resolve("logs/instance-service.log")))
                    .doesNotContain("multiple threads active", "Failed on offset");
        }
    }

    @Test
    void aPartitionThatIsGoneDoesNotHoldUpADeletion() throws Exception {
        RunningReplan.get().assumeOwnServers("it writes to the embedded database");
        try (Mes mes = new Mes("from-another-cluster");
                Connection database = RunningReplan.get().database();
                Statement sql = database.createStatement()) {
            mes.configure(mes.exampleShop());
            sql.execute("insert into instance.plan_partition values ('from-another-cluster', 'shop.plans', 77)");

            mes.send("bye", "shop.deleted", "");
            mes.send(
                    Json.write(new Event("mes", "again", EventType.SHOP_CONFIGURED, mes.shop, null, mes.exampleShop())),
                    Map.of());

            mes.finalPlan("again");
            assertThat(mes.heard(Topics.PLANS))
                    .filteredOn(record -> record.value() == null)
                    .hasSize(1);
        }
    }
}
