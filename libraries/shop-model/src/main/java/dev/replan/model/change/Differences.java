package dev.replan.model.change;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compares two {@link EntryTree}s. */
public final class Differences {
    private final EntryKey entry;
    private final List<String> path;
    private final List<FieldChange> changes = new ArrayList<>();

    private Differences(EntryKey entry, List<String> path) {
        this.entry = entry;
        this.path = new ArrayList<>(path);
    }

    /** Stating a default, which a tree does with null, differs from saying nothing. */
    public static List<FieldChange> between(EntryKey entry, @Nullable JsonNode before, @Nullable JsonNode after) {
        return within(entry, List.of(), before, after);
    }

    /** For the values at a path. */
    static List<FieldChange> within(
            EntryKey entry, List<String> path, @Nullable JsonNode before, @Nullable JsonNode after) {
        Differences differences = new Differences(entry, path);
        differences.compare(Shapes.at(path), before, after);
        return differences.changes;
    }

    /** Whether two values at a path mean the same, however their defaults are written. */
    public static boolean areSame(List<String> path, @Nullable JsonNode one, @Nullable JsonNode other) {
        return within(EntryKey.SETTINGS, path, one, other).stream()
                .allMatch(change -> change.concernsSequence()
                        ? !change.matters()
                        : Objects.equals(
                                orDefault(change.path(), change.before()), orDefault(change.path(), change.after())));
    }

    private static @Nullable JsonNode orDefault(List<String> path, @Nullable JsonNode value) {
        if (value != null && !value.isNull()) {
            return value;
        }
        return !path.isEmpty() && Shapes.at(path.subList(0, path.size() - 1)) instanceof Shape.Fields fields
                ? fields.defaults().get(path.get(path.size() - 1))
                : null;
    }

    private void compare(Shape shape, @Nullable JsonNode before, @Nullable JsonNode after) {
        if (Objects.equals(before, after)) {
            return;
        }
        // No list is an empty one, except that an order without steps of its own has its product's.
        boolean hasParts = (shape instanceof Shape.Items && !shape.equals(Shapes.STEPS))
                || (!(shape instanceof Shape.Value) && before != null && after != null);
        if (!hasParts) {
            changes.add(new FieldChange(entry, path, before, after));
            return;
        }
        Set<String> names = new LinkedHashSet<>();
        Stream.of(before, after)
                .filter(Objects::nonNull)
                .forEach(node -> node.fieldNames().forEachRemaining(names::add));
        for (String name : names) {
            path.add(name);
            compare(
                    shape.child(name),
                    before == null ? null : before.get(name),
                    after == null ? null : after.get(name));
            path.remove(path.size() - 1);
        }
    }
}
