package dev.replan.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.replan.events.message.Topics;
import dev.replan.model.json.Json;
import dev.replan.model.testing.Fixtures;
import io.cloudevents.CloudEvent;
import io.cloudevents.core.builder.CloudEventBuilder;
import io.cloudevents.core.message.MessageWriter;
import io.cloudevents.http.HttpMessageFactory;
import io.cloudevents.jackson.JsonFormat;
import io.cloudevents.kafka.KafkaMessageFactory;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.OffsetDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Both bindings in both modes, as the CloudEvents SDK for Java writes and reads them. */
class CloudEventsIT {
    private static CloudEvent breakdown(String shop, String id) {
        return CloudEventBuilder.v1()
                .withId(id)
                .withSource(URI.create("urn:mes:hall-1"))
                .withType("machine.down")
                .withSubject(shop)
                .withTime(OffsetDateTime.parse("2027-01-04T09:12:00+01:00"))
                .withExtension("shift", 2)
                .withData("application/json", Fixtures.json("{'machine': 'saw'}"))
                .build();
    }

    private static <R> R write(MessageWriter<?, R> writer, String mode, CloudEvent event) {
        return mode.equals("binary") ? writer.writeBinary(event) : writer.writeStructured(event, new JsonFormat());
    }

    private static void post(Mes mes, Map<String, String> headers, byte[] body) {
        HttpRequest.Builder request = HttpRequest.newBuilder(RunningReplan.get().address("gantt", mes.path("/events")))
                .POST(HttpRequest.BodyPublishers.ofByteArray(body));
        headers.forEach(request::header);
        HttpResponse<String> response = Mes.HTTP
                .sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .join();
        assertThat(response.statusCode()).as(response.body()).isEqualTo(202);
    }

    @ParameterizedTest
    @ValueSource(strings = {"binary", "structured"})
    void anEventIsTheSameOnBothBindingsAndItsPlanIsACloudEvent(String mode) throws IOException {
        try (Mes mes = new Mes("sdk-" + mode);
                KafkaProducer<String, byte[]> producer = Mes.producer(RunningReplan.get(), Map.of())) {
            mes.configure(mes.exampleShop());

            Map<String, String> headers = new HashMap<>();
            write(
                    HttpMessageFactory.createWriter(headers::put, body -> post(mes, headers, body)),
                    mode,
                    breakdown(mes.shop, "first"));
            mes.finalPlan("first");
            for (String id : List.of("first", "second")) {
                assertThat(producer.send(write(
                                KafkaMessageFactory.createWriter(Topics.EVENTS, mes.shop),
                                mode,
                                breakdown(mes.shop, id))))
                        .succeedsWithin(RunningReplan.TIMEOUT);
            }

            assertThat(mes.finalPlan("second").revision()).isEqualTo(3);
            for (String topic : List.of(Topics.PLANS, Topics.CHANGES)) {
                CloudEvent published = KafkaMessageFactory.createReader(mes.awaitRecord(topic, record -> true))
                        .toEvent();
                assertThat(published.getSubject()).isEqualTo(mes.shop);
                assertThat(Json.parse(published.getData().toBytes())
                                .path("shop")
                                .asText())
                        .isEqualTo(mes.shop);
            }
        }
    }

    @Test
    void headersMayBeQuotedAndTheMediaTypeHasNoCase() throws IOException {
        try (Mes mes = new Mes("sdk-spelling")) {
            mes.configure(mes.exampleShop());

            post(
                    mes,
                    Map.of(
                            "CE-SpecVersion",
                            "\"1.0\"",
                            "ce-type",
                            "\"machine.down\"",
                            "ce-id",
                            "\"a \\\"b\\\" %C3%A4\""),
                    Fixtures.json("{'machine': 'saw'}"));
            post(
                    mes,
                    Map.of("Content-Type", "Application/CloudEvents+JSON; charset=UTF-8", "ce-type", "machine.down"),
                    new JsonFormat().serialize(breakdown(mes.shop, "structured")));

            assertThat(mes.finalPlan("structured").revision()).isEqualTo(3);
            assertThat(mes.get("/events").findValuesAsText("id")).contains("a \"b\" ä");
        }
    }
}
