package dev.replan.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.replan.events.envelope.Event;
import dev.replan.events.envelope.EventType;
import dev.replan.events.message.Topics;
import dev.replan.model.json.Json;
import dev.replan.model.json.ShopReader;
import dev.replan.model.plan.Plan;
import dev.replan.model.shop.Shop;
import dev.replan.model.testing.Fixtures;
import java.io.IOException;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** What an MES sees of one shop: the topics from now on, and the HTTP routes. */
final class Mes implements AutoCloseable {
    static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    final String shop;

    private final RunningReplan replan;
    private final KafkaProducer<String, byte[]> producer;
    private final KafkaConsumer<String, byte[]> consumer;
    private final List<ConsumerRecord<String, byte[]>> heard = new ArrayList<>();

    Mes(String shop) {
        this(shop, RunningReplan.get());
    }

    Mes(String shop, RunningReplan replan) {
        this.shop = shop;
        this.replan = replan;
        Map<String, Object> settings = Map.of("bootstrap.servers", replan.kafka());
        producer = producer(replan, Map.of());
        consumer = new KafkaConsumer<>(settings, new StringDeserializer(), new ByteArrayDeserializer());
        consumer.assign(Stream.of(
                        Topics.PLANS,
                        Topics.REJECTED,
                        Topics.CHANGES,
                        Topics.EVENTS,
                        Topics.PROPOSALS,
                        Topics.LARGE_PLANS)
                .flatMap(topic -> consumer.partitionsFor(topic).stream())
                .map(partition -> new TopicPartition(partition.topic(), partition.partition()))
                .toList());
        consumer.endOffsets(consumer.assignment()).forEach(consumer::seek);
    }

    static KafkaProducer<String, byte[]> producer(RunningReplan replan, Map<String, Object> further) {
        Map<String, Object> settings = new HashMap<>(further);
        settings.put("bootstrap.servers", replan.kafka());
        return new KafkaProducer<>(settings, new StringSerializer(), new ByteArraySerializer());
    }

    /** The example shop under this shop's id, with a short search. */
    ObjectNode exampleShop() throws IOException {
        ObjectNode file = (ObjectNode) Json.parse(Files.readAllBytes(RunningReplan.HOME.resolve("examples/shop.json")));
        ((ObjectNode) file.put("id", shop).get("policy")).put("timeLimit", 0.3);
        return file;
    }

    Plan configure(JsonNode file) {
        send(Json.write(new Event("mes", "configured", EventType.SHOP_CONFIGURED, shop, null, file)), Map.of());
        return finalPlan("configured");
    }

    void send(String id, String type, String data) {
        send(Fixtures.json("{'id': '" + id + "', 'type': '" + type + "', 'data': {" + data + "}}"), Map.of());
    }

    void send(byte[] value, Map<String, String> headers) {
        sendTo(Topics.EVENTS, value, headers);
    }

    void sendKeyed(String key, byte[] value) {
        assertThat(producer.send(new ProducerRecord<>(Topics.EVENTS, key, value)))
                .succeedsWithin(RunningReplan.TIMEOUT);
    }

    void sendTo(String topic, byte[] value, Map<String, String> headers) {
        ProducerRecord<String, byte[]> record = new ProducerRecord<>(topic, shop, value);
        headers.forEach((name, text) -> record.headers().add(name, text.getBytes(UTF_8)));
        assertThat(producer.send(record)).succeedsWithin(RunningReplan.TIMEOUT);
    }

    ConsumerRecord<String, byte[]> awaitRecord(String topic, Predicate<ConsumerRecord<String, byte[]>> wanted) {
        long deadline = System.nanoTime() + RunningReplan.TIMEOUT.toNanos() / 2;
        for (int next = 0; System.nanoTime() < deadline; ) {
            if (next == heard.size()) {
                consumer.poll(Duration.ofMillis(100)).forEach(heard::add);
                continue;
            }
            ConsumerRecord<String, byte[]> record = heard.get(next++);
            if (record.topic().equals(topic) && shop.equals(record.key()) && wanted.test(record)) {
                return record;
            }
        }
        throw new AssertionError("The record did not come on " + topic + "; the logs are in " + replan.data);
    }

    Plan awaitPlan(Predicate<Plan> wanted) {
        return Json.read(
                awaitRecord(
                                Topics.PLANS,
                                record -> record.value() != null && wanted.test(Json.read(record.value(), Plan.class)))
                        .value(),
                Plan.class);
    }

    Plan plan(Plan.Stage stage, String eventId) {
        return awaitPlan(plan -> plan.stage() == stage
                && plan.causes().stream().anyMatch(cause -> cause.id().equals(eventId)));
    }

    /** The shop's records that have been read so far. */
    List<ConsumerRecord<String, byte[]>> heard(String topic) {
        return heard.stream()
                .filter(record -> record.topic().equals(topic) && shop.equals(record.key()))
                .toList();
    }

    /** Reads the topics again, from their beginning. */
    void rewind() {
        heard.clear();
        consumer.seekToBeginning(List.of());
    }

    Plan finalPlan(String eventId) {
        return plan(Plan.Stage.FINAL, eventId);
    }

    Shop state() {
        return ShopReader.read(call("instance", "GET", path(""), "").body().getBytes(UTF_8), "");
    }

    JsonNode get(String rest) {
        return Json.parse(call("instance", "GET", path(rest), "").body().getBytes(UTF_8));
    }

    /** Requires the request to succeed. Single quotes in JSON stand for double ones. */
    JsonNode succeed(String method, String rest, String body) {
        HttpResponse<String> answer = call("instance", method, path(rest), body.replace('\'', '"'));
        assertThat(answer.statusCode()).as(answer.body()).isBetween(200, 299);
        return Json.parse(answer.body().getBytes(UTF_8));
    }

    /** The value of a metric without labels, or of one series. */
    double metric(String service, String series) {
        return lines(service, "/q/metrics")
                .filter(line -> line.startsWith(series + " "))
                .mapToDouble(line -> Double.parseDouble(line.substring(series.length())))
                .findFirst()
                .orElseThrow();
    }

    String path(String rest) {
        return "/shops/" + URLEncoder.encode(shop, UTF_8).replace("+", "%20") + rest;
    }

    HttpResponse<String> call(String service, String method, String path, String body) {
        return HTTP.sendAsync(
                        request(service, path)
                                .method(method, HttpRequest.BodyPublishers.ofString(body))
                                .build(),
                        HttpResponse.BodyHandlers.ofString())
                .join();
    }

    Stream<String> lines(String service, String path) {
        return HTTP.sendAsync(request(service, path).build(), HttpResponse.BodyHandlers.ofLines())
                .join()
                .body();
    }

    static String header(ConsumerRecord<String, byte[]> record, String name) {
        return new String(record.headers().lastHeader(name).value(), UTF_8);
    }

    /** With the content type that curl sends unless told otherwise. */
    private HttpRequest.Builder request(String service, String path) {
        return HttpRequest.newBuilder(replan.address(service, path))
                .header("Content-Type", "application/x-www-form-urlencoded")
                .timeout(RunningReplan.TIMEOUT);
    }

    @Override
    public void close() {
        producer.close();
        consumer.close();
    }

    /** As the other {@code send}, at a local time. */
    void sendAt(String time, String id, String type, String data) {
        send(
                "{'id': '%s', 'type': '%s', 'time': '%s', 'data': {%s}}"
                        .formatted(id, type, time, data)
                        .replace('\'', '"')
                        .getBytes(UTF_8),
                Map.of());
    }
}
