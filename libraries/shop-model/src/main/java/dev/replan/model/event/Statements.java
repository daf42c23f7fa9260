package dev.replan.model.event;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.replan.model.change.Differences;
import dev.replan.model.change.EntryKey;
import dev.replan.model.change.EntryTree;
import dev.replan.model.change.FieldChange;
import dev.replan.model.change.Statement;
import dev.replan.model.json.Json;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What the sources have stated, within a {@link ShopDraft}. */
final class Statements {
    private record Key(String source, EntryKey entry) {}

    private final Journal journal;
    private final Map<EntryKey, List<Statement>> stored = new HashMap<>();
    private final Map<Key, Statement> changed = new LinkedHashMap<>();

    Statements(Journal journal) {
        this.journal = journal;
    }

    /** Fetches those on many entries at once. */
    void prefetch(Collection<EntryKey> entries) {
        List<EntryKey> missing =
                entries.stream().filter(entry -> !stored.containsKey(entry)).toList();
        if (!missing.isEmpty()) {
            missing.forEach(entry -> stored.put(entry, new ArrayList<>()));
            journal.statements(missing)
                    .forEach(statement ->
                            requireNonNull(stored.get(statement.entry())).add(statement));
        }
    }

    /** Spares the look-up for an entry that the shop has never had. */
    void expectNone(EntryKey entry) {
        stored.putIfAbsent(entry, List.of());
    }

    /** As they were before this event. */
    List<Statement> on(EntryKey entry) {
        prefetch(List.of(entry));
        return requireNonNull(stored.get(entry));
    }

    @Nullable
    Statement of(@Nullable String source, EntryKey entry) {
        return on(entry).stream()
                .filter(statement -> statement.source().equals(source))
                .findFirst()
                .orElse(null);
    }

    @Nullable
    ObjectNode fieldsOf(@Nullable String source, EntryKey entry) {
        Statement statement = of(source, entry);
        return statement == null ? null : statement.fields();
    }

    /** Null forgets the statement. */
    void put(String source, EntryKey entry, @Nullable ObjectNode fields, @Nullable Instant at) {
        Statement old = of(source, entry);
        Statement statement = new Statement(source, entry, fields, at);
        if (old == null ? fields != null : !old.equals(statement)) {
            changed.put(new Key(source, entry), statement);
        }
    }

    /** For an order that is passed over after all. */
    void discard(EntryKey entry) {
        changed.keySet().removeIf(key -> key.entry().equals(entry));
    }

    List<Statement> changed() {
        return List.copyOf(changed.values());
    }

    List<Effect.Restatement> restatements() {
        return changed.values().stream()
                .map(statement -> {
                    ObjectNode old = fieldsOf(statement.source(), statement.entry());
                    return new Effect.Restatement(
                            statement.source(),
                            statement.entry(),
                            Differences.between(
                                    statement.entry(), old, old == null ? Json.object() : statement.fields()));
                })
                .filter(restatement -> !restatement.changes().isEmpty())
                .toList();
    }

    /** Takes a change back, as far as the source has not said something else since. */
    void reverse(Effect.Restatement restatement) {
        Statement current = of(restatement.source(), restatement.entry());
        FieldChange first = restatement.changes().get(0);
        if (first.path().isEmpty()) {
            if (first.before() == null || current == null) {
                put(restatement.source(), restatement.entry(), (ObjectNode) first.before(), null);
            }
        } else if (current != null) {
            ObjectNode fields = requireNonNull(current.fields()).deepCopy();
            for (FieldChange change : restatement.changes()) {
                if (Objects.equals(EntryTree.at(fields, change.path()), change.after())) {
                    EntryTree.put(fields, change.path(), change.before());
                }
            }
            put(current.source(), current.entry(), fields, current.at());
        }
    }
}
