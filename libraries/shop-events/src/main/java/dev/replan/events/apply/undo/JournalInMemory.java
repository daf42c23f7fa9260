package dev.replan.events.apply.undo;

import dev.replan.events.change.EntryKey;
import dev.replan.events.change.Statement;
import dev.replan.events.envelope.Event;
import dev.replan.events.envelope.EventType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A journal for trials and simulations. It may lie over another, which it only reads. */
public final class JournalInMemory implements Journal {
    private final Map<EntryKey, Map<String, Statement>> statements = new HashMap<>();
    private final Map<List<String>, JournalEvent> events = new HashMap<>();
    private final NavigableMap<Long, JournalEvent> byRevision = new TreeMap<>();
    private final Map<EntryKey, List<Past>> history = new HashMap<>();
    private final Map<Long, Boolean> withdrawn = new HashMap<>();
    private @Nullable Journal below;

    public JournalInMemory(@Nullable Journal below) {
        this.below = below;
    }

    @Override
    public List<Statement> statements(Collection<EntryKey> entries) {
        Stream<Statement> older = below == null ? Stream.empty() : below.statements(entries).stream();
        return Stream.concat(
                        older.filter(statement -> !own(statement.entry()).containsKey(statement.source())),
                        entries.stream().distinct().flatMap(entry -> own(entry).values().stream()))
                .filter(statement -> statement.json() != null)
                .toList();
    }

    @Override
    public Optional<JournalEvent> find(String source, String id) {
        return Optional.ofNullable(events.get(List.of(source, id)))
                .or(() -> below == null ? Optional.empty() : below.find(source, id))
                .map(this::asItStands);
    }

    @Override
    public List<JournalEvent> changesAfter(long revision) {
        return Stream.concat(
                        below == null ? Stream.empty() : below.changesAfter(revision).stream(),
                        byRevision.tailMap(revision, false).values().stream()
                                .filter(entry -> !entry.reversal().isOfBooking()))
                .map(this::asItStands)
                .toList();
    }

    @Override
    public Optional<JournalEvent> at(long revision) {
        return Optional.ofNullable(byRevision.get(revision))
                .or(() -> below == null ? Optional.empty() : below.at(revision))
                .map(this::asItStands);
    }

    @Override
    public List<Past> history(Collection<EntryKey> entries) {
        return Stream.concat(
                        below == null ? Stream.empty() : below.history(entries).stream(),
                        entries.stream().distinct().flatMap(entry -> history.getOrDefault(entry, List.of()).stream()))
                .map(past -> new Past(
                        past.revision(),
                        withdrawn.getOrDefault(past.revision(), past.withdrawn()),
                        past.byWithdrawal(),
                        past.change()))
                .sorted(Comparator.comparingLong(Past::revision))
                .toList();
    }

    @Override
    public void add(long revision, Event event, Effect effect) {
        effect.statements()
                .forEach(statement -> statements
                        .computeIfAbsent(statement.entry(), entry -> new TreeMap<>())
                        .put(statement.source(), statement));
        withdrawn.putAll(effect.withdrawn());
        if (effect.canBeWithdrawn()) {
            JournalEvent added = new JournalEvent(revision, false, effect.reversal());
            events.put(List.of(event.source(), event.id()), added);
            byRevision.put(revision, added);
            Stream.concat(effect.fields().stream(), effect.missed().stream())
                    .forEach(change -> history.computeIfAbsent(change.entry(), entry -> new ArrayList<>())
                            .add(new Past(revision, false, event.type() == EventType.EVENT_WITHDRAWN, change)));
        }
    }

    @Override
    public void clear() {
        Stream.of(statements, events, byRevision, history, withdrawn).forEach(Map::clear);
        below = null;
    }

    private Map<String, Statement> own(EntryKey entry) {
        return statements.getOrDefault(entry, Map.of());
    }

    private JournalEvent asItStands(JournalEvent entry) {
        return new JournalEvent(
                entry.revision(), withdrawn.getOrDefault(entry.revision(), entry.withdrawn()), entry.reversal());
    }
}
