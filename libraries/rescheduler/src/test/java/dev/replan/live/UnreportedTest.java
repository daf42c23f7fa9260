package dev.replan.live;

import static org.assertj.core.api.Assertions.assertThat;

import dev.replan.engine.SearchOptions;
import dev.replan.events.testing.EventFixtures;
import dev.replan.model.testing.Fixtures;
import java.time.Clock;
import java.util.List;
import org.junit.jupiter.api.Test;

class UnreportedTest {
    private final InProcessLoop loop = new InProcessLoop("test", SearchOptions.repeatable(200), (shop, plan) -> {});

    private List<Unreported> after(String time, String type, String data) {
        loop.handle(List.of(EventFixtures.event(time, type, data)));
        return Unreported.in(loop.snapshot(), Clock.systemUTC());
    }

    private List<Unreported> at(String time) {
        return after(time, "machine.up", "'machine': 'idle'");
    }

    @Test
    void aMissingReportKeepsItsFirstTimeThroughLaterPlans() {
        after("06:00", "shop.configured", """
'policy': {'clock': 'events'}, 'machines': [{'id': 'm'}, {'id': 'n'}, {'id': 'idle'}],
'orders': [{'id': 'A', 'operations': [{'id': 1, 'machine': 'm', 'duration': 'PT1H'}, {'id': 2, 'machine': 'n', 'duration': 'PT1H'}]}]""");
        assertThat(at("06:03")).isEmpty();
        at("06:20");
        assertThat(at("06:40"))
                .containsExactly(new Unreported("A", "1", "m", Unreported.Report.START, Fixtures.at("06:00")));

        assertThat(after("07:00", "operation.started", "'order': 'A', 'operation': 1"))
                .isEmpty();
        at("08:30");
        assertThat(at("09:00"))
                .containsExactly(new Unreported("A", "1", "m", Unreported.Report.END, Fixtures.at("08:00")));

        assertThat(after("09:10", "operation.progressed", "'order': 'A', 'operation': 1, 'remaining': 'PT1H'"))
                .isEmpty();
    }
}
