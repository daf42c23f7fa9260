package dev.replan.model.json;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class UtcSecondsTest {
    @Test
    void itAgreesWithTheJdk() {
        new Random(1)
                .longs(20_000, -62_135_596_800L, 253_402_300_800L)
                .mapToObj(Instant::ofEpochSecond)
                .forEach(instant -> {
                    assertThat(Json.tree(instant).asText()).isEqualTo(instant.toString());
                    assertThat(UtcSeconds.read(instant.toString())).hasValue(instant);
                });
        assertThat(Json.tree(Instant.ofEpochMilli(1)).asText()).isEqualTo("1970-01-01T00:00:00.001Z");
        assertThat(List.of(
                        "2027-02-29T00:00:00Z", "2027-01-04T24:00:00Z", "2027-01-04 06:00:00Z", "2027-01-04T06:00:00"))
                .allMatch(text -> UtcSeconds.read(text).isEmpty());
    }
}
