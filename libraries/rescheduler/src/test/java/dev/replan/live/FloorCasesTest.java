package dev.replan.live;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.replan.engine.SearchOptions;
import dev.replan.events.envelope.EventReader;
import dev.replan.events.testing.FloorCase;
import dev.replan.model.plan.Plan;
import dev.replan.model.shop.InvalidInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FloorCasesTest {
    /** Ids are compared where events are stored, so that case needs the running system. */
    static Stream<FloorCase> cases() {
        return FloorCase.all().stream().filter(each -> !each.name().contains("reused-id"));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void thePlanIsWhatAPlannerExpects(FloorCase story) {
        InProcessLoop loop = new InProcessLoop("test", SearchOptions.repeatable(100_000), (shop, plan) -> {});
        List<Plan> finals = new ArrayList<>(
                List.of(loop.handle(List.of(EventReader.read("test", Map.of(), story.configuration())))));
        int rejections = 0;
        for (byte[] record : story.records()) {
            for (JsonNode event : EventReader.each(EventReader.envelope(Map.of(), record))) {
                try {
                    finals.add(loop.handle(List.of(EventReader.read(event, "", story.key("test")))));
                } catch (InvalidInputException e) {
                    rejections++;
                }
            }
        }
        assertThat(rejections).isEqualTo(story.rejections());
        story.check(finals);
    }
}
