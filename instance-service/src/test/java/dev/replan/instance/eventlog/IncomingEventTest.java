package dev.replan.instance.eventlog;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.replan.model.testing.Fixtures;
import dev.replan.service.kafka.RawRecord;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class IncomingEventTest {

    static List<IncomingEvent> parse(String key, String value) {
        return IncomingEvent.allIn(new RawRecord(key.getBytes(UTF_8), List.of(), Fixtures.json(value)));
    }

    @Test
    void eachElementOfAnArrayStandsAlone() {
        List<IncomingEvent> events = parse(
                "a",
                "[{'id': 1, 'type': 'shop.deleted'}, {'id': 2, 'type': 'nonsense'}, {'id': 3, 'type': 'shop.deleted', 'subject': 'b'}]");

        assertThat(events).extracting(IncomingEvent::shop).containsExactly("a", "a", "b");
        assertThat(events).extracting(IncomingEvent::id).containsExactly("1", "2", "3");
        assertThat(events).extracting(each -> each.problem() != null).containsExactly(false, true, false);
        assertThat(events.get(1).raw().value()).isEqualTo(Fixtures.json("{'id':2,'type':'nonsense'}"));
    }

    @Test
    void aRecordThatIsNoJsonStillBelongsToTheShopInItsKey() {
        IncomingEvent event = parse("\"plant\"", "{").get(0);

        assertThat(event.shop()).isEqualTo("plant");
        assertThat(event.problem()).contains("not valid JSON");
    }

    @Test
    void theDigestDependsOnTheShopTheSourceAndTheIdAlone() {
        UUID digest = parse("a", "{'id': 1, 'source': 'mes', 'type': 'shop.deleted'}")
                .get(0)
                .digest();

        assertThat(parse("a", "{'id': '1', 'source': 'mes', 'type': 'machine.up'}")
                        .get(0)
                        .digest())
                .isEqualTo(digest);
        assertThat(parse("b", "{'id': 1, 'source': 'mes', 'type': 'shop.deleted'}")
                        .get(0)
                        .digest())
                .isNotEqualTo(digest);
        assertThat(parse("a", "{'id': 1, 'source': 'erp', 'type': 'shop.deleted'}")
                        .get(0)
                        .digest())
                .isNotEqualTo(digest);
    }

    @Test
    void anArrayBeyondTheLimitIsRejectedWhole() {
        assertThat(parse("a", "[" + "{},".repeat(10_000) + "{}]"))
                .singleElement()
                .extracting(IncomingEvent::problem)
                .asString()
                .contains("over 10000 events");
    }
}
