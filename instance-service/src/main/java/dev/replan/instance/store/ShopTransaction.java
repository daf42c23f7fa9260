package dev.replan.instance.store;

import dev.replan.events.envelope.Event;
import dev.replan.instance.outbox.OutboxWriter;
import dev.replan.live.PlanningFault;
import dev.replan.live.PublicationState;
import dev.replan.live.Rescheduler;
import dev.replan.live.Snapshot;
import dev.replan.live.learning.FloorHistory;
import dev.replan.model.json.Json;
import dev.replan.model.json.JsonCache;
import dev.replan.model.plan.Plan;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One shop within one transaction. Its state is read on first use, so even a shop whose state is damaged can reject
 * events.
 */
public final class ShopTransaction {
    private final ShopRow row;
    private final ShopDocuments documents;
    private final Instant wallClock;
    private final JsonCache json;
    private final OutboxWriter outbox;
    private final StoredArchive archive;
    private final ShopOffsets readMarks;
    private PublicationState before = PublicationState.NEW;
    private @Nullable Rescheduler rescheduler;

    ShopTransaction(ShopRow row, ShopDocuments documents, Instant wallClock) {
        this.row = row;
        this.documents = documents;
        this.wallClock = wallClock;
        this.archive = new StoredArchive(row.id);
        this.json = documents.jsonCache(row.id);
        this.outbox = new OutboxWriter(row.id, wallClock, json);
        this.readMarks =
                row.readMarks == null ? new ShopOffsets(Map.of()) : Json.read(row.readMarks, ShopOffsets.class);
    }

    public Rescheduler rescheduler() {
        if (rescheduler == null) {
            Snapshot snapshot = documents.load(row);
            before = snapshot.publication();
            rescheduler = new Rescheduler(row.id, snapshot, archive, outbox, wallClock);
        }
        return rescheduler;
    }

    /** Lets the archive fetch all orders that these events add in one query. */
    public void prefetch(List<Event> events) {
        events.forEach(event -> archive.prefetch(event.newOrderIds()));
    }

    public ShopOffsets offsets() {
        return readMarks;
    }

    public Instant wallClock() {
        return wallClock;
    }

    PublicationState before() {
        return before;
    }

    List<FloorHistory.Fact> newInHistory() {
        return archive.history().firstReports();
    }

    List<PlanningFault> faults() {
        return outbox.faults();
    }

    List<Double> idleGains() {
        return outbox.idleGains();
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
            documents.store(row, before, rescheduler.snapshot(), outbox, json);
        }
    }
}
