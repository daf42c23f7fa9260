package dev.replan.instance.imports;

import dev.replan.model.json.Json;
import dev.replan.service.Sql;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;

/** Keeps each shop's {@link ImportChoices} for its next file. */
@ApplicationScoped
class RememberedChoices {
    @Transactional
    ImportChoices of(String shop) {
        return Sql.values(
                        byte[].class,
                        "select import_choices from {h-schema}shop_document where id = ?1 and import_choices is not null",
                        shop)
                .findFirst()
                .map(json -> Json.read(json, ImportChoices.class))
                .orElse(ImportChoices.NONE);
    }

    /** Returns false if the shop does not exist yet. */
    @Transactional
    boolean store(String shop, ImportChoices choices) {
        return Sql.execute(
                        "update {h-schema}shop_document set import_choices = ?2 where id = ?1",
                        shop,
                        Json.write(choices))
                > 0;
    }
}
