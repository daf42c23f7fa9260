package dev.replan.instance.shops;

import dev.replan.live.Archive;
import dev.replan.model.shop.ClosedOrder;
import io.quarkus.hibernate.orm.panache.Panache;
import jakarta.persistence.Query;
import jakarta.persistence.Tuple;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The orders that have left one shop, within the caller's transaction. They are kept for as long as the shop. */
final class StoredArchive implements Archive {
    /** A whole shop file asks after every one of its orders, and then one query for all is quicker. */
    private static final int MOST_SINGLE_QUERIES = 200;

    private static final String SELECT = "select id, outcome, ready_at from closed_order where shop = ?1";

    private final String shop;
    private final Map<String, ClosedOrder> known = new HashMap<>();
    private int queries;

    StoredArchive(String shop) {
        this.shop = shop;
    }

    @Override
    public Optional<ClosedOrder> find(String order) {
        if (queries <= MOST_SINGLE_QUERIES && !known.containsKey(order)) {
            boolean single = ++queries <= MOST_SINGLE_QUERIES;
            Query query = Panache.getEntityManager()
                    .createNativeQuery(single ? SELECT + " and id = ?2" : SELECT, Tuple.class)
                    .setParameter(1, shop);
            List<?> rows = (single ? query.setParameter(2, order) : query).getResultList();
            for (Tuple row : rows.stream().map(Tuple.class::cast).toList()) {
                String id = row.get(0, String.class);
                known.put(
                        id,
                        new ClosedOrder(
                                id, ClosedOrder.Outcome.valueOf(row.get(1, String.class)), row.get(2, Instant.class)));
            }
        }
        return Optional.ofNullable(known.get(order));
    }

    @Override
    public void add(ClosedOrder order) {
        known.put(order.id(), order);
        Panache.getEntityManager()
                .createNativeQuery(
                        "insert into closed_order (shop, id, outcome, ready_at) values (?1, ?2, ?3, ?4) on conflict do nothing")
                .setParameter(1, shop)
                .setParameter(2, order.id())
                .setParameter(3, order.outcome().name())
                .setParameter(4, order.readyAt())
                .executeUpdate();
    }

    @Override
    public void clear() {
        known.clear();
        Panache.getEntityManager()
                .createNativeQuery("delete from closed_order where shop = ?1")
                .setParameter(1, shop)
                .executeUpdate();
    }
}
