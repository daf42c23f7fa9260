package dev.replan.gantt;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

/** A shop's newest plan, as it was published. */
@Entity
@Table(name = "latest_plan")
public class PlanRow extends PanacheEntityBase {
    @Id
    String shop;

    long version;
    byte[] plan;
}
