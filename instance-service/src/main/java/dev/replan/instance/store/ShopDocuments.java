package dev.replan.instance.store;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.replan.events.apply.ShopState;
import dev.replan.instance.outbox.OutboxWriter;
import dev.replan.instance.outbox.Packed;
import dev.replan.live.PublicationState;
import dev.replan.live.Snapshot;
import dev.replan.model.json.Json;
import dev.replan.model.json.JsonCache;
import dev.replan.model.plan.Plan;
import dev.replan.service.Sql;
import jakarta.persistence.Tuple;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** Reads and writes each shop's state and plan, and caches the recent ones. It joins the caller's transaction. */
final class ShopDocuments {
    private static final long MAX_CACHED_OPERATIONS = 400_000;

    private record Cached(
            long stamp, @Nullable ShopState state, @Nullable Plan plan, JsonCache json) {}

    private final Cache<String, Cached> cache = Caffeine.newBuilder()
            .maximumWeight(MAX_CACHED_OPERATIONS)
            .<String, Cached>weigher((id, cached) -> 100
                    + (cached.plan() == null
                            ? 0
                            : cached.plan().operations().size()
                                    + cached.plan().unscheduled().size()))
            .build();

    /** For a row that the caller has locked. */
    Snapshot load(ShopRow row) {
        Cached cached = cache.getIfPresent(row.id);
        return cached != null && cached.stamp() == row.stamp ? snapshot(cached, row.standing) : load(row.id);
    }

    /** A single statement reads a consistent snapshot, so a reader needs no lock and never waits for a writer. */
    Snapshot load(String shop) {
        Cached cached = cache.getIfPresent(shop);
        Tuple row = Sql.rows("""
                        select s.stamp, s.standing, d.state, d.plan
                        from {h-schema}shop s left join {h-schema}shop_document d on d.id = s.id and s.stamp <> ?2 where s.id = ?1""", shop, cached == null ? 0 : cached.stamp())
                .findFirst()
                .orElse(null);
        if (row == null) {
            return Snapshot.NONE;
        }
        long stamp = row.get(0, Long.class);
        if (cached == null || cached.stamp() != stamp) {
            cached = row.get(2) == null
                    ? new Cached(stamp, null, null, new JsonCache())
                    : new Cached(
                            stamp,
                            Json.read(Packed.unpack(row.get(2, byte[].class)), ShopState.class),
                            Json.read(Packed.unpack(row.get(3, byte[].class)), Plan.class),
                            new JsonCache());
            cache.put(shop, cached);
        }
        return snapshot(cached, row.get(1, byte[].class));
    }

    /** For a shop whose row the caller has locked, which keeps other threads from using it too. */
    JsonCache jsonCache(String shop) {
        Cached cached = cache.getIfPresent(shop);
        return cached == null ? new JsonCache() : cached.json();
    }

    /** If the commit fails, the row keeps its old stamp, so the cached copy is not used. */
    void store(ShopRow row, PublicationState before, Snapshot after, OutboxWriter outbox, JsonCache json) {
        row.standing = Json.write(after.publication());
        row.version = after.publication().version();
        row.wakeAt = after.wakeAt().orElse(null);
        if (row.version == before.version() && after.publication().revision() == before.revision()) {
            return;
        }
        if (after.state() == null || after.plan() == null) {
            DocumentRow.delete("id", row.id);
        } else {
            DocumentRow.store(
                    ShopSummary.of(after.state().shop(), after.plan()),
                    after.plan(),
                    Packed.of(Json.write(after.state(), json)),
                    outbox.packed(after.plan()));
        }
        row.stamp = ThreadLocalRandom.current().nextLong();
        cache.put(row.id, new Cached(row.stamp, after.state(), after.plan(), json));
    }

    private static Snapshot snapshot(Cached cached, byte @Nullable [] standing) {
        return new Snapshot(
                cached.state(),
                cached.plan(),
                standing == null ? PublicationState.NEW : Json.read(standing, PublicationState.class));
    }
}
