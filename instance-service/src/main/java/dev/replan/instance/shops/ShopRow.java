package dev.replan.instance.shops;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.LockModeType;
import jakarta.persistence.Table;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A shop's small, hot part. */
@Entity
@Table(name = "shop")
public class ShopRow extends PanacheEntityBase {
    @Id
    String id;

    /** Drawn anew whenever the shop's document changes, so a copy in memory is known to be current or stale. */
    long stamp;

    /** Of its latest plan. */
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

    /** Creates the row if need be, and holds its lock until the transaction ends. PostgreSQL itself ends a longer wait than {@code patience}, and a transaction that a frozen replica left open. */
    static ShopRow lock(String id, Duration patience) {
        getEntityManager()
                .createNativeQuery("""
  select set_config('lock_timeout', ?1, true), set_config('statement_timeout', '30s', true),
         set_config('idle_in_transaction_session_timeout', '90s', true)""")
                .setParameter(1, patience.toMillis() + "ms")
                .getSingleResult();
        ShopRow row = findById(id, LockModeType.PESSIMISTIC_WRITE);
        if (row == null) {
            getEntityManager()
                    .createNativeQuery("insert into shop (id) values (?1) on conflict do nothing")
                    .setParameter(1, id)
                    .executeUpdate();
            row = findById(id, LockModeType.PESSIMISTIC_WRITE);
        }
        return row;
    }

    static List<String> dueAt(Instant time) {
        return getEntityManager()
                .createQuery("select id from ShopRow where wakeAt <= ?1 order by wakeAt", String.class)
                .setParameter(1, time)
                .getResultList();
    }
}
