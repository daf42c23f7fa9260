package dev.replan.files.sheet;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.replan.model.json.Field;
import dev.replan.model.json.Json;
import dev.replan.model.json.ShopReader;
import dev.replan.model.shop.Reference;
import dev.replan.model.shop.Shop;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The shop file that sheets are turned into, beside the shop that it is to be added to. */
final class ShopDocument {
    private final ObjectNode root = Json.object();
    private final Shop existing;
    private final JsonNode before;
    private final Map<String, Map<String, ObjectNode>> entries = new HashMap<>();
    private final Map<String, Map<String, JsonNode>> entriesBefore = new HashMap<>();
    private Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
    private boolean dependsOnNow;

    ShopDocument(Shop existing) {
        this.existing = existing;
        before = Json.tree(existing.withReference(Reference.NONE));
    }

    ObjectNode root() {
        return root;
    }

    void setNow(Instant time) {
        now = time;
    }

    /** Asking for it makes the shop one that must be planned from that time. */
    Instant now() {
        dependsOnNow = true;
        return now;
    }

    Optional<Instant> usedNow() {
        return dependsOnNow ? Optional.of(now) : Optional.empty();
    }

    /** The file's own entries of a list, by id. */
    Map<String, ObjectNode> own(String list) {
        return entries.computeIfAbsent(list, unused -> new LinkedHashMap<>());
    }

    Set<String> ids(String list) {
        Set<String> ids = new LinkedHashSet<>(own(list).keySet());
        ids.addAll(earlier(list).keySet());
        return ids;
    }

    boolean exists(String list, String id) {
        return own(list).containsKey(id) || earlier(list).containsKey(id);
    }

    /** An entry that starts afresh. */
    ObjectNode replace(String list, String id) {
        return own(list)
                .computeIfAbsent(id, unused -> root.withArray(list).addObject().put("id", id));
    }

    /** An entry that keeps what the shop has of it. A machine's family stays the floor's. */
    ObjectNode changed(String list, String id) {
        boolean isNew = !own(list).containsKey(id);
        ObjectNode entry = replace(list, id);
        if (isNew && earlier(list).get(id) instanceof ObjectNode kept) {
            entry.setAll(kept.deepCopy());
            entry.remove("family");
        }
        return entry;
    }

    /** As {@link #changed}, for the id in a row of a list that may have each only once. */
    Optional<ObjectNode> listed(String list, Line line, Column column, Values values, Findings findings) {
        return values.required(line, column).flatMap(values::id).map(id -> {
            if (own(list).containsKey(id)) {
                findings.refuse(line.place(column), '"' + id + "\" is listed twice");
            }
            return changed(list, id);
        });
    }

    /** Whether the shop has this element in a list of one of its entries already, as when a file is sent again. */
    boolean had(String list, String id, String field, JsonNode element) {
        JsonNode entry = earlier(list).get(id);
        return entry != null && entry.path(field).valueStream().anyMatch(element::equals);
    }

    /** As the file leaves it. */
    JsonNode current(String list, String id) {
        return requireNonNull(
                own(list).containsKey(id) ? own(list).get(id) : earlier(list).get(id));
    }

    Set<String> groupNames() {
        return ids("machines").stream()
                .map(id -> current("machines", id).path("group").asText())
                .filter(group -> !group.isEmpty() && !exists("machines", group))
                .collect(Collectors.toSet());
    }

    /** Of machines and groups, and of removed machines. */
    Set<String> machineNames() {
        Set<String> names = new TreeSet<>(ids("machines"));
        names.addAll(groupNames());
        names.addAll(existing.removedMachines());
        root.path("removedMachines").forEach(name -> names.add(name.asText()));
        return names;
    }

    /** What the file does not say of the zone and the policy stays as in the shop. */
    Shop read() {
        return Field.read(root, "", file -> ShopReader.readPart(file, existing));
    }

    private Map<String, JsonNode> earlier(String list) {
        return entriesBefore.computeIfAbsent(
                list,
                unused -> before.path(list)
                        .valueStream()
                        .collect(Collectors.toMap(
                                entry -> entry.path("id").asText(),
                                Function.identity(),
                                (one, other) -> one,
                                LinkedHashMap::new)));
    }
}
