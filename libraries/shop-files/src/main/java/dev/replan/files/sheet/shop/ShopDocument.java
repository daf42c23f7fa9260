package dev.replan.files.sheet.shop;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.replan.files.sheet.Findings;
import dev.replan.files.sheet.cell.Values;
import dev.replan.files.sheet.heading.Column;
import dev.replan.files.sheet.table.Line;
import dev.replan.model.json.Field;
import dev.replan.model.json.Json;
import dev.replan.model.json.ShopReader;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.Reference;
import dev.replan.model.shop.Shop;
import java.text.Normalizer;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The shop file that sheets are turned into, beside the shop that it is to be added to. It has only what the sheets say. */
final class ShopDocument {
    private final ObjectNode root = Json.object();
    private final ObjectNode eventFields = Json.object();
    private final Map<String, Set<String>> listed = new HashMap<>();
    private final Shop existing;
    private final JsonNode before;
    private final Map<String, Map<String, ObjectNode>> entries = new HashMap<>();
    private final Map<String, Map<String, JsonNode>> entriesBefore = new HashMap<>();
    private Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
    private boolean dependsOnNow;

    ShopDocument(Shop existing) {
        this.existing = existing;
        before = Json.ownTree(existing.withReference(Reference.NONE));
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

    /** For a check that leaves no trace in the shop. */
    boolean isNearNow(Instant time) {
        return time.isAfter(now.minus(Duration.ofDays(366))) && time.isBefore(now.plus(Duration.ofDays(3 * 366)));
    }

    /** The shop's ids whose accents are characters of their own, by the form in which cells have them. */
    Map<String, String> unnormalizedIds() {
        return before.findValuesAsText("id").stream()
                .filter(id -> !Normalizer.isNormalized(id, Normalizer.Form.NFC))
                .collect(Collectors.toMap(
                        id -> Normalizer.normalize(id, Normalizer.Form.NFC), id -> id, (one, other) -> one));
    }

    /** Whether the shop says more of its machines than their names, all of which a new one would lack. */
    boolean hasConfiguredMachines() {
        return existing.machines().stream()
                .anyMatch(machine ->
                        !machine.withFamily(null).withDowntime(List.of()).equals(Machine.named(machine.id())));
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

    /** The file's entry with this id, which is added if it is new. */
    ObjectNode entry(String list, String id) {
        return own(list)
                .computeIfAbsent(id, unused -> root.withArray(list).addObject().put("id", id));
    }

    /** As {@link #entry}, for the id in a row of a list that may have each only once. */
    Optional<ObjectNode> listed(String list, Line line, Column column, Values values, Findings findings) {
        return values.required(line, column).flatMap(values::id).map(id -> {
            if (own(list).containsKey(id)) {
                findings.refuse(line.place(column), '"' + id + "\" is listed twice");
            }
            markListed(list, id);
            return entry(list, id);
        });
    }

    /** The entry as the shop has it, or a missing node. */
    JsonNode inShop(String list, String id) {
        return earlier(list).getOrDefault(id, MissingNode.getInstance());
    }

    /** A sheet of items, such as holidays, says that the file's entries have no others. */
    void stateList(String list, String field) {
        own(list).values().forEach(entry -> entry.withArrayProperty(field));
    }

    /** Records that the sheet of a list has a row for this entry. */
    void markListed(String list, String id) {
        listed.computeIfAbsent(list, unused -> new HashSet<>()).add(id);
    }

    /**
     * For a workbook that was exported from the shop: an entry whose row was deleted is gone, though other sheets may still name it.
     * Without the sheet, all are there.
     */
    void keepListed(String list, boolean hasSheet) {
        if (hasSheet) {
            Set<String> rows = listed.getOrDefault(list, Set.of());
            own(list).keySet().removeIf(id -> earlier(list).containsKey(id) && !rows.contains(id));
        } else {
            earlier(list).keySet().forEach(id -> entry(list, id));
        }
        root.putArray(list).addAll(own(list).values());
    }

    /** The fields of a {@code shop.configured} that tell a live shop what sheets leave unsaid. */
    ObjectNode eventFields() {
        return eventFields;
    }

    /** A field as the file leaves it. */
    String current(String list, String id, String field) {
        ObjectNode own = own(list).get(id);
        return (own != null && own.has(field) ? own : inShop(list, id))
                .path(field)
                .asText();
    }

    Set<String> groupNames() {
        return ids("machines").stream()
                .map(id -> current("machines", id, "group"))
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
