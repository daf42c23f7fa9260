package dev.replan.instance.outbox;

import dev.replan.events.message.Topics;
import dev.replan.model.json.Json;
import dev.replan.service.Sql;
import dev.replan.service.kafka.RawRecord;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A message that waits to be sent. Numbers rise in the order in which a shop's messages were written. */
@Entity
@Table(name = "outbox")
public class OutboxRow extends PanacheEntityBase {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    long number;

    String shop;
    String topic;
    byte[] headers;

    @Column(name = "record_key")
    byte @Nullable [] key;

    @Column(name = "record_value")
    byte @Nullable [] value;

    /** Joins the caller's transaction, as do the other methods. */
    public static void add(String shop, String topic, RawRecord raw) {
        OutboxRow row = new OutboxRow();
        row.shop = shop;
        row.topic = topic;
        row.key = raw.key();
        row.headers = Json.write(raw.headers());
        row.value = raw.value();
        row.persist();
        getEntityManager().detach(row);
    }

    public static double oldestSeconds() {
        return Sql.values(
                        Double.class,
                        "select coalesce((select extract(epoch from clock_timestamp() - written_at) from {h-schema}outbox order by number limit 1), 0)")
                .findFirst()
                .orElseThrow();
    }

    /** The first rows, up to the one that passes {@code bytes}. */
    static List<OutboxRow> first(int count, int bytes) {
        return Sql.values(OutboxRow.class, """
                        select number, shop, topic, headers, record_key, record_value from (
                            select *, sum(octet_length(record_value)) over (order by number rows between unbounded preceding and 1 preceding) as before
                            from (select * from {h-schema}outbox order by number limit ?1) oldest) sized
                        where coalesce(before, 0) < ?2 order by number""", count, bytes).toList();
    }

    boolean isTombstone() {
        return topic.equals(Topics.PLANS) && value == null;
    }

    RawRecord raw() {
        // A rejected record is a user's own, and may begin with any bytes.
        boolean mayBePacked = !topic.equals(Topics.REJECTED);
        return new RawRecord(
                key,
                List.of(Json.read(headers, RawRecord.Header[].class)),
                value != null && mayBePacked ? Packed.unpack(value) : value);
    }
}
