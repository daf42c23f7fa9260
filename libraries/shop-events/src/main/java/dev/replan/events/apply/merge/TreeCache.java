package dev.replan.events.apply.merge;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.replan.events.change.EntryKey;
import dev.replan.events.change.EntryTree;
import dev.replan.model.json.Json;
import dev.replan.model.shop.ShiftCalendar;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.Map;

/** Spares one event from building an entry's tree for its merge, and again for its journal. */
public final class TreeCache {
    private record Built(Object entry, ZoneId zone, ObjectNode tree) {}

    private final Map<EntryKey, Built> built = new HashMap<>();

    /** For a new entry, whose tree may lack the defaults since nothing is compared with it. */
    void put(EntryKey key, Object entry, ZoneId zone, ObjectNode tree) {
        built.put(key, new Built(entry, zone, tree));
    }

    /** A shallow copy. */
    ObjectNode of(EntryKey key, Object entry, ZoneId zone) {
        Built known = built.get(key);
        if (known == null
                || !known.entry().equals(entry)
                || (entry instanceof ShiftCalendar && !known.zone().equals(zone))) {
            known = new Built(entry, zone, EntryTree.of(entry, zone));
            built.putIfAbsent(key, known);
        }
        return Json.object().setAll(known.tree());
    }
}
