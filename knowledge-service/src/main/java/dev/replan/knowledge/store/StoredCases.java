package dev.replan.knowledge.store;

import dev.replan.cases.Case;
import dev.replan.cases.CaseStore;
import dev.replan.cases.CaseSummary;
import dev.replan.cases.PlanTemplate;
import dev.replan.model.json.Json;
import dev.replan.model.plan.Sequencing;
import dev.replan.model.shop.Shop;
import dev.replan.service.Sql;
import java.util.Collection;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/**
 * The cases as one transaction sees them. Summaries come from memory, and include the transaction's own changes.
 *
 * @param version marks the changes
 */
record StoredCases(Map<UUID, CaseSummary> byId, long version) implements CaseStore {
    @Override
    public Collection<CaseSummary> summaries() {
        return Collections.unmodifiableCollection(byId.values());
    }

    @Override
    public Optional<PlanTemplate> template(UUID id) {
        return Sql.select(byte[].class, "select template from ContentRow where id = ?1", id)
                .findFirst()
                .map(template -> Json.read(template, PlanTemplate.class));
    }

    @Override
    public Optional<Case> find(UUID id) {
        SummaryRow summary = SummaryRow.findById(id);
        ContentRow content = ContentRow.findById(id);
        return summary == null || content == null
                ? Optional.empty()
                : Optional.of(new Case(
                        summary.summary(),
                        summary.features(),
                        Json.read(content.shop, Shop.class),
                        Json.read(content.plan, Sequencing.class),
                        Json.read(content.template, PlanTemplate.class)));
    }

    @Override
    public void save(Case stored) {
        UUID id = stored.summary().id();
        SummaryRow summary = SummaryRow.<SummaryRow>findByIdOptional(id).orElseGet(SummaryRow::new);
        summary.set(stored.summary(), version);
        summary.features = Json.write(stored.features());
        summary.persist();
        ContentRow content = ContentRow.<ContentRow>findByIdOptional(id).orElseGet(ContentRow::new);
        content.id = id;
        content.shop = Json.write(stored.shop());
        content.plan = Json.write(stored.plan());
        content.template = Json.write(stored.template());
        content.persist();
        byId.put(id, stored.summary());
        forgetRows();
    }

    @Override
    public void update(CaseSummary summary) {
        SummaryRow.<SummaryRow>findById(summary.id()).set(summary, version);
        byId.put(summary.id(), summary);
        forgetRows();
    }

    @Override
    public void delete(UUID id) {
        SummaryRow.delete("id", id);
        byId.remove(id);
    }

    /** Without this, a long import would keep every case in memory twice. */
    private static void forgetRows() {
        SummaryRow.flush();
        SummaryRow.getEntityManager().clear();
    }
}
