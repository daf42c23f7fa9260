package dev.replan.knowledge.store;

import dev.replan.service.Sql;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.LockModeType;
import jakarta.persistence.Table;

/** The number of changes to the case base so far. */
@Entity
@Table(name = "case_base")
public class VersionRow extends PanacheEntityBase {
    @Id
    int id;

    long version;

    static VersionRow lock() {
        return findById(1, LockModeType.PESSIMISTIC_WRITE);
    }

    static long current() {
        return Sql.select(Long.class, "select version from VersionRow")
                .findFirst()
                .orElseThrow();
    }
}
