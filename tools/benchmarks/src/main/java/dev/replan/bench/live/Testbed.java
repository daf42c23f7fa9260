package dev.replan.bench.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.replan.access.KafkaSettings;
import dev.replan.events.envelope.Event;
import dev.replan.events.message.Topics;
import dev.replan.model.json.Json;
import dev.replan.model.shop.Limits;
import dev.replan.stack.Home;
import dev.replan.stack.Polling;
import dev.replan.stack.Replica;
import dev.replan.stack.Service;
import dev.replan.stack.Stack;
import dev.replan.stack.StackSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.apache.commons.io.FileUtils;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** A whole Replan in a temporary folder, and an MES's connections to it. */
final class Testbed implements AutoCloseable {
    private static final Duration TIMEOUT = Duration.ofMinutes(3);

    final Stack stack;
    final PlanConsumer consumer;
    final StackSettings settings;
    final List<SmallDisk> disks;

    private final KafkaProducer<String, byte[]> producer;

    private final AtomicInteger refusedSends = new AtomicInteger();
    private final Thread stopAtExit;

    Testbed(Map<String, String> environment, List<SmallDisk> disks) throws IOException {
        settings = StackSettings.onFreePorts(Home.current(), Files.createTempDirectory("replan-bench"), environment);
        this.disks = disks;
        for (SmallDisk disk : disks) {
            Files.createSymbolicLink(settings.data().resolve(disk.server()), disk.folder());
        }
        stack = new Stack(settings, line -> {});
        stopAtExit = new Thread(stack::close);
        Runtime.getRuntime().addShutdownHook(stopAtExit);
        stack.start();
        Map<String, Object> sending = KafkaSettings.forClient(
                settings.kafka(),
                Map.of(
                        ProducerConfig.MAX_REQUEST_SIZE_CONFIG,
                        Limits.BYTES,
                        ProducerConfig.BUFFER_MEMORY_CONFIG,
                        2L * Limits.BYTES,
                        ProducerConfig.MAX_BLOCK_MS_CONFIG,
                        TIMEOUT.toMillis(),
                        ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG,
                        (int) TIMEOUT.toMillis()));
        producer = new KafkaProducer<>(sending, new StringSerializer(), new ByteArraySerializer());
        consumer = new PlanConsumer(settings.kafka());
    }

    void send(Event event) {
        send(event.subject(), Json.write(event));
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The callback hears of a failure.
    void send(String shop, byte[] value) {
        producer.send(
                new ProducerRecord<>(Topics.EVENTS, shop, value),
                (receipt, failure) -> refusedSends.addAndGet(failure == null ? 0 : 1));
    }

    List<TopicPartition> partitions(String topic) {
        return producer.partitionsFor(topic).stream()
                .map(each -> new TopicPartition(topic, each.partition()))
                .toList();
    }

    /** Returns once Kafka has acknowledged every event. */
    void flush() {
        producer.flush();
        if (refusedSends.get() > 0) {
            throw new IllegalStateException("Kafka did not take " + refusedSends + " events");
        }
    }

    /** Returns the seconds that it took. */
    double await(String what, BooleanSupplier condition) {
        long began = System.nanoTime();
        if (!Polling.until(TIMEOUT, Duration.ofMillis(20), condition)) {
            throw new IllegalStateException("Waited in vain for " + what + ". The logs are in " + settings.data());
        }
        return (double) (System.nanoTime() - began) / 1e9;
    }

    /** Configures the shops, and waits for their first final plans. */
    void open(List<? extends ShopStream> shops) {
        shops.forEach(shop -> send(shop.configuration()));
        awaitFinalPlans(shops);
    }

    void awaitFinalPlans(List<? extends ShopStream> shops) {
        await(
                "final plans",
                () -> shops.stream().allMatch(shop -> consumer.of(shop.id()).finalRevision() >= shop.count()));
    }

    /** Empty unless the answer is 200. */
    Optional<byte[]> get(Service service, String path) {
        return stack.first(service).get(path, TIMEOUT);
    }

    /** The sum of a metric over its labels. */
    double metric(Replica replica, String name) {
        return new String(replica.get("/q/metrics", TIMEOUT).orElseThrow(), UTF_8)
                .lines()
                .filter(line -> line.startsWith(name + " ") || line.startsWith(name + "{"))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' ') + 1)))
                .sum();
    }

    /** After a run that went well. Otherwise the folder stays, for its logs. */
    void discard() throws IOException {
        close();
        FileUtils.deleteDirectory(settings.data().toFile());
        for (SmallDisk disk : disks) {
            FileUtils.deleteDirectory(disk.folder().toFile());
        }
    }

    @Override
    public void close() {
        if (!stack.isClosing()) {
            consumer.close();
            producer.close(Duration.ZERO);
            stack.close();
            Runtime.getRuntime().removeShutdownHook(stopAtExit);
        }
    }
}
