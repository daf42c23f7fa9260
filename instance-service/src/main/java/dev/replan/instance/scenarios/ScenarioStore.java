package dev.replan.instance.scenarios;

import com.fasterxml.jackson.databind.JsonNode;
import dev.replan.model.json.Json;
import dev.replan.model.shop.Limits;
import dev.replan.service.Sql;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The shops' scenarios in PostgreSQL. They are deleted with their shop. */
@ApplicationScoped
public class ScenarioStore {
    private static final int MAX_PER_SHOP = 50;
    private static final int MAX_BYTES = 2_000_000;

    @Transactional
    public List<Scenario> all(String shop) {
        return read("shop = ?1 order by created_at, name", shop).toList();
    }

    @Transactional
    public Optional<Scenario> find(String shop, String name) {
        return read("shop = ?1 and name = ?2", shop, name).findFirst();
    }

    /** One of that name stays as it is. */
    @Transactional
    public Scenario create(String shop, String name) {
        Sql.execute(
                "insert into {h-schema}scenario (shop, name, document) values (?1, ?2, ?3) on conflict do nothing",
                shop,
                name,
                Json.write(new Scenario(name, List.of())));
        Limits.require(all(shop).size(), MAX_PER_SHOP, "scenarios of a shop");
        return find(shop, name).orElseThrow();
    }

    /** The row is locked meanwhile, so two planners cannot lose each other's changes. Empty if there is no such scenario. */
    @Transactional
    public Optional<Scenario> update(String shop, String name, UnaryOperator<Scenario> change) {
        Optional<Scenario> changed = read("shop = ?1 and name = ?2 for update", shop, name)
                .findFirst()
                .map(change);
        changed.ifPresent(scenario -> Sql.execute(
                "update {h-schema}scenario set document = ?3 where shop = ?1 and name = ?2",
                shop,
                name,
                document(scenario)));
        return changed;
    }

    /** Returns whether there was one. */
    @Transactional
    public boolean delete(String shop, String name) {
        return Sql.execute("delete from {h-schema}scenario where shop = ?1 and name = ?2", shop, name) > 0;
    }

    private static byte[] document(Scenario scenario) {
        byte[] json = Json.write(scenario);
        Limits.require(json.length, MAX_BYTES, "bytes in a scenario");
        return json;
    }

    private static Stream<Scenario> read(String condition, Object... parameters) {
        return Sql.values(byte[].class, "select document from {h-schema}scenario where " + condition, parameters)
                .map(json -> Json.read(
                        Json.write(Format2Scenarios.migrated(Json.read(json, JsonNode.class))), Scenario.class));
    }
}
