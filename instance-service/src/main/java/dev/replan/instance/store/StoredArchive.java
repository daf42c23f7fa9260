package dev.replan.instance.store;

import static java.util.Objects.requireNonNull;

import dev.replan.events.apply.undo.Journal;
import dev.replan.instance.outbox.Packed;
import dev.replan.live.Archive;
import dev.replan.model.json.Json;
import dev.replan.model.shop.ClosedOrder;
import dev.replan.model.shop.Reference;
import dev.replan.service.Sql;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** One shop's archive in PostgreSQL. It joins the caller's transaction, and reads and writes many orders at once. */
final class StoredArchive implements Archive {
    private final String shop;
    private final StoredHistory history;
    private final StoredJournal journal;
    private final Map<String, Optional<ClosedOrder>> known = new HashMap<>();
    private final Set<String> expected = new HashSet<>();
    private final Map<String, ClosedOrder> unwritten = new LinkedHashMap<>();

    StoredArchive(String shop) {
        this.shop = shop;
        this.history = new StoredHistory(shop);
        this.journal = new StoredJournal(shop);
    }

    /** These orders are fetched together with the next one that is looked up. */
    void prefetch(Collection<String> orders) {
        expected.addAll(orders);
    }

    @Override
    public Optional<ClosedOrder> find(String order) {
        if (!known.containsKey(order)) {
            expected.add(order);
            expected.removeAll(known.keySet());
            expected.forEach(id -> known.put(id, Optional.empty()));
            fetch(expected).forEach(found -> known.put(found.id(), Optional.of(found)));
            expected.clear();
        }
        return requireNonNull(known.get(order));
    }

    @Override
    public void add(ClosedOrder order) {
        known.put(order.id(), Optional.of(order));
        unwritten.put(order.id(), order);
    }

    @Override
    public StoredHistory history() {
        return history;
    }

    @Override
    public Journal journal() {
        return journal;
    }

    @Override
    public void clear() {
        history.clear();
        journal.clear();
        known.clear();
        unwritten.clear();
        Sql.execute("delete from {h-schema}closed_order where shop = ?1", shop);
        Sql.execute("delete from {h-schema}scenario where shop = ?1", shop);
        retainPlans(Set.of());
    }

    @Override
    public Optional<Reference> plan(long version) {
        return Sql.values(
                        byte[].class,
                        "select plan from {h-schema}earlier_plan where shop = ?1 and version = ?2",
                        shop,
                        version)
                .findFirst()
                .map(plan -> Json.read(Packed.unpack(plan), Reference.class));
    }

    @Override
    public void keepPlan(Reference plan) {
        Sql.execute(
                "insert into {h-schema}earlier_plan (shop, version, plan) values (?1, ?2, ?3) on conflict do nothing",
                shop,
                plan.version(),
                Packed.of(Json.write(plan)));
    }

    @Override
    public void retainPlans(Set<Long> versions) {
        Sql.execute(
                "delete from {h-schema}earlier_plan where shop = ?1 and version <> all(?2)",
                shop,
                versions.toArray(Long[]::new));
    }

    void write() {
        history.write();
        journal.write();
        Collection<ClosedOrder> orders = unwritten.values();
        if (!orders.isEmpty()) {
            Sql.execute(
                    """
    insert into {h-schema}closed_order (shop, id, outcome, ready_at, history)
    select ?1, id, outcome, to_timestamp(ready), history
    from unnest(?2, ?3, ?4, ?5) as given (id, outcome, ready, history)
    on conflict (shop, id) do update
    set outcome = excluded.outcome, ready_at = excluded.ready_at, history = excluded.history, stored_at = now()""",
                    shop,
                    orders.stream().map(ClosedOrder::id).toArray(String[]::new),
                    orders.stream().map(order -> order.outcome().name()).toArray(String[]::new),
                    orders.stream()
                            .map(order -> order.readyAt().getEpochSecond())
                            .toArray(Long[]::new),
                    orders.stream().map(ClosedOrder::history).toArray(String[]::new));
        }
    }

    private List<ClosedOrder> fetch(Set<String> orders) {
        return Sql.rows(
                        "select id, outcome, ready_at, history from {h-schema}closed_order where shop = ?1 and id = any(?2)",
                        shop,
                        orders.toArray(String[]::new))
                .map(row -> new ClosedOrder(
                        row.get(0, String.class),
                        ClosedOrder.Outcome.valueOf(row.get(1, String.class)),
                        row.get(2, Instant.class),
                        row.get(3, String.class)))
                .toList();
    }
}
