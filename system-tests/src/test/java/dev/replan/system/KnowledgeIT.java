package dev.replan.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.replan.engine.Planner;
import dev.replan.model.json.Json;
import dev.replan.model.plan.Plan;
import dev.replan.model.plan.PriorityRule;
import dev.replan.model.plan.SearchReport;
import dev.replan.model.plan.Sequencing;
import dev.replan.model.sample.RandomJobShop;
import dev.replan.model.shop.Shop;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.time.Instant;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class KnowledgeIT {
    private static JsonNode call(Mes mes, String method, String path, String body) {
        HttpResponse<String> response = mes.call("knowledge", method, path, body);
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        return Json.parse(response.body().getBytes(UTF_8));
    }

    @Test
    void aFinalPlanBecomesACaseThatSeedsItsPlantAndCanBeMoved() throws IOException {
        try (Mes teacher = new Mes("teacher");
                Mes pupil = new Mes("pupil")) {
            UnaryOperator<JsonNode> ownPlant = file ->
                    Json.parse(file.toString().replace("paint", "varnish").getBytes(UTF_8));
            assertThat(teacher.configure(ownPlant.apply(teacher.exampleShop()))
                            .search()
                            .seededFrom())
                    .isEmpty();
            String id = await().atMost(RunningReplan.TIMEOUT)
                    .until(() -> call(teacher, "GET", "/cases?shop=teacher", ""), cases -> !cases.isEmpty())
                    .path(0)
                    .path("id")
                    .asText();
            JsonNode details = call(teacher, "GET", "/cases/" + id, "");
            assertThat(details.path("rules")).hasSize(PriorityRule.values().length);
            assertThat(details.at("/features/topology/operations").asInt()).isEqualTo(18);

            String exported = teacher.call("knowledge", "GET", "/cases/export?shop=teacher", "")
                    .body();
            assertThat(call(teacher, "DELETE", "/cases/" + id, "")
                            .path("deleted")
                            .asInt())
                    .isEqualTo(1);
            assertThat(teacher.call("knowledge", "GET", "/cases/" + id, "").statusCode())
                    .isEqualTo(404);
            assertThat(teacher.call("knowledge", "POST", "/cases", exported + "{}")
                            .statusCode())
                    .isEqualTo(400);
            assertThat(call(teacher, "GET", "/cases?shop=teacher", "")).isEmpty();
            assertThat(call(teacher, "POST", "/cases", exported + exported).findValuesAsText("outcome"))
                    .containsExactly("stored", "known");

            assertThat(pupil.configure(ownPlant.apply(pupil.exampleShop()))
                            .search()
                            .seededFrom())
                    .containsExactly(new SearchReport.SeedSource(id, 1));
        }
    }

    @Test
    void theIdleSolverImprovesAnImportedCase() throws IOException {
        Shop shop = RandomJobShop.of(10, 10, 1).withId("history");
        Plan poor = new Planner(shop, Instant.EPOCH).retime(Sequencing.NONE).plan();
        // Live shops come before any case, and a new solver knows none of the other tests' shops.
        RunningReplan.get().processes().get("solver-service").destroyForcibly();
        try (Mes mes = new Mes("history")) {
            String id = call(mes, "POST", "/cases", new String(Json.write(Map.of("shop", shop, "plan", poor)), UTF_8))
                    .path(0)
                    .path("id")
                    .asText();

            await().atMost(RunningReplan.TIMEOUT)
                    .until(() -> call(mes, "GET", "/cases/" + id, "")
                                    .at("/summary/cost")
                                    .asDouble()
                            < poor.score().cost());

            assertThat(call(mes, "DELETE", "/cases?shop=history", "")
                            .path("deleted")
                            .asInt())
                    .isEqualTo(1);
        }
    }
}
