package dev.replan.instance.shops;

import dev.replan.live.Archive;
import dev.replan.model.shop.ClosedOrder;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.time.Instant;
import java.util.Optional;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Table;

import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.FlushModeType;

/** An order that has left its shop. It is kept for as long as the shop, so that no late event brings it back. */
@Entity
@Table(name = "closed_order")
public class ClosedOrderRow extends PanacheEntityBase {
    @Id
    String shop;

    @Id
    String id;

    @Enumerated(EnumType.STRING)
    ClosedOrder.Outcome outcome;

    @Column(name = "ready_at")
    Instant readyAt;

    /** One shop's rows, within the caller's transaction. */
    record ShopArchive(String shop) implements Archive {
        @Override
        public Optional<ClosedOrder> find(String order) {
            return getEntityManager()
                    .createQuery("select id, outcome, readyAt from ClosedOrderRow where shop = ?1 and id = ?2", ClosedOrder.class)
                    .setParameter(1, shop)
                    .setParameter(2, order)
                    .setFlushMode(FlushModeType.COMMIT)
                    .getResultStream()
                    .findFirst();
        }

        @Override
        public void add(ClosedOrder order) {
            getEntityManager()
                    .createNativeQuery("insert into closed_order (shop, id, outcome, ready_at) values (?1, ?2, ?3, ?4) on conflict do nothing")
                    .setParameter(1, shop)
                    .setParameter(2, order.id())
                    .setParameter(3, order.outcome().name())
                    .setParameter(4, order.readyAt())
                    .executeUpdate();
        }

        @Override
        public void clear() {
            ClosedOrderRow.delete("shop", shop);
        }
    }
}
