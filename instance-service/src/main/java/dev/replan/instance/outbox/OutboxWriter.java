package dev.replan.instance.outbox;

import static java.util.Objects.requireNonNull;

import dev.replan.live.Output;
import dev.replan.live.Rescheduler;
import dev.replan.model.json.Json;
import dev.replan.model.message.KafkaHeaders;
import dev.replan.model.message.Notice;
import dev.replan.model.message.SolveRequest;
import dev.replan.model.message.SolveResult;
import dev.replan.model.message.Topics;
import dev.replan.model.plan.Plan;
import dev.replan.model.shop.Limits;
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
    private final List<Plan> published = new ArrayList<>();
    private byte[] lastPlan = new byte[0];

    public OutboxWriter(String shopId, Instant wallClock) {
        this.shopId = shopId;
        this.wallClock = wallClock;
    }

    public List<Plan> published() {
        return published;
    }

    /** As JSON, without writing it again if it was the last to be published. */
    public byte[] json(Plan plan) {
        return !published.isEmpty() && published.get(published.size() - 1).version() == plan.version()
                ? lastPlan
                : Json.write(plan);
    }

    @Override
    public void publish(Plan plan) {
        Letter letter = cloudEvent("plan.published", plan)
                .with(KafkaHeaders.VERSION, String.valueOf(plan.version()))
                .with(KafkaHeaders.REVISION, String.valueOf(plan.revision()))
                .with(KafkaHeaders.STAGE, plan.stage().label());
        lastPlan = requireNonNull(letter.value());
        published.add(plan);
        add(Topics.PLANS, letter);
    }

    @Override
    public void tombstone(String shop, long lastVersion) {
        add(Topics.PLANS, Letter.json(shop, null).with(KafkaHeaders.VERSION, String.valueOf(lastVersion)));
    }

    @Override
    public void announce(String shop, Notice notice) {
        add(Topics.CHANGES, cloudEvent(notice.type(), notice));
    }

    @Override
    public void request(SolveRequest request, boolean seeded) {
        if (!seeded) {
            // While Kafka is away a search is asked for again and again, and only the last of those is worth keeping.
            OutboxRow.delete("shop = ?1 and topic = ?2", shopId, Topics.REQUESTS);
        }
        add(seeded ? Topics.INSTANCES : Topics.REQUESTS, Letter.json(shopId, request));
    }

    @Override
    public void learn(SolveResult result) {
        add(Topics.RESULTS, Letter.json(shopId, result));
    }

    /** What Kafka would refuse is refused here, where the event that caused it can still be rejected. */
    private void add(String topic, Letter letter) {
        Limits.require(
                letter.value() == null ? 0 : letter.value().length,
                Limits.BYTES,
                "bytes in the shop's message on " + topic + "; use shorter ids");
        OutboxRow.add(shopId, topic, letter.onCurrentTrail());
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
