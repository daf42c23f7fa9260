package dev.replan.events.change;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.replan.model.json.Json;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Makes changes to an {@link EntryTree}, which others may have changed since those were worked out. */
public final class Merge {
    private final ObjectNode tree;
    private final Predicate<Conflict> wins;
    private final List<FieldChange> made = new ArrayList<>();
    private final List<FieldChange> confirmed = new ArrayList<>();
    private final List<Conflict> lost = new ArrayList<>();

    /** The lists of periods from which another writer has taken one that is to be removed. */
    private final Set<List<String>> listsWithLostPeriod = new HashSet<>();

    /** Works on a copy of {@code current}. For each conflict, {@code wins} says whether the change is made. */
    public Merge(ObjectNode current, List<FieldChange> changes, Predicate<Conflict> wins) {
        this.tree = current.deepCopy();
        this.wins = wins;
        changes.stream()
                .filter(change ->
                        isPeriod(change) && change.after() == null && EntryTree.at(tree, change.path()) == null)
                .forEach(change -> listsWithLostPeriod.add(parentOf(change.path())));
        changes.forEach(this::apply);
    }

    public ObjectNode tree() {
        return tree;
    }

    public List<FieldChange> made() {
        return made;
    }

    /** The changes whose new value was there already. */
    public List<FieldChange> confirmed() {
        return confirmed;
    }

    /** The changes that lie in an item which is no longer there. */
    public List<Conflict> lost() {
        return lost;
    }

    private void apply(FieldChange change) {
        List<String> path = change.path();
        JsonNode now = EntryTree.at(tree, path);
        if (!exists(parentOf(path))) {
            if (change.after() != null && !change.concernsSequence()) {
                lost.add(new Conflict(change, null, true));
            }
        } else if (change.concernsSequence()) {
            set(change, Sequences.merged(change.before(), change.after(), now));
        } else if (Differences.areSame(path, now, change.after())) {
            confirmed.add(change);
        } else if (change.before() == null && now != null && Shapes.at(path) instanceof Shape.Fields) {
            // Both have added this item, so only its fields can conflict.
            Differences.within(change.entry(), path, Json.object(), change.after())
                    .forEach(this::apply);
        } else if (isUncontested(change, now) || wins.test(new Conflict(change, now, false))) {
            set(change, change.after());
        }
    }

    private boolean isUncontested(FieldChange change, @Nullable JsonNode now) {
        boolean movesLostPeriod =
                isPeriod(change) && change.after() != null && listsWithLostPeriod.contains(parentOf(change.path()));
        return !movesLostPeriod && Differences.areSame(change.path(), now, change.before());
    }

    /** An empty list exists, though the tree leaves it out. */
    private boolean exists(List<String> path) {
        return EntryTree.at(tree, path) != null || (Shapes.at(path) instanceof Shape.Items && exists(parentOf(path)));
    }

    private void set(FieldChange change, @Nullable JsonNode value) {
        EntryTree.put(tree, change.path(), value);
        made.add(change);
    }

    private static boolean isPeriod(FieldChange change) {
        return change.concernsItem() && Shapes.at(parentOf(change.path())).equals(Shapes.PERIODS);
    }

    private static List<String> parentOf(List<String> path) {
        return path.subList(0, path.size() - 1);
    }
}
