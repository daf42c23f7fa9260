package dev.replan.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A service that cannot load a codec's native library, as where its temporary folder is mounted noexec. */
@Tag("slow")
class StalledConsumerIT {
    private static final String TOPIC = "test.stalled";

    @Test
    void aRecordThatCannotBeUnpackedMakesTheServiceUnhealthy() throws Exception {
        RunningReplan replan = RunningReplan.get();
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", replan.kafka()))) {
            admin.createTopics(List.of(new NewTopic(TOPIC, 1, (short) 1))).all().get();
        }
        int port = RunningReplan.freePorts(1).get(0);
        Process solver = RunningReplan.service(
                        "solver",
                        Map.of(
                                "REPLAN_KAFKA",
                                replan.kafka(),
                                "REPLAN_PORT",
                                String.valueOf(port),
                                "JAVA_TOOL_OPTIONS",
                                "-Dorg.xerial.snappy.use.systemlib=true -Djava.library.path=target",
                                "MP_MESSAGING_INCOMING_REQUESTS_TOPICS",
                                TOPIC,
                                "MP_MESSAGING_INCOMING_REQUESTS_GROUP_ID",
                                TOPIC))
                .redirectErrorStream(true)
                .redirectOutput(Path.of("target", TOPIC + ".log").toFile())
                .start();
        try (KafkaProducer<String, byte[]> producer = Mes.producer(replan, Map.of("compression.type", "snappy"))) {
            await().atMost(RunningReplan.TIMEOUT)
                    .ignoreExceptions()
                    .until(() -> get(port, "/q/health").statusCode() == 200);

            assertThat(producer.send(new ProducerRecord<>(TOPIC, "shop", new byte[1000])))
                    .succeedsWithin(RunningReplan.TIMEOUT);

            await().atMost(RunningReplan.TIMEOUT)
                    .until(() -> get(port, "/q/health").body().contains("offset 0 of " + TOPIC + "-0"));
            assertThat(get(port, "/q/health").statusCode()).isEqualTo(503);
            assertThat(get(port, "/q/metrics").body()).containsPattern("replan_consumer_stalled_seconds [3-9]\\d");
        } finally {
            solver.destroy();
            solver.waitFor();
        }
    }

    private static HttpResponse<String> get(int port, String path) {
        return Mes.HTTP
                .sendAsync(
                        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
                                .build(),
                        HttpResponse.BodyHandlers.ofString())
                .join();
    }
}
