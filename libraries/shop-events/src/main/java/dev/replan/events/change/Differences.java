package dev.replan.events.change;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
        return path.isEmpty()
                ? areSame(Shapes.ENTRY, one, other)
                : areSame(Shapes.at(path.subList(0, path.size() - 1)), path.get(path.size() - 1), one, other);
    }

    private static boolean areSame(Shape parent, String name, @Nullable JsonNode one, @Nullable JsonNode other) {
        if (parent instanceof Shape.Items && name.equals(EntryTree.SEQUENCE)) {
            return !parent.equals(Shapes.STEPS) || Objects.equals(one, other) || !Sequences.isReordered(one, other);
        }
        JsonNode fallback =
                parent instanceof Shape.Fields fields ? fields.defaults().get(name) : null;
        return areSame(
                parent.child(name),
                one == null || one.isNull() ? fallback : one,
                other == null || other.isNull() ? fallback : other);
    }

    private static boolean areSame(Shape shape, @Nullable JsonNode one, @Nullable JsonNode other) {
        if (!hasParts(shape, one, other)) {
            return Objects.equals(one, other);
        }
        JsonNode first = requireNonNullElse(one, MissingNode.getInstance());
        JsonNode second = requireNonNullElse(other, MissingNode.getInstance());
        for (Map.Entry<String, JsonNode> part : first.properties()) {
            if (!areSame(shape, part.getKey(), part.getValue(), second.get(part.getKey()))) {
                return false;
            }
        }
        for (Map.Entry<String, JsonNode> part : second.properties()) {
            if (!first.has(part.getKey()) && !areSame(shape, part.getKey(), null, part.getValue())) {
                return false;
            }
        }
        return true;
    }

    /** No list is an empty one, except that an order without steps of its own has its product's. */
    private static boolean hasParts(Shape shape, @Nullable JsonNode one, @Nullable JsonNode other) {
        return (one != null && other != null)
                ? !(shape instanceof Shape.Value)
                : (shape instanceof Shape.Items && !shape.equals(Shapes.STEPS));
    }

    private void compare(Shape shape, @Nullable JsonNode before, @Nullable JsonNode after) {
        if (Objects.equals(before, after)) {
            return;
        }
        if (!hasParts(shape, before, after)) {
            changes.add(new FieldChange(entry, path, before, after));
            return;
        }
        if (before != null) {
            before.forEachEntry(
                    (name, value) -> compareChild(shape, name, value, after == null ? null : after.get(name)));
        }
        if (after != null) {
            after.forEachEntry((name, value) -> {
                if (before == null || !before.has(name)) {
                    compareChild(shape, name, null, value);
                }
            });
        }
    }

    private void compareChild(Shape parent, String name, @Nullable JsonNode before, @Nullable JsonNode after) {
        path.add(name);
        compare(parent.child(name), before, after);
        path.remove(path.size() - 1);
    }
}
