package dev.replan.knowledge;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.UUID;

/** A stored {@link PastCase}. */
@Entity
@Table(name = "past_case")
public class CaseRow extends PanacheEntityBase {
    @Id
    UUID id;

    UUID plant;
    String shop;

    @Column(name = "stored_at")
    Instant storedAt;

    double cost;
    byte[] features;
    byte[] content;
}
