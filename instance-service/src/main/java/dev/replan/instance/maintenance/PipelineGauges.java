package dev.replan.instance.maintenance;

import dev.replan.events.message.Topics;
import dev.replan.instance.ingest.ParkedRecords;
import dev.replan.instance.outbox.OffsetStore;
import dev.replan.instance.outbox.OutboxRow;
import dev.replan.service.Sql;
import dev.replan.service.kafka.TopicReader;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.runtime.Startup;
import io.quarkus.scheduler.Scheduled;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.concurrent.Callable;
import java.util.function.Supplier;

/**
 * Gauges for the whole installation, so every replica reports the same values. A value that cannot be measured is NaN.
 */
@Startup
@ApplicationScoped
class PipelineGauges {
    private final TopicReader topics;
    private final ParkedRecords parked;
    private volatile double lag = Double.NaN;
    private volatile double outboxSeconds = Double.NaN;
    private volatile double shops = Double.NaN;
    private volatile double lateOrders = Double.NaN;

    PipelineGauges(TopicReader topics, ParkedRecords parked, MeterRegistry metrics) {
        this.parked = parked;
        this.topics = topics;
        Gauge.builder("replan.events.lag", () -> lag).register(metrics);
        Gauge.builder("replan.outbox.age", () -> outboxSeconds)
                .baseUnit("seconds")
                .register(metrics);
        Gauge.builder("replan.shops", () -> shops).register(metrics);
        Gauge.builder("replan.orders.late", () -> lateOrders).register(metrics);
    }

    /** The lag counts from what the database has, since the consumer itself reads ahead. */
    @Scheduled(
            every = "5s",
            concurrentExecution = Scheduled.ConcurrentExecution.SKIP,
            skipExecutionIf = Scheduled.ApplicationNotRunning.class)
    void measure() {
        outboxSeconds = orNaN(() -> stored(OutboxRow::oldestSeconds));
        shops = orNaN(() -> stored(() -> number("select count(*) from DocumentRow")));
        lateOrders = orNaN(() -> stored(() -> number("select coalesce(sum(lateOrders), 0) from DocumentRow")));
        lag = orNaN(() ->
                topics.countBeyond(Topics.EVENTS, stored(() -> OffsetStore.of(Topics.EVENTS))) + parked.count());
    }

    private static long number(String query) {
        return Sql.select(Long.class, query).findFirst().orElseThrow();
    }

    private static <T> T stored(Callable<T> query) {
        return QuarkusTransaction.requiringNew().call(query);
    }

    private static double orNaN(Supplier<Number> figure) {
        try {
            return figure.get().doubleValue();
        } catch (RuntimeException serverAway) {
            return Double.NaN;
        }
    }
}
