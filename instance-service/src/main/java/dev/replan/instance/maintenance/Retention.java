package dev.replan.instance.maintenance;

import dev.replan.service.DatabaseRetry;
import dev.replan.service.Sql;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.scheduler.Scheduled;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Deletes what is older than it is kept for. */
@ApplicationScoped
class Retention {
    /** Many short transactions, as a long one would keep PostgreSQL from reusing the space. */
    private static final int ROWS_AT_ONCE = 20_000;

    private final DatabaseRetry database;
    private final Clock clock;
    private final Duration events;
    private final Duration orders;

    Retention(
            DatabaseRetry database,
            Clock clock,
            @ConfigProperty(name = "replan.events.retention") Duration events,
            @ConfigProperty(name = "replan.orders.retention") Duration orders) {
        this.database = database;
        this.clock = clock;
        this.events = events;
        this.orders = orders;
    }

    @Scheduled(
            every = "${replan.retention.sweep}",
            concurrentExecution = Scheduled.ConcurrentExecution.SKIP,
            skipExecutionIf = Scheduled.ApplicationNotRunning.class)
    void sweep() {
        database.skipIfUnavailable(() -> {
            delete("event", "received_at < ?1 and outcome <> 'HELD'", events);
            delete(
                    "statement",
                    "kind = 'order' and (shop, entry) in (select shop, id from {h-schema}closed_order where stored_at < ?1)",
                    orders);
            delete("closed_order", "stored_at < ?1", orders);
            delete(
                    "changed_entry",
                    "(shop, revision) in (select shop, revision from {h-schema}change where stored_at < ?1)",
                    orders);
            delete("change", "stored_at < ?1", orders);
            delete("floor_history", "stored_at < ?1", orders);
            // Names that only rejected events have used.
            delete("shop", "touched_at < ?1 and version = 0", events);
        });
    }

    private void delete(String table, String condition, Duration age) {
        String statement =
                "delete from {h-schema}%1$s where ctid = any(array(select ctid from {h-schema}%1$s where %2$s limit %3$d)) and %2$s"
                        .formatted(table, condition, ROWS_AT_ONCE);
        Instant cutoff = clock.instant().minus(age);
        int deleted;
        do {
            deleted = QuarkusTransaction.requiringNew().call(() -> Sql.execute(statement, cutoff));
        } while (deleted == ROWS_AT_ONCE);
    }
}
