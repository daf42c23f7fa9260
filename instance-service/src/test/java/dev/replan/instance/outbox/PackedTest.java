package dev.replan.instance.outbox;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.replan.model.json.Json;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PackedTest {

    @Test
    void largeValuesShrinkAndComeBackWhole() {
        byte[] json = Json.write(IntStream.range(0, 100_000)
                .mapToObj(number -> "operation " + number % 977)
                .toList());
        assertThat(Packed.of(json).length).isLessThan(json.length / 4);
        assertThat(Packed.unpack(Packed.of(json))).isEqualTo(json);
    }

    @Test
    void plainJsonIsReadAsItIs() {
        for (String json : List.of("", "{}", "[" + "1,".repeat(50_000) + "1]")) {
            assertThat(Packed.unpack(json.getBytes(UTF_8))).asString(UTF_8).isEqualTo(json);
        }
    }
}
