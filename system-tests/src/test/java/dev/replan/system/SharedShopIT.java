package dev.replan.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.replan.events.testing.FloorCase;
import dev.replan.model.json.Json;
import dev.replan.model.shop.Order;
import dev.replan.model.testing.Fixtures;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** An ERP, planners and a floor that write to one shop, through the routes and topics that they use. */
@Tag("slow")
class SharedShopIT {
    private static final String OVERTIME = """
            {'summary': 'Overtime', 'events': [{'type': 'shop.configured', 'data': {'calendars': [
              {'id': 'day', 'weekly': [{'days': ['MON'], 'from': '06:00', 'to': '14:00'}], 'extra': [%s]}]}}]}""";

    static List<FloorCase> cases() {
        return FloorCase.in("/second-day-cases.json");
    }

    @ParameterizedTest
    @MethodSource("cases")
    void theSecondDayGoesAsItsWritersExpect(FloorCase each) {
        try (Mes mes = new Mes("second day " + each.name())) {
            Story story = new Story(each, mes);
            story.play();
            story.check();
        }
    }

    @Test
    void theAuditPagesThroughEachFieldAndALargeImportIsUndone() {
        try (Mes mes = plant("audit")) {
            mes.succeed(
                    "POST",
                    "/edits",
                    "[{'type': 'order.changed', 'authid': 'planner-1', 'data': {'id': 'A', 'weight': 5, 'quantity': 2}}]");
            mes.succeed(
                    "POST",
                    "/edits",
                    "[{'type': 'operation.pinned', 'data': {'order': 'A', 'operation': 10, 'machine': 'saw'}}]");
            JsonNode receipt = mes.succeed(
                    "PUT",
                    "",
                    "Order,Machine,Duration\n"
                            + IntStream.range(0, 1200)
                                    .mapToObj(i -> "N" + i + ",mill,1\n")
                                    .collect(Collectors.joining()));

            JsonNode first = mes.get("/changes?user=planner-1&limit=1");
            JsonNode second = mes.get("/changes?user=planner-1&limit=1&before="
                    + first.path("next").asText());
            assertThat(List.of(first.at("/changes/0"), second.at("/changes/0")))
                    .extracting(line -> line.path("path") + " " + line.path("before") + " " + line.path("after") + " "
                            + line.path("source").asText())
                    .containsExactlyInAnyOrder(
                            "[\"orders\",\"A\",\"weight\"] 1 5 replan/edit",
                            "[\"orders\",\"A\",\"quantity\"] 1 2 replan/edit");
            assertThat(second.has("next")).isFalse();
            assertThat(mes.get("/changes?order=A").path("changes")).hasSize(4);
            assertThat(mes.get("/changes?machine=saw").findValuesAsText("subject"))
                    .containsExactly("order \"A\", pin of \"10\"", "machine \"saw\"");

            mes.succeed("POST", "/edits", receipt.path("undo").toString());
            assertThat(mes.state().orders()).extracting(Order::id).containsExactly("A");
            assertThat(mes.succeed("POST", "/edits", receipt.path("undo").toString())
                            .path("changed")
                            .asBoolean())
                    .isFalse();
        }
    }

    @Test
    void theChangesOfScenariosCountAlone() {
        try (Mes mes = plant("scenarios apart")) {
            mes.succeed("PUT", "/scenarios/one", "");
            mes.succeed("PUT", "/scenarios/two", "");
            String takenOut = mes.succeed("POST", "/scenarios/one/changes", OVERTIME.formatted(day(5)))
                    .at("/changes/0/id")
                    .asText();
            mes.succeed("POST", "/scenarios/one/changes", OVERTIME.formatted(day(5) + ", " + day(6)));
            mes.succeed("POST", "/scenarios/two/changes", OVERTIME.formatted(day(7)));
            mes.succeed("DELETE", "/scenarios/one/changes/" + takenOut, "");

            mes.succeed("POST", "/scenarios/one/apply", "");
            mes.succeed("POST", "/scenarios/two/apply", "");

            assertThat(mes.get("").at("/calendars/0/extra").findValuesAsText("from"))
                    .containsExactly("2027-01-06T06:00:00Z", "2027-01-07T06:00:00Z");
        }
    }

    @Test
    void aRemedyLeavesAHolidayThatWasEnteredSince() {
        try (Mes mes = plant("remedy and holiday")) {
            JsonNode remedy = mes.succeed("POST", "/remedies", "{'order': 'A'}").at("/remedies/0");
            assertThat(remedy.path("kinds")).hasToString("[\"overtime\"]");
            mes.succeed(
                    "POST",
                    "/edits",
                    "[{'type': 'shop.configured', 'data': {'base': {'calendars': [{'id': 'day'}]}, 'calendars': [{'id': 'day', 'closed': ["
                            + day(9) + "]}]}}]");

            mes.succeed("POST", "/edits", remedy.path("events").toString());

            assertThat(mes.state().calendars().get(0))
                    .matches(day -> day.closed().size() == 1
                            && !day.extra().isEmpty()
                            && day.weekly().size() == 1);
        }
    }

    @Test
    void anUnusedMachineGainsNothingInAScenario() throws IOException {
        try (Mes mes = new Mes("unused machine")) {
            mes.configure(mes.exampleShop());
            mes.succeed("PUT", "/scenarios/idle", "");
            mes.succeed(
                    "POST",
                    "/scenarios/idle/changes",
                    "{'summary': 'Idle', 'events': [{'type': 'shop.configured', 'data': {'machines': [{'id': 'idle'}]}}]}");

            JsonNode planned = mes.succeed("POST", "/scenarios/idle/plan", "");

            assertThat(planned.at("/board/plan/score/cost")).isEqualTo(planned.at("/baseline/score/cost"));
            assertThat(planned.at("/comparison/orders")).isEmpty();
        }
    }

    @Test
    void aConflictHasACodeAPathAndValues() {
        try (Mes mes = plant("conflict")) {
            String edit =
                    "[{'type': 'order.changed', 'data': {'id': 'A', 'weight': %d, 'base': {'id': 'A', 'weight': 1}}}]";
            mes.succeed("POST", "/edits", edit.formatted(2));

            HttpResponse<String> answer = mes.call(
                    "instance", "POST", mes.path("/edits"), edit.formatted(3).replace('\'', '"'));

            assertThat(answer.statusCode()).isEqualTo(409);
            assertThat(answer.body())
                    .contains(
                            "\"code\":\"conflict\",\"path\":[\"orders\",\"A\",\"weight\"],\"values\":{\"theirs\":2,\"yours\":3}");
        }
    }

    @Test
    void theSimulatorDeletesOnlyWhatItMade() throws Exception {
        try (Mes own = plant("not simulated")) {
            assertThat(simulate(own.shop)).isEqualTo(1);
            assertThat(own.state().orders()).extracting(Order::id).containsExactly("A");
            assertThat(own.state().machines()).hasSize(2);
        }
        assertThat(List.of(simulate("simulated twice"), simulate("simulated twice")))
                .containsOnly(0);
    }

    private static int simulate(String shop) throws IOException, InterruptedException {
        return RunningReplan.command(List.of(
                        "simulate",
                        "--kafka",
                        RunningReplan.get().kafka(),
                        "--shop",
                        shop,
                        "--file",
                        "examples/shop.json",
                        "--for",
                        "1m",
                        "--speed",
                        "600"))
                .directory(RunningReplan.HOME.toFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start()
                .waitFor();
    }

    private static String day(int day) {
        return "{'from': '2027-01-0%1$dT06:00:00Z', 'until': '2027-01-0%1$dT10:00:00Z'}".formatted(day);
    }

    private static Mes plant(String shop) {
        Mes mes = new Mes(shop);
        mes.configure(Json.parse(Fixtures.json("""
                {'now': '2027-01-04T06:00:00Z', 'policy': {'clock': 'events', 'timeLimit': 0},
                 'calendars': [{'id': 'day', 'weekly': [{'days': ['MON'], 'from': '06:00', 'to': '14:00'}]}],
                 'machines': [{'id': 'saw', 'calendar': 'day'}, {'id': 'mill'}],
                 'orders': [{'id': 'A', 'due': '2027-01-05', 'operations': [{'id': 10, 'machine': 'saw', 'duration': 'PT9H'}]}]}""")));
        return mes;
    }
}
