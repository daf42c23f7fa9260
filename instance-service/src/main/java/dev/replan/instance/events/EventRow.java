package dev.replan.instance.events;

import static java.util.Objects.requireNonNull;

import dev.replan.instance.outbox.Letter;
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
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What became of one event. */
@Entity
@Table(name = "event")
public class EventRow extends PanacheEntityBase {
    private static final int LONGEST_REASON = 4000;
    private static final int LONGEST_DATA = 300;

    @Id
    @GeneratedValue(generator = "event_number")
    @SequenceGenerator(name = "event_number", sequenceName = "event_number", allocationSize = 200)
    long number;

    String shop;

    @Nullable
    UUID digest;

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
            row.user = arrival.event().authid();
            row.data = Json.beginning(arrival.event().data(), LONGEST_DATA);
        }
        return row;
    }

    static List<EventRow> held(String shop) {
        return list("shop = ?1 and outcome = HELD order by receivedAt, number", shop);
    }

    /** Those of the digests whose events were applied or are held. A rejected event may come again. */
    static Set<UUID> known(List<UUID> digests) {
        List<?> found = getEntityManager()
                .createNativeQuery(
                        "select digest from event where digest = any(?1) and outcome <> 'REJECTED'", UUID.class)
                .setParameter(1, digests.toArray(UUID[]::new))
                .getResultList();
        return found.stream().map(UUID.class::cast).collect(Collectors.toCollection(HashSet::new));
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

    void hold(Letter letter, String order) {
        settle(EventRecord.Outcome.HELD, "waits for order \"" + order + '"');
        awaitedOrder = order;
        heldRecord = Json.write(letter);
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
