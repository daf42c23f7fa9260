package dev.replan.instance.shops;

import static java.util.Objects.requireNonNull;

import dev.replan.live.Archive;
import dev.replan.model.shop.ClosedOrder;
import io.quarkus.hibernate.orm.panache.Panache;
import jakarta.persistence.Tuple;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The orders that have left one shop, within the caller's transaction. It asks and writes for many orders at once. */
final class StoredArchive implements Archive {
    private final String shop;
    private final Map<String, Optional<ClosedOrder>> known = new HashMap<>();
    private final Set<String> expected = new HashSet<>();
    private final List<ClosedOrder> unwritten = new ArrayList<>();

    StoredArchive(String shop) {
        this.shop = shop;
    }

    /** These may be asked after, and are then fetched with the first that is. */
    void expect(Collection<String> orders) {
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
        unwritten.add(order);
    }

    @Override
    public void clear() {
        known.clear();
        unwritten.clear();
        Panache.getEntityManager()
                .createNativeQuery("delete from closed_order where shop = ?1")
                .setParameter(1, shop)
                .executeUpdate();
    }

    void write() {
        if (!unwritten.isEmpty()) {
            Panache.getEntityManager()
                    .createNativeQuery("""
                            insert into closed_order (shop, id, outcome, ready_at)
                            select ?1, id, outcome, to_timestamp(ready) from unnest(?2, ?3, ?4) as given (id, outcome, ready)
                            on conflict do nothing""")
                    .setParameter(1, shop)
                    .setParameter(2, unwritten.stream().map(ClosedOrder::id).toArray(String[]::new))
                    .setParameter(
                            3,
                            unwritten.stream()
                                    .map(order -> order.outcome().name())
                                    .toArray(String[]::new))
                    .setParameter(
                            4,
                            unwritten.stream()
                                    .map(order -> order.readyAt().getEpochSecond())
                                    .toArray(Long[]::new))
                    .executeUpdate();
        }
    }

    private List<ClosedOrder> fetch(Set<String> orders) {
        List<?> rows = Panache.getEntityManager()
                .createNativeQuery(
                        "select id, outcome, ready_at from closed_order where shop = ?1 and id = any(?2)", Tuple.class)
                .setParameter(1, shop)
                .setParameter(2, orders.toArray(String[]::new))
                .getResultList();
        return rows.stream()
                .map(Tuple.class::cast)
                .map(row -> new ClosedOrder(
                        row.get(0, String.class),
                        ClosedOrder.Outcome.valueOf(row.get(1, String.class)),
                        row.get(2, Instant.class)))
                .toList();
    }
}
