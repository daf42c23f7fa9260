package dev.replan.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.replan.events.testing.FloorCase;
import dev.replan.model.check.PlanChecker;
import dev.replan.model.json.Json;
import dev.replan.model.plan.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Plays a {@link FloorCase} whose steps are events, files, edits and their undoing, each as its writer would send it. */
final class Story {
    private final FloorCase story;
    private final Mes mes;
    private final List<Plan> finals = new ArrayList<>();
    private final List<JsonNode> undos = new ArrayList<>();

    Story(FloorCase story, Mes mes) {
        this.story = story;
        this.mes = mes;
    }

    void play() {
        send("PUT", "", story.file().get("shop").toString());
        for (JsonNode step : story.file().path("events")) {
            if (step.has("type")) {
                ObjectNode event = step.deepCopy();
                event.putIfAbsent("id", event.textNode("step-" + finals.size()));
                mes.send(Json.write(event), Map.of());
                finals.add(mes.finalPlan(event.get("id").asText()));
            } else if (step.has("edit")) {
                undos.add(send("POST", "/edits", step.get("edit").toString()).get("undo"));
            } else if (step.has("history")) {
                send("POST", "/history", step.get("history").asText());
            } else if (step.has("undo")) {
                send("POST", "/edits", undos.get(step.get("undo").asInt()).toString());
            } else {
                send(
                        "PUT",
                        "",
                        step.has("sheet")
                                ? step.get("sheet").asText()
                                : step.get("sync").toString());
            }
        }
    }

    void check() {
        JsonNode expect = story.file().get("expect");
        JsonNode state = mes.get("");
        story.check(finals);
        assertThat(mes.get("/events?outcome=rejected,held")).isEmpty();
        assertThat(PlanChecker.check(mes.state(), finals.get(finals.size() - 1)))
                .isEmpty();
        assertThat(holds(state, expect.path("state")))
                .as("%s in %s", expect.path("state"), state)
                .isTrue();
        if (expect.has("lacks")) {
            assertThat(state.toString()).doesNotContain(expect.get("lacks").asText());
        }
    }

    private JsonNode send(String method, String route, String body) {
        JsonNode answer = mes.succeed(method, route, body);
        long revision = mes.get("/events?limit=1").path(0).path("revision").asLong();
        finals.add(mes.awaitPlan(plan -> plan.stage() == Plan.Stage.FINAL && plan.revision() >= revision));
        return answer;
    }

    /** Whether a value has at least the wanted fields and items. */
    private static boolean holds(JsonNode actual, JsonNode wanted) {
        if (wanted.isArray()) {
            return wanted.valueStream().allMatch(item -> actual.valueStream().anyMatch(other -> holds(other, item)));
        }
        return wanted.isValueNode()
                ? wanted.asText().equals(actual.asText())
                : wanted.propertyStream().allMatch(field -> holds(actual.path(field.getKey()), field.getValue()));
    }
}
