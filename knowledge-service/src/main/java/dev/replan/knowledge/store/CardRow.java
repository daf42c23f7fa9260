package dev.replan.knowledge.store;

import dev.replan.cases.Card;
import dev.replan.cases.Features;
import dev.replan.cases.Signature;
import dev.replan.model.json.Json;
import dev.replan.model.plan.RuleVote;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.List;
import java.util.UUID;

/** A stored {@link Card}, with its case's features. */
@Entity
@Table(name = "case_card")
public class CardRow extends PanacheEntityBase {
    @Id
    UUID id;

    @Column(name = "changed_in")
    long changedIn;

    String shop;
    UUID plant;

    @Column(name = "stored_at")
    Instant storedAt;

    @Column(name = "used_at")
    Instant usedAt;

    int operations;
    byte[] quality;
    byte[] rules;
    byte[] features;

    Card card() {
        return new Card(
                id,
                shop,
                plant,
                storedAt,
                usedAt,
                operations,
                Json.read(quality, Card.Quality.class),
                List.of(Json.read(rules, RuleVote.Score[].class)),
                new Signature(features()));
    }

    Features features() {
        return Json.read(features, Features.class);
    }

    void set(Card card, long version) {
        id = card.id();
        changedIn = version;
        shop = card.shop();
        plant = card.plant();
        storedAt = card.storedAt();
        usedAt = card.usedAt();
        operations = card.operations();
        quality = Json.write(card.quality());
        rules = Json.write(card.rules());
    }
}
