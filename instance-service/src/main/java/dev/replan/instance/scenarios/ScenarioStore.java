package dev.replan.instance.scenarios;

import com.fasterxml.jackson.databind.JsonNode;
import dev.replan.model.json.Json;
import dev.replan.model.shop.Limits;
import io.quarkus.hibernate.orm.panache.Panache;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.Query;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** The shops' scenarios in PostgreSQL. They are deleted with their shop. */
@ApplicationScoped
public class ScenarioStore {

    private static final int MAX_PER_SHOP = 50;
    private static final int MAX_BYTES = 2_000_000;

    @Transactional
    public List<Scenario> all(String shop) {
        return read(query("select document from {h-schema}scenario where shop = ?1 order by created_at, name", shop));
    }

    @Transactional
    public Optional<Scenario> find(String shop, String name) {
        return read(query("select document from {h-schema}scenario where shop = ?1 and name = ?2", shop)
                        .setParameter(2, name))
                .stream()
                .findFirst();
    }

    /** One of that name stays as it is. */
    @Transactional
    public Scenario create(String shop, String name) {
        query("insert into {h-schema}scenario (shop, name, document) values (?1, ?2, ?3) on conflict do nothing", shop)
                .setParameter(2, name)
                .setParameter(3, Json.write(new Scenario(name, List.of())))
                .executeUpdate();
        Limits.require(all(shop).size(), MAX_PER_SHOP, "scenarios of a shop");
        return find(shop, name).orElseThrow();
    }

    /** The row is locked meanwhile, so two planners cannot lose each other's changes. Empty if there is no such scenario. */
    @Transactional
    public Optional<Scenario> update(String shop, String name, UnaryOperator<Scenario> change) {
        Optional<Scenario> changed = read(
                        query("select document from {h-schema}scenario where shop = ?1 and name = ?2 for update", shop)
                                .setParameter(2, name))
                .stream()
                .findFirst()
                .map(change);
        changed.ifPresent(
                scenario -> query("update {h-schema}scenario set document = ?3 where shop = ?1 and name = ?2", shop)
                        .setParameter(2, name)
                        .setParameter(3, document(scenario))
                        .executeUpdate());
        return changed;
    }

    /** Returns whether there was one. */
    @Transactional
    public boolean delete(String shop, String name) {
        return query("delete from {h-schema}scenario where shop = ?1 and name = ?2", shop)
                        .setParameter(2, name)
                        .executeUpdate()
                > 0;
    }

    private static byte[] document(Scenario scenario) {
        byte[] json = Json.write(scenario);
        Limits.require(json.length, MAX_BYTES, "bytes in a scenario");
        return json;
    }

    private static List<Scenario> read(Query query) {
        List<?> rows = query.getResultList();
        return rows.stream()
                .map(row -> Json.read(
                        Json.write(Format2Scenarios.migrated(Json.read((byte[]) row, JsonNode.class))), Scenario.class))
                .toList();
    }

    private static Query query(String sql, String shop) {
        return Panache.getEntityManager().createNativeQuery(sql).setParameter(1, shop);
    }
}
