package dev.replan.instance.shops;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.replan.instance.outbox.OutboxWriter;
import dev.replan.instance.outbox.Relay;
import dev.replan.live.Rescheduler;
import dev.replan.live.Snapshot;
import dev.replan.live.Standing;
import dev.replan.live.WhatIf;
import dev.replan.model.event.ShopState;
import dev.replan.model.json.Json;
import dev.replan.model.plan.Plan;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The one way to change a shop: a transaction that holds its lock, and stores its state, plan and messages together. */
@ApplicationScoped
public class Shops {
    private static final long MOST_CACHED_OPERATIONS = 250_000;

    /** What the work within a transaction gets. */
    public record Step(Rescheduler rescheduler, ReadMarks readMarks, Instant wallClock) {}

    private record Cached(
            long stamp, @Nullable ShopState state, @Nullable Plan plan) {}

    private final Relay relay;
    private final Clock clock;
    private final Map<Plan.Stage, Counter> plansPublished = new EnumMap<>(Plan.Stage.class);
    private final Cache<String, Cached> cache = Caffeine.newBuilder()
            .maximumWeight(MOST_CACHED_OPERATIONS)
            .<String, Cached>weigher((id, cached) -> 100
                    + (cached.plan() == null ? 0 : cached.plan().operations().size()))
            .build();

    Shops(Relay relay, Clock clock, MeterRegistry metrics) {
        this.relay = relay;
        this.clock = clock;
        for (Plan.Stage stage : Plan.Stage.values()) {
            plansPublished.put(stage, metrics.counter("replan.plans.published", "stage", stage.label()));
        }
    }

    /** Runs {@code work} and commits, or throws and leaves everything as it was. */
    public void change(String shopId, Consumer<Step> work) {
        List<Plan.Stage> published = QuarkusTransaction.requiringNew().call(() -> {
            ShopRow row = ShopRow.lock(shopId);
            Instant wallClock = clock.instant();
            Snapshot before = load(row);
            OutboxWriter outbox = new OutboxWriter(shopId, wallClock);
            ReadMarks marks =
                    row.readMarks == null ? new ReadMarks(Map.of()) : Json.read(row.readMarks, ReadMarks.class);
            Rescheduler rescheduler = new Rescheduler(shopId, before, new StoredArchive(shopId), outbox, wallClock);
            work.accept(new Step(rescheduler, marks, wallClock));
            row.readMarks = Json.write(marks);
            store(row, before.standing(), rescheduler.snapshot());
            return outbox.published();
        });
        relay.wake();
        published.forEach(stage -> requireNonNull(plansPublished.get(stage)).increment());
    }

    @Transactional
    public List<ShopSummary> summaries() {
        return DocumentRow.getEntityManager()
                .createQuery("select summary from DocumentRow order by id", byte[].class)
                .getResultStream()
                .map(summary -> Json.read(summary, ShopSummary.class))
                .toList();
    }

    @Transactional
    public Snapshot snapshot(String shopId) {
        ShopRow row = ShopRow.findById(shopId, LockModeType.PESSIMISTIC_READ);
        return row == null ? Snapshot.NONE : load(row);
    }

    /** Empty if there is no such shop. */
    @Transactional
    public Optional<WhatIf> suppose(String shopId, JsonNode question) {
        Snapshot snapshot = snapshot(shopId);
        return snapshot.shop()
                .map(exists -> new WhatIf(snapshot, new StoredArchive(shopId), clock.instant(), question));
    }

    @Transactional
    List<String> dueToWake() {
        return ShopRow.dueAt(clock.instant());
    }

    private Snapshot load(ShopRow row) {
        Cached cached = cache.getIfPresent(row.id);
        if (cached == null || cached.stamp() != row.stamp) {
            DocumentRow document = DocumentRow.findById(row.id);
            cached = document == null
                    ? new Cached(row.stamp, null, null)
                    : new Cached(
                            row.stamp,
                            Json.read(document.state, ShopState.class),
                            Json.read(document.plan, Plan.class));
            cache.put(row.id, cached);
        }
        return new Snapshot(
                cached.state(),
                cached.plan(),
                row.standing == null ? Standing.NEW : Json.read(row.standing, Standing.class));
    }

    /** If the commit fails, the new stamp is lost with it, and the copy in memory no longer matches. */
    private void store(ShopRow row, Standing before, Snapshot after) {
        row.standing = Json.write(after.standing());
        row.wakeAt = after.wakeAt().orElse(null);
        if (after.standing().version() == before.version() && after.standing().revision() == before.revision()) {
            return;
        }
        if (after.state() == null || after.plan() == null) {
            DocumentRow.delete("id", row.id);
        } else {
            DocumentRow.store(row.id, after.state(), after.plan());
        }
        row.stamp = ThreadLocalRandom.current().nextLong();
        cache.put(row.id, new Cached(row.stamp, after.state(), after.plan()));
    }
}
