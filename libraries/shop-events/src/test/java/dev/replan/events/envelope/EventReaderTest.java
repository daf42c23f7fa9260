package dev.replan.events.envelope;

import static dev.replan.model.testing.Fixtures.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.replan.model.json.Json;
import dev.replan.model.shop.InvalidInputException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EventReaderTest {
    private static final Event EXPECTED = new Event(
            "mes", "17", EventType.MACHINE_UP, "plant", "2027-01-04T09:12:00", Json.parse(json("{'machine': 'm'}")));
    private static final String ATTRIBUTES =
            "'source': 'mes', 'id': 17, 'type': 'machine.up', 'time': '2027-01-04T09:12:00'";

    @Test
    void allModesGiveTheSameEvent() {
        Map<String, String> headers = Map.of(
                "ce_specversion",
                "1.0",
                "ce_source",
                "mes",
                "ce_id",
                "17",
                "ce_type",
                "machine.up",
                "ce_time",
                "2027-01-04T09:12:00",
                "ce_traceparent",
                "x");
        String base64 = Base64.getEncoder().encodeToString(json("{'machine': 'm'}"));

        assertThat(List.of(
                        EventReader.read("plant", headers, json("{'machine': 'm'}")),
                        EventReader.read("plant", Map.of(), json("{" + ATTRIBUTES + ", 'data': {'machine': 'm'}}")),
                        EventReader.read(
                                "other",
                                Map.of(),
                                json("{'specversion': '1.0', 'subject': 'plant', 'tenant': 'x', " + ATTRIBUTES
                                        + ", 'data_base64': '" + base64 + "'}")),
                        EventReader.read(null, Map.of(), Json.write(EXPECTED))))
                .containsOnly(EXPECTED);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "{'type': 'machine.up', 'subject': 's'} | id: missing",
                "{'id': 1, 'type': 'machine.upp', 'subject': 's'} | type: expected one of shop.configured",
                "{'id': 1, 'type': 'machine.up'} | subject: missing",
                "{'id': 1, 'type': 'machine.up', 'subject': 's', 'time': 'noon'} | time: expected a date and time",
                "{'specversion': '0.3', 'id': 1, 'type': 'machine.up', 'subject': 's'} | specversion: only CloudEvents 1.0",
                "[] | expected an object",
                "{'id': | line 1, column 7: not valid JSON"
            })
    void aBadEnvelopeIsRefusedWithItsCause(String value, String cause) {
        assertThatThrownBy(() -> EventReader.read(null, Map.of(), json(value)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "%s",
                "\0\0\0\0\7%s",
                "\0\0\0\1{%s",
                "[%s]",
                "{'schema': {}, 'payload': %s}",
                "{'before': null, 'after': %s, 'op': 'c'}",
                "{'schema': {}, 'payload': {'before': null, 'after': %s}}"
            })
    void whatKafkasToolsWrapAroundAnEventIsTakenOff(String wrapping) {
        JsonNode envelope = EventReader.envelope(
                Map.of(), json(wrapping.formatted("{'id': 1, 'type': 'machine.up', 'data': '{\\'machine\\': 7}'}")));
        Event event = EventReader.read(EventReader.each(envelope).get(0), "", "\"plant\"");
        assertThat(event.subject()).isEqualTo("plant");
        assertThat(event.data().path("machine").asInt()).isEqualTo(7);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16BE", "UTF-32BE"})
    void wideTextIsNotMistakenForAFrame(String charset) {
        assertThat(EventReader.read(
                                "s",
                                Map.of(),
                                "{\"id\": 1, \"type\": \"machine.up\"}"
                                        .getBytes(java.nio.charset.Charset.forName(charset)))
                        .id())
                .isEqualTo("1");
    }

    @Test
    void aDeletedRowIsNoEvent() {
        assertThat(EventReader.each(
                        EventReader.envelope(Map.of(), json("{'before': {'id': 1}, 'after': null, 'op': 'd'}"))))
                .isEmpty();
    }

    @Test
    void avroAndProtobufAreRefusedByName() {
        assertThatThrownBy(() -> EventReader.read("s", Map.of(), new byte[] {0, 0, 0, 0, 7, 4, 'e', '1'}))
                .hasMessageContaining("Avro or Protobuf");
        assertThatThrownBy(() ->
                        EventReader.read("s", Map.of("content-type", "application/x-protobuf"), new byte[] {10, 1}))
                .hasMessageContaining("is Protobuf");
    }

    @Test
    void anUnknownFieldOfTheEnvelopeIsNotedEvenAfterTheEventIsForwarded() {
        Event read =
                EventReader.read("s", Map.of(), json("{'id': 1, 'type': 'machine.up', 'tiem': 'x', 'unused': null}"));
        assertThat(EventReader.notesOn(EventReader.read("s", Map.of(), Json.write(read))))
                .containsExactly("tiem: Replan has no such field, and passed it over (did you mean \"time\"?)");
    }
}
