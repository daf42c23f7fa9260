package dev.replan.instance.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.replan.events.apply.order.BookingChange;
import dev.replan.events.apply.undo.Effect;
import dev.replan.events.apply.undo.Journal;
import dev.replan.events.change.EntryChanges;
import dev.replan.events.change.EntryKey;
import dev.replan.events.change.EntryKind;
import dev.replan.events.change.FieldChange;
import dev.replan.events.change.Statement;
import dev.replan.events.envelope.Event;
import dev.replan.events.envelope.EventType;
import dev.replan.instance.outbox.Packed;
import dev.replan.model.json.Json;
import dev.replan.service.Sql;
import jakarta.persistence.Tuple;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One shop's journal in PostgreSQL. It joins the caller's transaction, and writes what many events add at once. */
final class StoredJournal implements Journal {
    private record Unwritten(long revision, Event event, Effect effect) {}

    private record ChangedEntry(long revision, int place, EntryKey entry, List<FieldChange> fields, boolean shown) {}

    private final String shop;
    private final List<Unwritten> unwritten = new ArrayList<>();

    StoredJournal(String shop) {
        this.shop = shop;
    }

    @Override
    public List<Statement> statements(Collection<EntryKey> entries) {
        Set<EntryKey> wanted = Set.copyOf(entries);
        return read(
                        "select source, kind, entry, fields, stated_at, digest from {h-schema}statement where shop = ?1 and entry = any(?2)",
                        shop,
                        idsOf(entries))
                .map(row -> new Statement(
                        row.get(0, String.class),
                        EntryKind.valueOf(row.get(1, String.class).toUpperCase(Locale.ROOT))
                                .key(row.get(2, String.class)),
                        row.get(3, String.class),
                        Optional.ofNullable(row.get(4, String.class))
                                .map(Instant::parse)
                                .orElse(null),
                        row.get(5, Long.class)))
                .filter(statement -> wanted.contains(statement.entry()))
                .toList();
    }

    @Override
    public Optional<JournalEvent> find(String source, String id) {
        return events("shop = ?1 and source = ?2 and id = ?3 order by revision desc limit 1", shop, source, id)
                .findFirst();
    }

    @Override
    public List<JournalEvent> changesAfter(long revision) {
        return events("shop = ?1 and revision > ?2 and booked_order is null order by revision", shop, revision)
                .toList();
    }

    @Override
    public Optional<JournalEvent> at(long revision) {
        return events("shop = ?1 and revision = ?2", shop, revision).findFirst();
    }

    @Override
    public List<Past> history(Collection<EntryKey> entries) {
        Set<EntryKey> wanted = Set.copyOf(entries);
        return read("""
                select c.revision, c.withdrawn, c.type, f.record
                from {h-schema}changed_entry f join {h-schema}change c using (shop, revision)
                where f.shop = ?1 and f.entry = any(?2) order by f.revision, f.place""", shop, idsOf(entries))
                .flatMap(row ->
                        Json.read(row.get(3, String.class).getBytes(UTF_8), EntryChanges.class).asList().stream()
                                .map(change -> new Past(
                                        row.get(0, Long.class),
                                        row.get(1, Boolean.class),
                                        row.get(2, String.class).equals(EventType.EVENT_WITHDRAWN.label()),
                                        change)))
                .filter(past -> wanted.contains(past.change().entry()))
                .toList();
    }

    @Override
    public void add(long revision, Event event, Effect effect) {
        if (effect.canBeWithdrawn() || !effect.statements().isEmpty()) {
            unwritten.add(new Unwritten(revision, event, effect));
        }
    }

    @Override
    public void clear() {
        unwritten.clear();
        for (String table : List.of("statement", "change", "changed_entry")) {
            Sql.execute("delete from {h-schema}" + table + " where shop = ?1", shop);
        }
    }

    /** What these events have left in the journal. */
    Undoable undoable(List<Event> events) {
        Map<List<String>, Boolean> shown = read(
                        "select source, id, visible from {h-schema}change where shop = ?1 and id = any(?2)",
                        shop,
                        events.stream().map(Event::id).toArray(String[]::new))
                .collect(Collectors.toMap(
                        row -> List.of(row.get(0, String.class), row.get(1, String.class)),
                        row -> row.get(2, Boolean.class),
                        Boolean::logicalOr));
        List<Event> found = events.stream()
                .filter(event -> shown.containsKey(List.of(event.source(), event.id())))
                .toList();
        return new Undoable(
                found,
                found.stream().anyMatch(event -> shown.getOrDefault(List.of(event.source(), event.id()), false)));
    }

    void write() {
        List<Unwritten> events = List.copyOf(unwritten);
        unwritten.clear();
        Map<List<Object>, Statement> statements = new LinkedHashMap<>();
        Map<Long, Boolean> withdrawn = new HashMap<>();
        List<ChangedEntry> entries = new ArrayList<>();
        for (Unwritten each : events) {
            each.effect()
                    .statements()
                    .forEach(statement -> statements.put(List.of(statement.source(), statement.entry()), statement));
            withdrawn.putAll(each.effect().withdrawn());
            int first = entries.size();
            byEntry(each.effect().fields())
                    .forEach((entry, fields) -> entries.add(new ChangedEntry(
                            each.revision(),
                            entries.size() - first,
                            entry,
                            fields,
                            fields.stream().anyMatch(FieldChange::matters))));
            byEntry(each.effect().missed())
                    .forEach((entry, fields) -> entries.add(
                            new ChangedEntry(each.revision(), entries.size() - first, entry, fields, false)));
        }
        writeStatements(List.copyOf(statements.values()));
        writeChanges(
                events.stream().filter(each -> each.effect().canBeWithdrawn()).toList());
        writeEntries(entries);
        withdrawn.forEach((revision, isWithdrawn) -> Sql.execute(
                "update {h-schema}change set withdrawn = ?3 where shop = ?1 and revision = ?2",
                shop,
                revision,
                isWithdrawn));
    }

    private static Map<EntryKey, List<FieldChange>> byEntry(List<FieldChange> changes) {
        return changes.stream()
                .collect(Collectors.groupingBy(FieldChange::entry, LinkedHashMap::new, Collectors.toList()));
    }

    private void writeStatements(List<Statement> statements) {
        Function<Statement, String> id = statement -> statement.entry().id();
        Function<Statement, String> kind = statement -> statement.entry().kind().label();
        execute(
                """
            delete from {h-schema}statement s using unnest(?2, ?3, ?4) as gone (entry, kind, source)
            where s.shop = ?1 and s.entry = gone.entry and s.kind = gone.kind and s.source = gone.source""",
                statements.stream()
                        .filter(statement -> statement.json() == null)
                        .toList(),
                List.of(id, kind, Statement::source));
        execute(
                """
            insert into {h-schema}statement (shop, entry, kind, source, fields, stated_at, digest)
            select ?1, entry, kind, source, fields, nullif(stated_at, ''), cast(digest as bigint)
            from unnest(?2, ?3, ?4, ?5, ?6, ?7) as given (entry, kind, source, fields, stated_at, digest)
            on conflict (shop, entry, kind, source_digest) do update
            set fields = excluded.fields, stated_at = excluded.stated_at, digest = excluded.digest""",
                statements.stream()
                        .filter(statement -> statement.json() != null)
                        .toList(),
                List.of(
                        id,
                        kind,
                        Statement::source,
                        statement -> requireNonNull(statement.json()),
                        statement -> Objects.toString(statement.at(), ""),
                        statement -> String.valueOf(statement.digest())));
    }

    private void writeChanges(List<Unwritten> events) {
        execute(
                """
                insert into {h-schema}change (shop, revision, source, id, type, sender, happened_at, reversal, visible, booked_order)
                select ?1, cast(revision as bigint), source, id, type, nullif(sender, ''), to_timestamp(cast(happened as bigint)), decode(reversal, 'base64'), cast(visible as boolean), nullif(booked, '')
                from unnest(?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10)
                    as given (revision, source, id, type, sender, happened, reversal, visible, booked)""",
                events,
                List.of(
                        each -> String.valueOf(each.revision()),
                        each -> each.event().source(),
                        each -> each.event().id(),
                        each -> each.event().type().label(),
                        each -> requireNonNullElse(each.event().authid(), ""),
                        each -> String.valueOf(each.effect().time().getEpochSecond()),
                        each -> Base64.getEncoder()
                                .encodeToString(
                                        Packed.of(Json.write(each.effect().reversal()))),
                        each -> String.valueOf(each.effect().isVisible()),
                        each -> Optional.ofNullable(each.effect().reversal().booking())
                                .filter(unused -> each.event().type().isBooking())
                                .map(BookingChange::order)
                                .orElse("")));
    }

    private void writeEntries(List<ChangedEntry> entries) {
        execute(
                """
                insert into {h-schema}changed_entry (shop, revision, place, entry, kind, machines, shown, record)
                select ?1, cast(revision as bigint), cast(place as integer), entry, kind, cast(nullif(machines, '[]') as jsonb), cast(shown as boolean), record
                from unnest(?2, ?3, ?4, ?5, ?6, ?7, ?8) as given (revision, place, entry, kind, machines, shown, record)""",
                entries,
                List.of(
                        each -> String.valueOf(each.revision()),
                        each -> String.valueOf(each.place()),
                        each -> each.entry().id(),
                        each -> each.entry().kind().label(),
                        each -> asText(each.fields().stream()
                                .filter(FieldChange::matters)
                                .flatMap(field -> field.machines().stream())
                                .distinct()
                                .toList()),
                        each -> String.valueOf(each.shown()),
                        each -> asText(EntryChanges.of(each.entry(), each.fields()))));
    }

    /** Passes each column as an array of texts, from the second parameter on. */
    private <T> void execute(String sql, List<T> rows, List<Function<T, String>> columns) {
        if (!rows.isEmpty()) {
            Stream<String[]> arrays =
                    columns.stream().map(column -> rows.stream().map(column).toArray(String[]::new));
            Sql.execute(sql, Stream.concat(Stream.of(shop), arrays).toArray());
        }
    }

    /** A read must see what this transaction has added. */
    private Stream<Tuple> read(String sql, Object... parameters) {
        write();
        return Sql.rows(sql, parameters);
    }

    private static String[] idsOf(Collection<EntryKey> entries) {
        return entries.stream().map(EntryKey::id).distinct().toArray(String[]::new);
    }

    private static String asText(Object value) {
        return new String(Json.write(value), UTF_8);
    }

    private Stream<JournalEvent> events(String condition, Object... parameters) {
        return read("select revision, withdrawn, reversal from {h-schema}change where " + condition, parameters)
                .map(row -> new JournalEvent(
                        row.get(0, Long.class),
                        row.get(1, Boolean.class),
                        Json.read(Packed.unpack(row.get(2, byte[].class)), Effect.Reversal.class)));
    }
}
