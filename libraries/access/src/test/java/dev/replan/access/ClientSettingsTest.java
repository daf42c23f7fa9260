package dev.replan.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClientSettingsTest {
    @TempDir
    Path folder;

    private String file(String text) throws IOException {
        return Files.writeString(folder.resolve("kafka.properties"), text).toString();
    }

    @Test
    void whatTheGuaranteesRestOnIsLeftOutAndNamed() throws IOException {
        String file = file("acks=1\ngroup.id=mes\ncompression.type=none\n");

        assertThat(KafkaSettings.ofClientFile(file)).isEqualTo(Map.of("compression.type", "none"));
        assertThat(KafkaSettings.warningFor(file).orElseThrow()).contains("acks, group.id");
        assertThat(KafkaSettings.warningFor(file("compression.type=none"))).isEmpty();
    }

    @Test
    void aDeliveryMayTakeLongerThanOneRequest() throws IOException {
        assertThat(KafkaSettings.ofClientFile(file("request.timeout.ms=60000")))
                .containsEntry("delivery.timeout.ms", "65000");
        assertThat(KafkaSettings.ofClientFile(file("request.timeout.ms=60000\ndelivery.timeout.ms=61000")))
                .containsEntry("delivery.timeout.ms", "61000");
        assertThatThrownBy(() -> KafkaSettings.ofClientFile(file("linger.ms=soon")))
                .hasMessageContaining("REPLAN_KAFKA_CONFIG: linger.ms");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "?sslmode=require",
                "?ssl=true&sslmode=require",
                "?sslmode=verify-full&sslrootcert=/ca.pem",
                "?sslmode=verify-ca&sslfactory=Own"
            })
    void aUrlThatNeedsNoTrustStoreGetsNone(String query) {
        assertThat(DatabaseSettings.forDriver("jdbc:postgresql://db/replan" + query))
                .isEmpty();
    }

    @Test
    void onlyASecretsLastLineBreakIsDropped() {
        assertThat(Stream.of("a b \n", "a b \r\n", "a b ").map(DatabaseSettings::secret))
                .containsOnly("a b ");
    }
}
