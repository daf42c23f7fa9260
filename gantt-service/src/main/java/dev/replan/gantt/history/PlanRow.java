package dev.replan.gantt.history;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.Table;

/** One plan, as it was published. */
@Entity
@Table(name = "plan_version")
@IdClass(PlanRow.Key.class)
public class PlanRow extends PanacheEntityBase {
    /** What names a plan. */
    public record Key(String shop, long version) {}

    @Id
    String shop;

    @Id
    long version;

    @Column(name = "topic_offset")
    long offset;

    byte[] summary;
    byte[] plan;
}
