package dev.replan.instance.outbox;

import dev.replan.live.Output;
import dev.replan.model.message.Notice;
import dev.replan.model.message.SolveRequest;
import dev.replan.model.message.SolveResult;
import dev.replan.model.message.Topics;
import dev.replan.model.plan.Plan;
import jakarta.ws.rs.core.MediaType;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

/** Writes what a {@link Rescheduler} sends into the outbox, within the caller's transaction. */
public final class OutboxWriter implements Output {
    private final String shopId;
    private final Instant wallClock;
    private final List<Plan.Stage> published = new ArrayList<>();

    public OutboxWriter(String shopId, Instant wallClock) {
        this.shopId = shopId;
        this.wallClock = wallClock;
    }

    public List<Plan.Stage> published() {
        return published;
    }

    @Override
    public void publish(Plan plan) {
        published.add(plan.stage());
        OutboxRow.add(shopId, Topics.PLANS, cloudEvent("plan.published", plan));
    }

    @Override
    public void tombstone(String shop) {
        OutboxRow.add(shopId, Topics.PLANS, Letter.json(shop, null));
    }

    @Override
    public void announce(String shop, Notice notice) {
        OutboxRow.add(shopId, Topics.CHANGES, cloudEvent(notice.type(), notice));
    }

    @Override
    public void request(SolveRequest request, boolean seeded) {
        OutboxRow.add(shopId, seeded ? Topics.INSTANCES : Topics.REQUESTS, Letter.json(shopId, request));
    }

    @Override
    public void learn(SolveResult result) {
        OutboxRow.add(shopId, Topics.RESULTS, Letter.json(shopId, result));
    }

    /** Binary mode. The id is stored with the row, so a message that is sent twice is known as the same. */
    private Letter cloudEvent(String type, Object data) {
        return Letter.json(shopId, data)
                .with("ce_specversion", "1.0")
                .with("ce_id", UUID.randomUUID().toString())
                .with("ce_source", "replan")
                .with("ce_type", type)
                .with("ce_subject", shopId)
                .with("ce_time", wallClock.truncatedTo(ChronoUnit.SECONDS).toString())
                .with("content-type", MediaType.APPLICATION_JSON);
    }
}
