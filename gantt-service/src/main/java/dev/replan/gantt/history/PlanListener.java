package dev.replan.gantt.history;

import dev.replan.events.message.Topics;
import dev.replan.model.json.Json;
import dev.replan.model.plan.Plan;
import dev.replan.service.DatabaseRetry;
import dev.replan.service.TraceContext;
import dev.replan.service.kafka.KafkaRecords;
import dev.replan.service.kafka.PartReader;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.operators.multi.processors.BroadcastProcessor;
import io.smallrye.reactive.messaging.annotations.Blocking;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.jspecify.annotations.Nullable;

/** Stores each published plan, then tells the open pages of it. */
@ApplicationScoped
public class PlanListener {
    /** A shop has a new plan, or with no version, is gone. */
    public record News(String shop, @Nullable Long version) {}

    private final PlanHistory plans;
    private final DatabaseRetry database;
    private final TraceContext traces;
    private final PartReader parts;
    private final BroadcastProcessor<News> news = BroadcastProcessor.create();

    PlanListener(PlanHistory plans, DatabaseRetry database, TraceContext traces, PartReader parts) {
        this.parts = parts;
        this.traces = traces;
        this.plans = plans;
        this.database = database;
    }

    public Multi<News> news() {
        return news;
    }

    @Incoming("plans")
    @Blocking
    void receive(ConsumerRecords<String, byte[]> batch) {
        Map<String, News> newest = new LinkedHashMap<>();
        Consumer<News> tell = each -> newest.put(each.shop(), each);
        for (ConsumerRecord<String, byte[]> record : batch) {
            KafkaRecords.guard(record, () -> {
                if (record.value() == null) {
                    remove(record, tell);
                } else if (!isOutdatedLargePlan(record)) {
                    parts.whole(List.of(record)).forEach(whole -> store(whole, tell));
                }
            });
        }
        newest.values().forEach(news::onNext);
        KafkaRecords.newestPerShop(batch)
                .forEach(record ->
                        KafkaRecords.guard(record, () -> database.untilAvailable(() -> plans.prune(record.key()))));
    }

    private void store(ConsumerRecord<String, byte[]> record, Consumer<News> tell) {
        traces.follow(TraceContext.of(record), "store plan", KafkaRecords.shopOf(record), () -> {
            Plan plan = Json.read(record.value(), Plan.class);
            PlanSummary summary = PlanSummary.of(
                    plan, Instant.ofEpochMilli(record.timestamp()).truncatedTo(ChronoUnit.SECONDS));
            if (database.untilAvailable(() -> plans.store(summary, record.offset(), record.value()))) {
                tell.accept(new News(plan.shop(), plan.version()));
            }
        });
    }

    private void remove(ConsumerRecord<String, byte[]> tombstone, Consumer<News> tell) {
        String shop = tombstone.key();
        if (database.untilAvailable(() -> plans.remove(
                shop,
                KafkaRecords.versionOf(tombstone)
                        .orElseGet(() -> plans.lastVersionBefore(shop, tombstone.offset()))))) {
            tell.accept(new News(shop, null));
        }
    }

    /** Its parts take seconds to read, and may be gone. */
    private boolean isOutdatedLargePlan(ConsumerRecord<String, byte[]> record) {
        return record.topic().equals(Topics.LARGE_PLANS)
                && KafkaRecords.versionOf(record).orElse(0)
                        < database.untilAvailable(() -> plans.lastVersion(record.key()));
    }
}
