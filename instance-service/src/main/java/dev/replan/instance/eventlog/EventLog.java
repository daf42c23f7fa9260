package dev.replan.instance.eventlog;

import static java.util.Objects.requireNonNull;

import dev.replan.instance.eventlog.EventRecord.Outcome;
import dev.replan.instance.store.ShopStore;
import dev.replan.instance.store.ShopTransaction;
import dev.replan.service.DatabaseRetry;
import dev.replan.service.Sql;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.Startup;
import io.quarkus.scheduler.Scheduled;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jspecify.annotations.Nullable;

/** The log of recent events. Duplicates are recognised for as long as the first event is in it. */
@Startup
@ApplicationScoped
public class EventLog {
    private final ShopStore shops;
    private final DatabaseRetry database;
    private final Clock clock;
    private final Duration hold;

    private final Map<Outcome, Counter> counters = new EnumMap<>(Outcome.class);

    EventLog(
            ShopStore shops,
            DatabaseRetry database,
            Clock clock,
            MeterRegistry metrics,
            @ConfigProperty(name = "replan.events.hold") Duration hold) {
        this.shops = shops;
        this.database = database;
        this.clock = clock;
        this.hold = hold;

        for (Outcome outcome : Outcome.values()) {
            counters.put(outcome, metrics.counter("replan.events", "outcome", outcome.label()));
        }
    }

    /**
     * The events with one of these outcomes, the newest first. If {@code id} is given, only the events with that id.
     */
    @Transactional
    public List<EventRecord> recent(String shop, @Nullable String id, Set<Outcome> outcomes, int most) {
        String newestFirst = " order by receivedAt desc, number desc";
        return (id == null
                        ? EventRow.<EventRow>find("shop = ?1 and outcome in ?2" + newestFirst, shop, outcomes)
                        : EventRow.<EventRow>find(
                                "shop = ?1 and outcome in ?2 and eventId = ?3" + newestFirst, shop, outcomes, id))
                .range(0, most - 1).stream().map(EventRow::asRecord).toList();
    }

    /** Runs an {@link EventApplier} in a transaction, and counts the outcomes. */
    public void record(String shop, Function<ShopTransaction, List<Outcome>> work) {
        AtomicReference<List<Outcome>> outcomes = new AtomicReference<>(List.of());
        shops.change(shop, transaction -> outcomes.set(work.apply(transaction)));
        requireNonNull(outcomes.get())
                .forEach(outcome -> requireNonNull(counters.get(outcome)).increment());
    }

    @Scheduled(
            every = "2s",
            concurrentExecution = Scheduled.ConcurrentExecution.SKIP,
            skipExecutionIf = Scheduled.ApplicationNotRunning.class)
    void rejectEventsHeldTooLong() {
        database.skipIfUnavailable(() -> shopsWithOverdueEvents()
                .forEach(shop -> database.skipIfUnavailable(
                        () -> record(shop, transaction -> new EventApplier(shop, transaction).expire(hold)))));
    }

    @Transactional
    List<String> shopsWithOverdueEvents() {
        return Sql.select(
                        String.class,
                        "select distinct shop from EventRow where outcome = HELD and receivedAt <= ?1",
                        clock.instant().minus(hold))
                .toList();
    }
}
