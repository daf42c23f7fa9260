package dev.replan.events.change;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The changes of one entry, as they are stored. */
public record EntryChanges(EntryKey entry, List<Value> values) {

    /** As in a {@link FieldChange}. */
    public record Value(
            List<String> path,
            @Nullable JsonNode before,
            @Nullable JsonNode after) {}

    public static EntryChanges of(EntryKey entry, List<FieldChange> changes) {
        return new EntryChanges(
                entry,
                changes.stream()
                        .map(change -> new Value(change.path(), change.before(), change.after()))
                        .toList());
    }

    public List<FieldChange> asList() {
        return values.stream()
                .map(value -> new FieldChange(entry, value.path(), value.before(), value.after()))
                .toList();
    }
}
