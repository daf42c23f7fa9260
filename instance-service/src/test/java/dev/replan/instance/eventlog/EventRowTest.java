package dev.replan.instance.eventlog;

import static org.assertj.core.api.Assertions.assertThat;

import dev.replan.events.apply.Events;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EventRowTest {

    private static IncomingEvent event(String data) {
        return IncomingEventTest.parse("a", "{'id': 1, 'type': 'order.changed', 'data': {" + data + "}}")
                .get(0);
    }

    private static EventRow row(String data) {
        return EventRow.of(event(data), Instant.EPOCH);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aRepeatMayOrderItsFieldsAndWriteItsNumbersDifferently(boolean storedByFormat1) {
        EventRow first = row("'id': 'A', 'quantity': 10");
        first.content = storedByFormat1 ? null : first.content;

        assertThat(first.isRepeatedBy(row("'quantity': 10.0, 'id': 'A'"))).isTrue();
        assertThat(first.isRepeatedBy(row("'id': 'A', 'quantity': 11"))).isFalse();
    }

    @Test
    void aHeldEventKeepsItsRecordUntilItIsSettled() {
        IncomingEvent early = event("'id': 'A'");
        EventRow row = EventRow.of(early, Instant.EPOCH);

        row.hold(early.raw(), new Events.Early("A"));
        assertThat(row.missing()).isEqualTo("order \"A\"");
        assertThat(row.heldContent().value()).isEqualTo(early.raw().value());

        row.settle(EventRecord.Outcome.APPLIED, "");
        assertThat(row.heldRecord).isNull();
        assertThat(row.asRecord().reason()).isNull();
    }

    @Test
    void aReasonIsMadeFitForPostgres() {
        EventRow row = row("'id': 'A'");

        row.settle(EventRecord.Outcome.REJECTED, "a\0" + "b".repeat(10_000));

        assertThat(row.reason).startsWith("a\\0b").hasSizeLessThan(4100);
    }
}
