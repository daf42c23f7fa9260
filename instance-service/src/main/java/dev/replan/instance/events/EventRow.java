package dev.replan.instance.events;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.replan.instance.outbox.Letter;
import dev.replan.model.event.Events;
import dev.replan.model.json.Json;
import dev.replan.service.Trails;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.SequenceGenerator;
import jakarta.persistence.Table;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What became of one event. */
@Entity
@Table(name = "event")
public class EventRow extends PanacheEntityBase {
    private static final int LONGEST_REASON = 4000;
    private static final int LONGEST_DATA = 300;
    private static final String WAITS_FOR = "waits for ";

    @Id
    @GeneratedValue(generator = "event_number")
    @SequenceGenerator(name = "event_number", sequenceName = "event_number", allocationSize = 200)
    long number;

    String shop;

    @Nullable
    UUID digest;

    /** See {@link Content}. Format 1 stored none. */
    @Nullable
    UUID content;

    @Nullable
    String source;

    @Column(name = "id")
    @Nullable
    String eventId;

    @Nullable
    String type;

    @Column(name = "sender")
    @Nullable
    String user;

    @Nullable
    String data;

    @Nullable
    String trace;

    @Enumerated(EnumType.STRING)
    EventRecord.Outcome outcome;

    @Nullable
    String reason;

    @Nullable
    Long revision;

    @Column(name = "received_at")
    Instant receivedAt;

    @Column(name = "awaited_order")
    @Nullable
    String awaitedOrder;

    @Column(name = "held_record")
    byte @Nullable [] heldRecord;

    static EventRow of(Arrival arrival, Instant receivedAt) {
        EventRow row = new EventRow();
        row.shop = arrival.shop();
        row.digest = arrival.digest();
        row.eventId = arrival.id();
        row.receivedAt = receivedAt;
        row.trace = Trails.currentTraceId();
        if (arrival.event() != null) {
            row.source = arrival.event().source();
            row.type = arrival.event().type().label();
            row.content = Content.of(row.type, arrival.event().data());
            row.user = arrival.event().authid();
            row.data = Json.beginning(arrival.event().data(), LONGEST_DATA);
        }
        return row;
    }

    static List<EventRow> held(String shop) {
        return list("shop = ?1 and outcome = HELD order by receivedAt, number", shop);
    }

    /** By digest, those of the events that were applied or are held. A rejected event may come again. */
    static Map<UUID, EventRow> known(List<UUID> digests) {
        List<?> found = getEntityManager()
                .createNativeQuery(
                        "select * from event where digest = any(?1) and outcome <> 'REJECTED'", EventRow.class)
                .setParameter(1, digests.toArray(UUID[]::new))
                .getResultList();
        Map<UUID, EventRow> rows = new HashMap<>();
        found.stream().map(EventRow.class::cast).forEach(row -> rows.put(requireNonNull(row.digest), row));
        return rows;
    }

    /** Whether a new event under this one's id says the same. A row of format 1 can be compared only as far as it kept the data. */
    boolean isRepeatedBy(EventRow newer) {
        if (content != null) {
            return content.equals(newer.content);
        }
        String kept = requireNonNullElse(data, "…");
        return Objects.equals(type, newer.type)
                && (kept.endsWith("…")
                        || Content.of(requireNonNull(type), Json.parse(kept.getBytes(UTF_8)))
                                .equals(newer.content));
    }

    /** A reason may quote any bytes that were sent, but PostgreSQL's text takes no NUL. */
    void settle(EventRecord.Outcome newOutcome, String why) {
        outcome = newOutcome;
        reason = why.isEmpty()
                ? null
                : why.substring(0, Math.min(why.length(), LONGEST_REASON)).replace("\0", "\\0");
        awaitedOrder = null;
        heldRecord = null;
    }

    void hold(Letter letter, Events.Early early) {
        settle(EventRecord.Outcome.HELD, WAITS_FOR + early.missing());
        awaitedOrder = early.awaited();
        heldRecord = Json.write(letter);
    }

    /** What a held event waits for, such as {@code order "A"}. */
    String missing() {
        return requireNonNull(reason).substring(WAITS_FOR.length());
    }

    Letter heldLetter() {
        return Json.read(requireNonNull(heldRecord), Letter.class);
    }

    EventRecord asRecord() {
        return new EventRecord(
                source,
                eventId,
                type,
                user,
                data,
                outcome,
                reason,
                revision,
                receivedAt.truncatedTo(ChronoUnit.SECONDS),
                trace);
    }
}
