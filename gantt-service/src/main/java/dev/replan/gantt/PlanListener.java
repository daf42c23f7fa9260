package dev.replan.gantt;

import static java.util.Objects.requireNonNull;

import dev.replan.service.Batches;
import dev.replan.service.Outages;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.operators.multi.processors.BroadcastProcessor;
import io.smallrye.reactive.messaging.annotations.Blocking;
import jakarta.enterprise.context.ApplicationScoped;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.jspecify.annotations.Nullable;

/** Stores each published plan, then tells the open pages of it. */
@ApplicationScoped
class PlanListener {
    /** A shop has a new plan, or with no version, is gone. */
    record News(String shop, @Nullable Long version) {}

    private final Plans plans;
    private final Outages outages;
    private final BroadcastProcessor<News> news = BroadcastProcessor.create();

    PlanListener(Plans plans, Outages outages) {
        this.plans = plans;
        this.outages = outages;
    }

    Multi<News> news() {
        return news;
    }

    @Incoming("plans")
    @Blocking
    void receive(ConsumerRecords<String, byte[]> batch) {
        for (ConsumerRecord<String, byte[]> record : Batches.newestPerShop(batch)) {
            if (record.value() == null) {
                outages.outlast(() -> plans.remove(record.key()));
                news.onNext(new News(record.key(), null));
                continue;
            }
            Batches.handle(record, News.class, plan -> {
                outages.outlast(() -> plans.store(plan.shop(), requireNonNull(plan.version()), record.value()));
                news.onNext(plan);
            });
        }
    }
}
