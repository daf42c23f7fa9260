package dev.replan.events.change;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One value, item or whole entry that differs.
 *
 * @param path within the {@link EntryTree}; empty for the whole entry
 * @param before absent if there was nothing, or the default
 */
public record FieldChange(
        EntryKey entry,
        List<String> path,
        @Nullable JsonNode before,
        @Nullable JsonNode after) {

    public FieldChange {
        path = List.copyOf(path);
    }

    /** The entry's own field that it is about, or lies in. Empty for the whole entry. */
    public String field() {
        return path.isEmpty() ? "" : path.get(0);
    }

    /** Whether one of the two lies in the other, or both are about the same. */
    public boolean overlaps(FieldChange other) {
        int common = Math.min(path.size(), other.path.size());
        return entry.equals(other.entry) && path.subList(0, common).equals(other.path.subList(0, common));
    }

    /** Downtime, stock and progress follow from logs of reports, and change with the floor's work. */
    @JsonIgnore
    public boolean isDerived() {
        return Set.of("downtime", "stock", "progress").contains(field());
    }

    public boolean concernsSequence() {
        return !path.isEmpty() && path.get(path.size() - 1).equals(EntryTree.SEQUENCE);
    }

    /** False where a writer only confirmed a value, and where a list's order follows from its items. */
    public boolean matters() {
        return concernsSequence()
                ? path.equals(List.of("operations", EntryTree.SEQUENCE)) && Sequences.isReordered(before, after)
                : !Objects.equals(before, after);
    }

    /** Whether it is about a whole item of a list, such as a step or a holiday. */
    public boolean concernsItem() {
        return !path.isEmpty()
                && !concernsSequence()
                && Shapes.at(path.subList(0, path.size() - 1)) instanceof Shape.Items;
    }

    /** The machines that it is about: its entry, or those that a pin, an option or overtime names. */
    public List<String> machines() {
        if (entry.kind() == EntryKind.MACHINE) {
            return List.of(entry.id());
        }
        if (path.size() > 3 && path.get(2).equals("options") && !concernsSequence()) {
            return List.of(path.get(3));
        }
        return path.isEmpty()
                ? List.of()
                : Stream.of(before, after)
                        .filter(Objects::nonNull)
                        .flatMap(value -> Stream.concat(
                                value.findValuesAsText("machine").stream(),
                                value.path("only").valueStream().map(JsonNode::asText)))
                        .distinct()
                        .toList();
    }
}
