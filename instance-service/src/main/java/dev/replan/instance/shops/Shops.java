package dev.replan.instance.shops;

import com.fasterxml.jackson.databind.JsonNode;
import dev.replan.instance.outbox.Relay;
import dev.replan.live.Snapshot;
import dev.replan.live.WhatIf;
import dev.replan.model.json.Json;
import dev.replan.model.plan.Plan;
import dev.replan.service.Logs;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.persistence.Tuple;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jboss.logging.Logger;

/** The one way to change a shop: a transaction that holds its lock, and stores its state, plan and messages together. */
@ApplicationScoped
public class Shops {
    private static final Logger LOG = Logger.getLogger(Shops.class);
    private static final int MOST_CAUSES_LOGGED = 3;

    private static final Duration LOCK_PATIENCE = Duration.ofSeconds(3);
    /** A shop whose last transaction failed must not keep a thread from the others. */
    private static final Duration LOCK_PATIENCE_AFTER_FAILURE = Duration.ofMillis(200);

    private final Set<String> failing = ConcurrentHashMap.newKeySet();
    private final Relay relay;
    private final Clock clock;
    private final PlanMetrics metrics;
    private final Resumption resumption;
    private final Documents documents = new Documents();

    Shops(Relay relay, Clock clock, PlanMetrics metrics, Resumption resumption) {
        this.relay = relay;
        this.clock = clock;
        this.metrics = metrics;
        this.resumption = resumption;
    }

    /** Runs {@code work} and commits, or throws and leaves everything as it was. */
    public void change(String shopId, Consumer<Step> work) {
        resumption.await();
        commit(shopId, work);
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
        return documents.load(shopId);
    }

    /** By shop, since when its plan has been due for renewal, for those where that was before {@code time}. */
    @Transactional
    public Map<String, Instant> overdue(Instant time) {
        return ShopRow.getEntityManager()
                .createQuery("select id, wakeAt from ShopRow where wakeAt < ?1", Tuple.class)
                .setParameter(1, time)
                .getResultList()
                .stream()
                .collect(Collectors.toMap(row -> row.get(0, String.class), row -> row.get(1, Instant.class)));
    }

    /** Empty if there is no such shop. */
    @Transactional
    public Optional<WhatIf> suppose(String shopId, JsonNode question) {
        Snapshot snapshot = snapshot(shopId);
        return snapshot.shop()
                .map(exists -> new WhatIf(snapshot, new StoredArchive(shopId), clock.instant(), question));
    }

    void resume(@Observes StartupEvent event) {
        resumption.begin(
                (shop, version) -> commit(shop, step -> step.rescheduler().resumeAbove(version)));
    }

    private void commit(String shopId, Consumer<Step> work) {
        Duration patience = failing.contains(shopId) ? LOCK_PATIENCE_AFTER_FAILURE : LOCK_PATIENCE;
        Step done;
        try {
            done = QuarkusTransaction.requiringNew().call(() -> {
                Step step = new Step(ShopRow.lock(shopId, patience), documents, clock.instant());
                work.accept(step);
                step.finish();
                return step;
            });
        } catch (RuntimeException e) {
            failing.add(shopId);
            throw e;
        }
        failing.remove(shopId);
        relay.wake();
        for (Plan plan : done.published()) {
            metrics.published(plan, done.before().awaited());
            LOG.infof(
                    "Shop %s has %s plan %d, after %s",
                    Logs.quoted(shopId), plan.stage().label(), plan.version(), latestCauses(plan));
        }
    }

    private static List<String> latestCauses(Plan plan) {
        return plan.causes().stream()
                .skip(Math.max(0, plan.causes().size() - MOST_CAUSES_LOGGED))
                .map(cause -> cause.type() + " " + Logs.quoted(cause.id()))
                .toList();
    }
}
