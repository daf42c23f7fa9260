package dev.replan.knowledge.store;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.UUID;

/** The large parts of a stored {@link Case}. */
@Entity
@Table(name = "case_content")
public class ContentRow extends PanacheEntityBase {
    @Id
    UUID id;

    byte[] shop;
    byte[] plan;
    byte[] template;
}
