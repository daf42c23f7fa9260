package dev.replan.instance.shops;

import dev.replan.instance.outbox.OutboxWriter;
import dev.replan.live.Rescheduler;
import dev.replan.live.Snapshot;
import dev.replan.live.Standing;
import dev.replan.model.event.Event;
import dev.replan.model.json.Json;
import dev.replan.model.plan.Plan;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One shop within one transaction. Its state is read only when asked for, so even a shop that cannot be read can reject events. */
public final class Step {
    private final ShopRow row;
    private final Documents documents;
    private final Instant wallClock;
    private final OutboxWriter outbox;
    private final StoredArchive archive;
    private final ReadMarks readMarks;
    private Standing before = Standing.NEW;
    private @Nullable Rescheduler rescheduler;

    Step(ShopRow row, Documents documents, Instant wallClock) {
        this.row = row;
        this.documents = documents;
        this.wallClock = wallClock;
        this.archive = new StoredArchive(row.id);
        this.outbox = new OutboxWriter(row.id, wallClock);
        this.readMarks = row.readMarks == null ? new ReadMarks(Map.of()) : Json.read(row.readMarks, ReadMarks.class);
    }

    public Rescheduler rescheduler() {
        if (rescheduler == null) {
            Snapshot snapshot = documents.load(row);
            before = snapshot.standing();
            rescheduler = new Rescheduler(row.id, snapshot, archive, outbox, wallClock);
        }
        return rescheduler;
    }

    /** Saves a query for each new order that these events bring. */
    public void expect(List<Event> events) {
        events.forEach(event -> archive.expect(event.newOrderIds()));
    }

    public ReadMarks readMarks() {
        return readMarks;
    }

    public Instant wallClock() {
        return wallClock;
    }

    Standing before() {
        return before;
    }

    List<Plan> published() {
        return outbox.published();
    }

    /** Answers the events that were applied, and writes the shop. */
    void finish() {
        row.readMarks = Json.write(readMarks);
        row.touchedAt = wallClock;
        if (rescheduler != null) {
            rescheduler.answer();
            archive.write();
            documents.store(row, before, rescheduler.snapshot(), outbox);
        }
    }
}
