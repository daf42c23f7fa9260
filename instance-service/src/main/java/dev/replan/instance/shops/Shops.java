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
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jboss.logging.Logger;

/** The one way to change a shop: a transaction that holds its lock, and stores its state, plan and messages together. */
@ApplicationScoped
public class Shops {
    private static final Logger LOG = Logger.getLogger(Shops.class);
    private static final int MOST_CAUSES_LOGGED = 3;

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
        Step done = QuarkusTransaction.requiringNew().call(() -> {
            Step step = new Step(ShopRow.lock(shopId), documents, clock.instant());
            work.accept(step);
            step.finish();
            return step;
        });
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
