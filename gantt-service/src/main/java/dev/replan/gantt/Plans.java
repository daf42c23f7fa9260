package dev.replan.gantt;

import dev.replan.model.json.Json;
import dev.replan.model.plan.Plan;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Optional;

/** The newest plan of each shop. Replicas all write them, so only a higher version replaces one. */
@ApplicationScoped
@Transactional
class Plans {
    void store(String shop, long version, byte[] plan) {
        PlanRow.getEntityManager()
                .createNativeQuery("""
                        insert into latest_plan (shop, version, plan) values (?1, ?2, ?3)
                        on conflict (shop) do update set version = excluded.version, plan = excluded.plan
                        where latest_plan.version < excluded.version""")
                .setParameter(1, shop)
                .setParameter(2, version)
                .setParameter(3, plan)
                .executeUpdate();
    }

    void remove(String shop) {
        PlanRow.delete("shop", shop);
    }

    List<String> shops() {
        return PlanRow.getEntityManager()
                .createQuery("select shop from PlanRow order by shop", String.class)
                .getResultList();
    }

    Optional<Plan> of(String shop) {
        return PlanRow.<PlanRow>findByIdOptional(shop).map(row -> Json.read(row.plan, Plan.class));
    }
}
