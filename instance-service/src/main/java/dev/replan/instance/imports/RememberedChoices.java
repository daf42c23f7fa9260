package dev.replan.instance.imports;

import dev.replan.model.json.Json;
import io.quarkus.hibernate.orm.panache.Panache;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.List;

/** Keeps each shop's {@link ImportChoices} for its next file. */
@ApplicationScoped
class RememberedChoices {
    @Transactional
    ImportChoices of(String shop) {
        List<?> rows = Panache.getEntityManager()
                .createNativeQuery(
                        "select import_choices from {h-schema}shop_document where id = ?1 and import_choices is not null",
                        byte[].class)
                .setParameter(1, shop)
                .getResultList();
        return rows.isEmpty() ? ImportChoices.NONE : Json.read((byte[]) rows.get(0), ImportChoices.class);
    }

    /** Returns false if the shop does not exist yet. */
    @Transactional
    boolean store(String shop, ImportChoices choices) {
        return Panache.getEntityManager()
                        .createNativeQuery("update {h-schema}shop_document set import_choices = ?2 where id = ?1")
                        .setParameter(1, shop)
                        .setParameter(2, Json.write(choices))
                        .executeUpdate()
                > 0;
    }
}
