package dev.replan.instance.store;

import dev.replan.service.Sql;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.LockModeType;
import jakarta.persistence.Table;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The small part of a shop that every transaction locks and updates. */
@Entity
@Table(name = "shop")
public class ShopRow extends PanacheEntityBase {
    @Id
    String id;

    /** A random number that changes whenever the shop's document does. It tells whether a cached copy is current. */
    long stamp;

    /** The version of its latest plan. */
    long version;

    @Column(name = "touched_at")
    @Nullable
    Instant touchedAt;

    byte @Nullable [] standing;

    @Column(name = "read_marks")
    byte @Nullable [] readMarks;

    @Column(name = "wake_at")
    @Nullable
    Instant wakeAt;

    /**
     * Creates the row if it is missing, and locks it until the transaction ends. PostgreSQL ends a longer wait than
     * {@code timeout}, and also a transaction that a frozen replica has left open.
     */
    static ShopRow lock(String id, Duration timeout) {
        Sql.call("""
  select set_config('lock_timeout', ?1, true), set_config('statement_timeout', '30s', true),
         set_config('idle_in_transaction_session_timeout', '90s', true)""", timeout.toMillis() + "ms");
        ShopRow row = findById(id, LockModeType.PESSIMISTIC_WRITE);
        if (row == null) {
            Sql.execute("insert into {h-schema}shop (id) values (?1) on conflict do nothing", id);
            row = findById(id, LockModeType.PESSIMISTIC_WRITE);
        }
        return row;
    }
}
