package dev.replan.instance.outbox;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jboss.logging.Logger;

/** Sends the outbox to Kafka, in order and at least once. A commit wakes it; a sweep finds what a crash left behind. */
@ApplicationScoped
public class Relay {
    private static final Logger LOG = Logger.getLogger(Relay.class);
    private static final int BATCH = 64;
    private static final long SWEEP_MILLIS = 1000;
    private static final long SEND_SECONDS = 40;

    /** Any number that no other user of the database takes for an advisory lock. */
    private static final long RELAY_LOCK = 0x5265706c616eL;

    private final Courier courier;
    private final Semaphore work = new Semaphore(1);
    private final Thread thread = new Thread(this::run, "outbox-relay");
    private volatile boolean stopping;

    Relay(Courier courier) {
        this.courier = courier;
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
            if (QuarkusTransaction.requiringNew().call(this::sendBatch) == BATCH) {
                wake();
            }
        } catch (RuntimeException e) {
            LOG.warnf("The outbox waits: %s", e.toString());
            Thread.sleep(SWEEP_MILLIS);
        }
    }

    /** The lock keeps replicas from overtaking each other. After a failure, the shop's later rows are sent again too. */
    private int sendBatch() throws InterruptedException {
        OutboxRow.getEntityManager()
                .createNativeQuery("select 1 from pg_advisory_xact_lock(?1)")
                .setParameter(1, RELAY_LOCK)
                .getResultList();
        List<OutboxRow> rows =
                OutboxRow.<OutboxRow>find("order by number").range(0, BATCH - 1).list();
        // Mutiny would carry the transaction over to Kafka's threads, and a commit fails while another thread is in it.
        List<CompletableFuture<Void>> sends = QuarkusTransaction.suspendingExisting()
                .call(() -> rows.stream()
                        .map(row -> courier.send(row.topic, row.letter()))
                        .toList());
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(SEND_SECONDS);
        Set<String> failedShops = new HashSet<>();
        List<Long> sent = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            try {
                sends.get(i).get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
                if (!failedShops.contains(rows.get(i).shop)) {
                    sent.add(rows.get(i).number);
                }
            } catch (ExecutionException | TimeoutException e) {
                if (failedShops.add(rows.get(i).shop)) {
                    LOG.warnf("Could not send to %s, and will try again: %s", rows.get(i).topic, e.toString());
                }
            }
        }
        if (!sent.isEmpty()) {
            OutboxRow.delete("number in ?1", sent);
        }
        return sent.size();
    }
}
