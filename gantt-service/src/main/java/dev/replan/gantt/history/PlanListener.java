package dev.replan.gantt.history;

import dev.replan.model.plan.Plan;
import dev.replan.service.Batches;
import dev.replan.service.Outages;
import dev.replan.service.Trails;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.operators.multi.processors.BroadcastProcessor;
import io.smallrye.reactive.messaging.annotations.Blocking;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.jspecify.annotations.Nullable;

/** Stores each published plan, then tells the open pages of it. */
@ApplicationScoped
public class PlanListener {
    /** A shop has a new plan, or with no version, is gone. */
    public record News(String shop, @Nullable Long version) {}

    private final Plans plans;
    private final Outages outages;
    private final Trails trails;
    private final BroadcastProcessor<News> news = BroadcastProcessor.create();

    PlanListener(Plans plans, Outages outages, Trails trails) {
        this.trails = trails;
        this.plans = plans;
        this.outages = outages;
    }

    public Multi<News> news() {
        return news;
    }

    @Incoming("plans")
    @Blocking
    void receive(ConsumerRecords<String, byte[]> batch) {
        Map<String, News> newest = new LinkedHashMap<>();
        for (ConsumerRecord<String, byte[]> record : batch) {
            if (record.value() == null) {
                Batches.guard(record, () -> outages.outlast(() -> plans.remove(record.key(), record.offset())));
                newest.put(record.key(), new News(record.key(), null));
                continue;
            }
            trails.follow(
                    Trails.of(record),
                    "store plan",
                    Batches.shopOf(record),
                    () -> Batches.handle(record, Plan.class, plan -> {
                        PlanSummary summary = PlanSummary.of(
                                plan, Instant.ofEpochMilli(record.timestamp()).truncatedTo(ChronoUnit.SECONDS));
                        outages.outlast(() -> plans.store(summary, record.offset(), record.value()));
                        newest.put(plan.shop(), new News(plan.shop(), plan.version()));
                    }));
        }
        newest.values().forEach(news::onNext);
        Batches.newestPerShop(batch)
                .forEach(record -> Batches.guard(record, () -> outages.outlast(() -> plans.prune(record.key()))));
    }
}
