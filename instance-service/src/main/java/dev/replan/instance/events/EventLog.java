package dev.replan.instance.events;

import static java.util.Objects.requireNonNull;

import dev.replan.instance.events.EventRecord.Outcome;
import dev.replan.instance.shops.Shops;
import dev.replan.instance.shops.Step;
import dev.replan.service.Outages;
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

/** The record of recent events, which is also the window in which duplicates are known. */
@Startup
@ApplicationScoped
public class EventLog {
    private final Shops shops;
    private final Outages outages;
    private final Clock clock;
    private final Duration hold;

    private final Map<Outcome, Counter> counters = new EnumMap<>(Outcome.class);

    EventLog(
            Shops shops,
            Outages outages,
            Clock clock,
            MeterRegistry metrics,
            @ConfigProperty(name = "replan.events.hold") Duration hold) {
        this.shops = shops;
        this.outages = outages;
        this.clock = clock;
        this.hold = hold;

        for (Outcome outcome : Outcome.values()) {
            counters.put(outcome, metrics.counter("replan.events", "outcome", outcome.label()));
        }
    }

    /** The newest first with one of these outcomes; only those with {@code id}, if one is given. */
    @Transactional
    public List<EventRecord> recent(String shop, @Nullable String id, Set<Outcome> outcomes, int most) {
        String newestFirst = " order by receivedAt desc, number desc";
        return (id == null
                        ? EventRow.<EventRow>find("shop = ?1 and outcome in ?2" + newestFirst, shop, outcomes)
                        : EventRow.<EventRow>find(
                                "shop = ?1 and outcome in ?2 and eventId = ?3" + newestFirst, shop, outcomes, id))
                .range(0, most - 1).stream().map(EventRow::asRecord).toList();
    }

    /** Runs an {@link Intake} in a transaction, and counts the outcomes. */
    void record(String shop, Function<Step, List<Outcome>> work) {
        AtomicReference<List<Outcome>> outcomes = new AtomicReference<>(List.of());
        shops.change(shop, step -> outcomes.set(work.apply(step)));
        requireNonNull(outcomes.get())
                .forEach(outcome -> requireNonNull(counters.get(outcome)).increment());
    }

    @Scheduled(
            every = "2s",
            concurrentExecution = Scheduled.ConcurrentExecution.SKIP,
            skipExecutionIf = Scheduled.ApplicationNotRunning.class)
    void rejectEventsHeldTooLong() {
        outages.unlessAway(() -> shopsWithOverdueEvents()
                .forEach(shop -> outages.unlessAway(() -> record(shop, step -> new Intake(shop, step).expire(hold)))));
    }

    @Transactional
    List<String> shopsWithOverdueEvents() {
        return EventRow.getEntityManager()
                .createQuery(
                        "select distinct shop from EventRow where outcome = HELD and receivedAt <= ?1", String.class)
                .setParameter(1, clock.instant().minus(hold))
                .getResultList();
    }
}
