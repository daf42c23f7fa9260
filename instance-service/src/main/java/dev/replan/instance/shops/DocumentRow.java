package dev.replan.instance.shops;

import dev.replan.model.event.ShopState;
import dev.replan.model.json.Json;
import dev.replan.model.plan.Plan;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

/** A shop's state and its plan in force, as JSON. */
@Entity
@Table(name = "shop_document")
public class DocumentRow extends PanacheEntityBase {
    @Id
    String id;

    byte[] state;
    byte[] plan;
    byte[] summary;

    static void store(String id, ShopState state, Plan plan) {
        getEntityManager()
                .createNativeQuery("""
                        insert into shop_document (id, state, plan, summary) values (?1, ?2, ?3, ?4)
                        on conflict (id) do update set state = excluded.state, plan = excluded.plan, summary = excluded.summary""")
                .setParameter(1, id)
                .setParameter(2, Json.write(state))
                .setParameter(3, Json.write(plan))
                .setParameter(4, Json.write(ShopSummary.of(state.shop(), plan)))
                .executeUpdate();
    }
}
