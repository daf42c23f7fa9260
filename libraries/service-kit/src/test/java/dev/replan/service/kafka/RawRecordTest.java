package dev.replan.service.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.replan.model.json.Json;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;

class RawRecordTest {

    @Test
    void aRecordSurvivesBeingStoredAsJson() {
        byte[] noText = {0, (byte) 0xff};
        RawRecord record = new RawRecord(null, List.of(new RawRecord.Header("empty", null)), noText)
                .with("reason", "old")
                .with("reason", "new");

        ProducerRecord<byte[], byte[]> sent =
                Json.read(Json.write(record), RawRecord.class).to("topic", null);

        assertThat(sent.key()).isNull();
        assertThat(sent.value()).isEqualTo(noText);
        assertThat(sent.headers().toArray()).extracting(header -> header.key()).containsExactly("empty", "reason");
        assertThat(sent.headers().lastHeader("reason").value()).asString(UTF_8).isEqualTo("new");
    }

    @Test
    void headersAreReadInAnyLetterCase() {
        RawRecord record =
                new RawRecord(null, List.of(new RawRecord.Header("empty", null)), null).with("CE_Type", "machine.up");

        assertThat(record.headerTexts()).isEqualTo(Map.of("ce_type", "machine.up"));
    }
}
