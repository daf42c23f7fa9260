package dev.replan.instance.outbox;

import dev.replan.service.DatabaseRetry;
import dev.replan.service.Sql;
import dev.replan.service.kafka.RecordSender;
import dev.replan.service.kafka.TopicReader;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;

/**
 * Sends the outbox to Kafka, in order and at least once. Each commit wakes it, and it also polls, for rows that a crash
 * left behind.
 */
@ApplicationScoped
public class OutboxRelay {
    private static final Logger LOG = Logger.getLogger(OutboxRelay.class);
    private static final int BATCH = 256;

    /** As stored. The messages themselves are about six times as large. */
    private static final int BATCH_BYTES = 4 << 20;

    private static final long SWEEP_MILLIS = 1000;

    /** Any number that no other user of the database takes for an advisory lock. */
    private static final long RELAY_LOCK = 0x5265706c616eL;

    private final RecordSender sender;
    private final TopicReader topics;
    private final Counter dropped;
    private final Semaphore work = new Semaphore(1);
    private final Thread thread = new Thread(this::run, "outbox-relay");
    private volatile boolean stopping;

    OutboxRelay(RecordSender sender, TopicReader topics, MeterRegistry metrics) {
        this.topics = topics;
        this.sender = sender;
        this.dropped = metrics.counter("replan.outbox.dropped");
    }

    public void wake() {
        work.release();
    }

    void start(@Observes StartupEvent event) {
        thread.setDaemon(true);
        thread.start();
    }

    void stop(@Observes ShutdownEvent event) throws InterruptedException {
        stopping = true;
        wake();
        thread.join(SWEEP_MILLIS);
    }

    private void run() {
        try {
            while (!stopping) {
                work.tryAcquire(SWEEP_MILLIS, TimeUnit.MILLISECONDS);
                work.drainPermits();
                relay();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void relay() throws InterruptedException {
        try {
            if (QuarkusTransaction.requiringNew().call(this::sendBatch)) {
                wake();
            }
        } catch (RuntimeException e) {
            LOG.log(DatabaseRetry.isDatabaseOutage(e) ? Logger.Level.DEBUG : Logger.Level.ERROR, "The outbox waits", e);
            Thread.sleep(SWEEP_MILLIS);
        }
    }

    /**
     * Returns whether more may be waiting. The lock keeps replicas from overtaking each other, and a frozen one loses it. The commit need not wait
     * for the disk: if it is lost, the rows are only sent again.
     */
    private boolean sendBatch() throws InterruptedException {
        Sql.call("""
                        select set_config('synchronous_commit', 'off', true), set_config('idle_in_transaction_session_timeout', '45s', true)
                        from pg_advisory_xact_lock(?1)""", RELAY_LOCK);
        List<OutboxRow> rows = OutboxRow.first(BATCH, BATCH_BYTES);
        OutboxBatch batch = new OutboxBatch(sender, topics, dropped);
        int taken = batch.send(rows);
        long bytes = rows.stream()
                .mapToLong(row -> row.value == null ? 0 : row.value.length)
                .sum();
        return !batch.hasFailed() && (taken < rows.size() || rows.size() == BATCH || bytes >= BATCH_BYTES);
    }
}
