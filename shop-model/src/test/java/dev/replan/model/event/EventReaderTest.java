package dev.replan.model.event;

import static dev.replan.model.testing.Fixtures.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.replan.model.json.Json;
import dev.replan.model.shop.InvalidInputException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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
                "{'specversion': '1.0', 'id': 1, 'type': 'machine.up', 'subject': 's', 'tiem': 'x'} | tiem: unknown field (did you mean \"time\"?)",
                "{'specversion': '0.3', 'id': 1, 'type': 'machine.up', 'subject': 's'} | specversion: only CloudEvents 1.0",
                "[] | expected an object",
                "{'id': | line 1, column 7: not valid JSON"
            })
    void aBadEnvelopeIsRefusedWithItsCause(String value, String cause) {
        assertThatThrownBy(() -> EventReader.read(null, Map.of(), json(value)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(cause);
    }
}
