package dev.replan.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.replan.events.envelope.Event;
import dev.replan.events.envelope.EventType;
import dev.replan.model.json.Json;
import dev.replan.model.plan.Plan;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Edits and scenarios over HTTP. */
@Tag("slow")
class ScenarioIT {

    private static HttpResponse<String> call(Mes mes, String method, String rest, String body) {
        return mes.call("instance", method, mes.path(rest), body.replace('\'', '"'));
    }

    private static JsonNode json(HttpResponse<String> response) {
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        return Json.parse(response.body().getBytes(UTF_8));
    }

    @Test
    void anEditIsSentWholeOrNotAtAll() throws IOException {
        try (Mes mes = new Mes("edited")) {
            Plan plan = mes.configure(mes.exampleShop());

            HttpResponse<String> refused = call(
                    mes,
                    "POST",
                    "/edits",
                    "[{'type': 'order.held', 'data': {'id': 'A-100'}}, {'type': 'order.held', 'data': {'id': 'Z'}}]");

            assertThat(refused.statusCode()).isEqualTo(400);
            assertThat(refused.body()).contains("[1].data: there is no order");
            assertThat(mes.get("/plan").path("revision").asLong()).isEqualTo(plan.revision());
        }
    }

    @Test
    void aScenarioOverwritesALaterChangeOnlyWhenToldToAndCanBeUndone() throws IOException {
        try (Mes mes = new Mes("overwritten")) {
            mes.configure(mes.exampleShop());
            json(call(mes, "PUT", "/scenarios/more", ""));
            String doubling = "{'type': 'order.changed', 'data': {'id': 'A-100', 'quantity': 80}}";
            json(call(
                    mes, "POST", "/scenarios/more/changes", "{'summary': 'Double it', 'events': [" + doubling + "]}"));
            mes.send("changed", "order.changed", "'id': 'A-100', 'quantity': 41");
            mes.finalPlan("changed");

            assertThat(call(mes, "POST", "/scenarios/more/apply", "").statusCode())
                    .isEqualTo(409);
            JsonNode outcome = json(call(mes, "POST", "/scenarios/more/apply?overwrite=true", ""));

            assertThat(outcome.path("notes")).singleElement().asString().contains("Double it", "changed it to 41");
            assertThat(mes.state().order("A-100").orElseThrow().quantity()).isEqualByComparingTo("80");
            json(call(mes, "POST", "/edits", outcome.path("undo").toString()));
            assertThat(mes.state().order("A-100").orElseThrow().quantity()).isEqualByComparingTo("41");
        }
    }

    @Test
    void aScenarioAsksBeforeItSetsBackAValueThatItOnlyRepeats() throws IOException {
        try (Mes mes = new Mes("repeating")) {
            mes.configure(mes.exampleShop());
            String receipt = "'material': 'bar', 'id': 'PO', 'at': '2027-06-%s', 'quantity': %d";
            json(call(
                    mes,
                    "POST",
                    "/edits",
                    "[{'type': 'shop.configured', 'data': {'materials': [{'id': 'bar'}]}}, {'type': 'material.expected', 'data': {"
                            + receipt.formatted("20", 200) + "}}]"));
            json(call(mes, "PUT", "/scenarios/sooner", ""));
            json(call(
                    mes,
                    "POST",
                    "/scenarios/sooner/changes",
                    "{'summary': 'Sooner', 'events': [{'type': 'material.expected', 'data': {"
                            + receipt.formatted("10", 200) + "}}]}"));

            mes.send("cut", "material.expected", receipt.formatted("20", 150));
            mes.finalPlan("cut");
            assertThat(call(mes, "POST", "/scenarios/sooner/apply", "").statusCode())
                    .isEqualTo(409);

            mes.send("come", "material.received", "'material': 'bar', 'id': 'PO'");
            mes.finalPlan("come");
            assertThat(call(mes, "POST", "/scenarios/sooner/apply", "").statusCode())
                    .isEqualTo(409);
        }
    }

    @Test
    void aScenarioOutlastsARestartNamesWhatItOverwritesAndGoesWithItsShop() throws IOException {
        try (Mes mes = new Mes("imagined")) {
            mes.configure(mes.exampleShop());
            json(call(mes, "PUT", "/scenarios/more", ""));
            json(
                    call(
                            mes,
                            "POST",
                            "/scenarios/more/changes",
                            "{'summary': 'Double it', 'events': [{'type': 'order.changed', 'data': {'id': 'A-100', 'quantity': 80}}]}"));
            json(
                    call(
                            mes,
                            "POST",
                            "/scenarios/more/changes",
                            "{'summary': 'Pin it', 'events': [{'type': 'operation.pinned', 'data': {'order': 'A-101', 'operation': 10, 'machine': 'mill-2'}}]}"));
            assertThat(json(call(mes, "POST", "/scenarios/more/plan", "")).path("notes"))
                    .isEmpty();

            ProcessHandle service = RunningReplan.get().processes().get("instance-service");
            service.destroyForcibly();
            assertThat(service.onExit()).succeedsWithin(RunningReplan.TIMEOUT);
            mes.send("changed", "order.changed", "'id': 'A-100', 'quantity': 41");
            mes.finalPlan("changed");
            await().atMost(RunningReplan.TIMEOUT)
                    .ignoreExceptions()
                    .until(() ->
                            mes.get("/scenarios").findValuesAsText("summary").equals(List.of("Double it", "Pin it")));

            JsonNode planned = json(call(mes, "POST", "/scenarios/more/plan", ""));
            assertThat(planned.path("notes")).singleElement().asString().contains("Double it", "changed it to 41");
            assertThat(planned.at("/comparison/after/cost").asDouble())
                    .isGreaterThan(planned.at("/comparison/before/cost").asDouble());

            mes.send("removed", "machine.removed", "'id': 'mill-2'");
            mes.finalPlan("removed");
            assertThat(call(mes, "POST", "/scenarios/more/plan", "").body())
                    .contains("Pin it", "can no longer be made");
            assertThat(call(mes, "POST", "/scenarios/more/apply", "").statusCode())
                    .isEqualTo(400);
            assertThat(mes.state().order("A-100").orElseThrow().quantity()).isEqualByComparingTo("41");

            mes.send("end", "shop.deleted", "");
            mes.send(
                    Json.write(new Event("mes", "again", EventType.SHOP_CONFIGURED, mes.shop, null, mes.exampleShop())),
                    Map.of());
            mes.finalPlan("again");
            assertThat(mes.get("/scenarios")).isEmpty();
        }
    }
}
