package dev.replan.knowledge.store;

import dev.replan.cases.Card;
import dev.replan.cases.Case;
import dev.replan.cases.CaseStore;
import dev.replan.cases.Template;
import dev.replan.model.json.Json;
import dev.replan.model.plan.Sequencing;
import dev.replan.model.shop.Shop;
import java.util.Collection;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/** The cases as one transaction sees them. Cards come from memory, and show the transaction's own changes. */
final class StoredCases implements CaseStore {
    private final Map<UUID, Card> cards;
    private final long version;

    /** Changes are marked with {@code version}, and made to {@code cards} too. */
    StoredCases(Map<UUID, Card> cards, long version) {
        this.cards = cards;
        this.version = version;
    }

    @Override
    public Collection<Card> cards() {
        return Collections.unmodifiableCollection(cards.values());
    }

    @Override
    public Optional<Template> template(UUID id) {
        return ContentRow.getEntityManager()
                .createQuery("select template from ContentRow where id = ?1", byte[].class)
                .setParameter(1, id)
                .getResultList()
                .stream()
                .findFirst()
                .map(template -> Json.read(template, Template.class));
    }

    @Override
    public Optional<Case> find(UUID id) {
        CardRow card = CardRow.findById(id);
        ContentRow content = ContentRow.findById(id);
        return card == null || content == null
                ? Optional.empty()
                : Optional.of(new Case(
                        card.card(),
                        card.features(),
                        Json.read(content.shop, Shop.class),
                        Json.read(content.plan, Sequencing.class),
                        Json.read(content.template, Template.class)));
    }

    @Override
    public void save(Case stored) {
        UUID id = stored.card().id();
        CardRow card = CardRow.<CardRow>findByIdOptional(id).orElseGet(CardRow::new);
        card.set(stored.card(), version);
        card.features = Json.write(stored.features());
        card.persist();
        ContentRow content = ContentRow.<ContentRow>findByIdOptional(id).orElseGet(ContentRow::new);
        content.id = id;
        content.shop = Json.write(stored.shop());
        content.plan = Json.write(stored.plan());
        content.template = Json.write(stored.template());
        content.persist();
        cards.put(id, stored.card());
        forgetRows();
    }

    @Override
    public void update(Card card) {
        CardRow.<CardRow>findById(card.id()).set(card, version);
        cards.put(card.id(), card);
        forgetRows();
    }

    @Override
    public void delete(UUID id) {
        CardRow.delete("id", id);
        cards.remove(id);
    }

    /** Or a long import would keep every case in memory twice. */
    private static void forgetRows() {
        CardRow.flush();
        CardRow.getEntityManager().clear();
    }
}
