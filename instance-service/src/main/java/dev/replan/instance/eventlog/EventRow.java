package dev.replan.instance.eventlog;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.replan.events.apply.Events;
import dev.replan.model.json.Json;
import dev.replan.service.Sql;
import dev.replan.service.TraceContext;
import dev.replan.service.kafka.RawRecord;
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
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What became of one event. */
@Entity
@Table(name = "event")
public class EventRow extends PanacheEntityBase {
    private static final int MAX_REASON = 4000;
    private static final int MAX_DATA = 300;
    private static final String WAITS_FOR = "waits for ";

    @Id
    @GeneratedValue(generator = "event_number")
    @SequenceGenerator(name = "event_number", sequenceName = "event_number", allocationSize = 200)
    long number;

    String shop;

    @Nullable
    UUID digest;

    /** See {@link ContentDigest}. Format 1 stored none. */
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

    static EventRow of(IncomingEvent incoming, Instant receivedAt) {
        EventRow row = new EventRow();
        row.shop = incoming.shop();
        row.digest = incoming.digest();
        row.eventId = incoming.id();
        row.receivedAt = receivedAt;
        row.trace = TraceContext.currentTraceId();
        if (incoming.event() != null) {
            row.source = incoming.event().source();
            row.type = incoming.event().type().label();
            row.content = ContentDigest.of(row.type, incoming.event().data());
            row.user = incoming.event().authid();
            row.data = Json.beginning(incoming.event().data(), MAX_DATA);
        }
        return row;
    }

    static List<EventRow> held(String shop) {
        return list("shop = ?1 and outcome = HELD order by receivedAt, number", shop);
    }

    /**
     * The applied or held events with these digests. Rejected ones are left out, because a rejected event may be sent
     * again.
     */
    static Map<UUID, EventRow> known(List<UUID> digests) {
        return Sql.values(
                        EventRow.class,
                        "select * from {h-schema}event where digest = any(?1) and outcome <> 'REJECTED'",
                        (Object) digests.toArray(UUID[]::new))
                .collect(Collectors.toMap(row -> requireNonNull(row.digest), row -> row, (one, other) -> other));
    }

    /**
     * Whether a new event with the same id has the same content. A row of format 1 can be compared only as far as it
     * kept the data.
     */
    boolean isRepeatedBy(EventRow newer) {
        if (content != null) {
            return content.equals(newer.content);
        }
        String kept = requireNonNullElse(data, "…");
        return Objects.equals(type, newer.type)
                && (kept.endsWith("…")
                        || ContentDigest.of(requireNonNull(type), Json.parse(kept.getBytes(UTF_8)))
                                .equals(newer.content));
    }

    /** A reason may quote any bytes that were sent, but PostgreSQL's text takes no NUL. */
    void settle(EventRecord.Outcome newOutcome, String why) {
        outcome = newOutcome;
        reason = why.isEmpty()
                ? null
                : why.substring(0, Math.min(why.length(), MAX_REASON)).replace("\0", "\\0");
        awaitedOrder = null;
        heldRecord = null;
    }

    void hold(RawRecord raw, Events.Early early) {
        settle(EventRecord.Outcome.HELD, WAITS_FOR + early.missing());
        awaitedOrder = early.awaited();
        heldRecord = Json.write(raw);
    }

    /** What a held event waits for, such as {@code order "A"}. */
    String missing() {
        return requireNonNull(reason).substring(WAITS_FOR.length());
    }

    RawRecord heldContent() {
        return Json.read(requireNonNull(heldRecord), RawRecord.class);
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
