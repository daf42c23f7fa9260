package dev.replan.instance.outbox;

import static java.util.Objects.requireNonNull;

import dev.replan.events.message.KafkaHeaders;
import dev.replan.events.message.Notice;
import dev.replan.events.message.SolveRequest;
import dev.replan.events.message.SolveResult;
import dev.replan.events.message.Topics;
import dev.replan.live.Output;
import dev.replan.live.PlanningFault;
import dev.replan.live.Rescheduler;
import dev.replan.model.json.Json;
import dev.replan.model.json.JsonCache;
import dev.replan.model.plan.Plan;
import dev.replan.model.shop.Limits;
import dev.replan.service.kafka.RawRecord;
import jakarta.ws.rs.core.MediaType;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Writes what a {@link Rescheduler} sends into the outbox, within the caller's transaction. */
public final class OutboxWriter implements Output {
    private final String shopId;
    private final Instant wallClock;
    private final List<Plan> published = new ArrayList<>();
    private final List<PlanningFault> faults = new ArrayList<>();
    private final List<Double> idleGains = new ArrayList<>();
    private final JsonCache cache;
    private byte[] lastPlan = new byte[0];

    public OutboxWriter(String shopId, Instant wallClock, JsonCache cache) {
        this.cache = cache;
        this.shopId = shopId;
        this.wallClock = wallClock;
    }

    public List<Plan> published() {
        return published;
    }

    /** The plan as {@link Packed} JSON. The bytes of the last published plan are reused. */
    public byte[] packed(Plan plan) {
        return !published.isEmpty() && published.get(published.size() - 1).version() == plan.version()
                ? lastPlan
                : Packed.of(Json.write(plan));
    }

    @Override
    public void publish(Plan plan) {
        RawRecord raw = cloudEvent("plan.published", plan)
                .with(KafkaHeaders.VERSION, String.valueOf(plan.version()))
                .with(KafkaHeaders.REVISION, String.valueOf(plan.revision()))
                .with(KafkaHeaders.STAGE, plan.stage().label());
        published.add(plan);
        lastPlan = requireNonNull(add(Topics.PLANS, raw));
    }

    @Override
    public void tombstone(String shop, long lastVersion) {
        add(Topics.PLANS, RawRecord.json(shop, null).with(KafkaHeaders.VERSION, String.valueOf(lastVersion)));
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
        add(seeded ? Topics.INSTANCES : Topics.REQUESTS, withShop(request));
    }

    @Override
    public void learn(SolveResult result) {
        add(Topics.RESULTS, withShop(result));
    }

    @Override
    public void improvedWhenIdle(double gain) {
        idleGains.add(gain);
    }

    public List<Double> idleGains() {
        return idleGains;
    }

    @Override
    public void planningFailed(PlanningFault fault) {
        faults.add(fault);
    }

    public List<PlanningFault> faults() {
        return faults;
    }

    private RawRecord withShop(Object message) {
        return RawRecord.json(shopId, null).withValue(Json.write(message, cache));
    }

    /** Returns the value as it is stored. A message that is too large for Kafka is refused here, while the event that caused it can still be rejected. */
    private byte @Nullable [] add(String topic, RawRecord raw) {
        Limits.require(raw.valueBytes(), Limits.BYTES, "bytes in the shop's message on " + topic + "; use shorter ids");
        byte[] packed = raw.value() == null ? null : Packed.of(raw.value());
        OutboxRow.add(shopId, topic, raw.withCurrentTrace().withValue(packed));
        return packed;
    }

    /**
     * A CloudEvent in binary mode. Its id is stored with the row, so consumers can recognise a message that is sent
     * twice.
     */
    private RawRecord cloudEvent(String type, Object data) {
        return RawRecord.json(shopId, data)
                .with("ce_specversion", "1.0")
                .with("ce_id", UUID.randomUUID().toString())
                .with("ce_source", "replan")
                .with("ce_type", type)
                .with("ce_subject", shopId)
                .with("ce_time", wallClock.truncatedTo(ChronoUnit.SECONDS).toString())
                .with("content-type", MediaType.APPLICATION_JSON);
    }
}
