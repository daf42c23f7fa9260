package dev.replan.instance.store;

import dev.replan.instance.outbox.Packed;
import dev.replan.model.json.Json;
import dev.replan.model.plan.Plan;
import dev.replan.service.Sql;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

/** A shop's state and its plan in force, as {@link Packed} JSON. */
@Entity
@Table(name = "shop_document")
public class DocumentRow extends PanacheEntityBase {
    @Id
    String id;

    byte[] state;
    byte[] plan;
    byte[] summary;

    @Column(name = "late_orders")
    int lateOrders;

    static void store(ShopSummary summary, Plan plan, byte[] packedState, byte[] packedPlan) {
        Sql.execute(
                """
                        insert into {h-schema}shop_document (id, state, plan, summary, late_orders) values (?1, ?2, ?3, ?4, ?5)
                        on conflict (id) do update
                        set state = excluded.state, plan = excluded.plan, summary = excluded.summary, late_orders = excluded.late_orders""",
                plan.shop(),
                packedState,
                packedPlan,
                Json.write(summary),
                plan.score().lateOrders());
    }
}
