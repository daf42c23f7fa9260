package dev.replan.model.event;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.replan.model.change.ChangeWords;
import dev.replan.model.change.EntryKey;
import dev.replan.model.change.EntryKind;
import dev.replan.model.change.FieldChange;
import dev.replan.model.json.Field;
import dev.replan.model.shop.InvalidInputException;
import dev.replan.model.shop.Shop;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;

/** {@code event.withdrawn}: takes back what one event changed, and leaves what others have changed since. */
record Withdrawal(String source, String id) implements Change {
    private static final int MAX_NOTES = 20;

    static Withdrawal read(Field data, String ownSource) {
        data.allow("id", "source");
        return new Withdrawal(
                data.get("source").orElse(ownSource, source -> source.text(EventReader.MAX_SOURCE)),
                data.get("id").id());
    }

    @Override
    public void applyTo(ShopDraft draft) {
        Journal journal = draft.surroundings().journal();
        String named = ShopDraft.named("event", id) + " of " + ShopDraft.named("source", source);
        Journal.Entry event = journal.find(source, id)
                .orElseThrow(() -> new InvalidInputException(
                        named + " is not known to have changed anything that can be taken back"));
        if (event.withdrawn()) {
            draft.note(named + " has been taken back already");
            return;
        }
        Shop old = draft.shop();
        Effect.Reversal reversal = event.reversal();
        EntryUpdates updates = new EntryUpdates(draft);
        List<String> notes = new ArrayList<>();
        Map<EntryKey, List<Journal.Past>> histories = journal.history(reversal.entries()).stream()
                .collect(Collectors.groupingBy(past -> past.change().entry()));
        List<EntryKey> added = new ArrayList<>();
        draft.statements().prefetch(reversal.entries());
        // Whether an entry is still in use shows only once those that could name it are dealt with.
        for (EntryKey entry : reversal.entries().stream()
                .sorted(Comparator.comparing(EntryKey::kind).reversed())
                .toList()) {
            List<FieldChange> changes = inverses(event.revision(), histories.getOrDefault(entry, List.of()), notes);
            if (changes.size() == 1 && changes.get(0).path().isEmpty()) {
                boolean isShared = histories.getOrDefault(entry, List.of()).stream()
                                .allMatch(past -> past.revision() >= event.revision())
                        && isStatedByOthers(entry, reversal, draft.statements());
                reverseWhole(changes.get(0), isShared, updates, added, notes);
            } else {
                reverseFields(entry, changes, updates, notes);
            }
        }
        new PlantWriter(draft, updates, ShopState.empty(old.id()).shop(), true).write();
        Map<String, List<LogChange>> bookings = new HashMap<>();
        for (LogChange change : reversal.logs()) {
            if (change.booking() != null) {
                bookings.computeIfAbsent(change.entry().id(), order -> new ArrayList<>())
                        .add(change);
            }
        }
        new OrderWriter(draft, old, updates).writeWithdrawal(bookings);
        ShopEntries now = new ShopEntries(draft.state(), order -> Optional.empty());
        reversal.logs().stream()
                .filter(change -> now.has(change.entry()) && !removesWithdrawn(change, event.revision(), histories))
                .forEach(change -> change.reverse(draft));
        Removal.forgetUnnamed(draft, added);
        draft.statements()
                .prefetch(reversal.restatements().stream()
                        .map(restatement -> restatement.changes().entry())
                        .toList());
        reversal.restatements().forEach(draft.statements()::reverse);
        draft.withdraws(event);
        draft.noteSome(notes, MAX_NOTES, "changes stay");
    }

    /**
     * The changes that take back those of one revision. A value that a later event has set stays. If the value before it came
     * from an event that has been withdrawn meanwhile, the one before that comes back.
     */
    private static List<FieldChange> inverses(long revision, List<Journal.Past> history, List<String> notes) {
        List<FieldChange> inverses = new ArrayList<>();
        Map<List<String>, List<Journal.Past>> byPath = history.stream()
                .filter(past -> !past.byWithdrawal())
                .collect(Collectors.groupingBy(past -> past.change().path()));
        for (Journal.Past own : history) {
            FieldChange change = own.change();
            if (own.revision() != revision || change.isDerived()) {
                continue;
            }
            List<Journal.Past> samePath =
                    change.concernsSequence() || change.path().isEmpty() || own.byWithdrawal()
                            ? List.of()
                            : byPath.getOrDefault(change.path(), List.of());
            if (samePath.stream().anyMatch(past -> past.revision() > revision && !past.withdrawn())) {
                if (!Objects.equals(change.before(), change.after())) {
                    notes.add(setSince(change));
                }
                continue;
            }
            JsonNode earlier = change.before();
            for (int i = samePath.size() - 1; i >= 0; i--) {
                Journal.Past past = samePath.get(i);
                if (past.revision() < revision && !past.withdrawn()) {
                    break;
                }
                if (past.revision() < revision && Objects.equals(past.change().after(), earlier)) {
                    earlier = past.change().before();
                }
            }
            // A value that the event only confirmed goes too, if the event that had set it is withdrawn already.
            if (!Objects.equals(change.after(), earlier)) {
                inverses.add(new FieldChange(change.entry(), change.path(), change.after(), earlier));
            }
        }
        return inverses;
    }

    /** Downtime that an event removed does not come back if the event that had added it has been withdrawn meanwhile. */
    private static boolean removesWithdrawn(
            LogChange change, long revision, Map<EntryKey, List<Journal.Past>> histories) {
        MachineLog.Report report = change.report();
        if (report == null || change.added()) {
            return false;
        }
        List<String> path = List.of(
                "downtime",
                EntryUpdates.asTree(List.of(report.stated())).fieldNames().next());
        return histories.getOrDefault(change.entry(), List.of()).stream()
                .filter(past -> past.revision() < revision
                        && !past.byWithdrawal()
                        && past.change().path().equals(path))
                .reduce((earlier, later) -> later)
                .filter(past -> past.withdrawn() && past.change().before() == null)
                .isPresent();
    }

    private static boolean isStatedByOthers(EntryKey entry, Effect.Reversal reversal, Statements statements) {
        // All that one event states is under one source.
        String own = reversal.restatements().stream()
                .findFirst()
                .map(Effect.Restatement::source)
                .orElse("");
        return statements.on(entry).stream()
                .anyMatch(statement ->
                        !statement.madeByPlanner() && !statement.source().equals(own));
    }

    /** An entry {@code isShared} if another source has stated it since the event added it. */
    private static void reverseWhole(
            FieldChange change, boolean isShared, EntryUpdates updates, List<EntryKey> added, List<String> notes) {
        EntryKey entry = change.entry();
        ShopEntries entries = updates.entries();
        if (change.after() instanceof ObjectNode removed) {
            if (!entries.has(entry)) {
                updates.put(entry, removed, removed);
            }
        } else if (entry.kind() == EntryKind.ORDER
                ? entries.hasFloorBookings(entry.id())
                : entry.kind() == EntryKind.CALENDAR && updates.isInUse(entry)) {
            notes.add(entry + " is in use, so it stays");
        } else if (isShared && entries.has(entry)) {
            notes.add(entry + " stays, since another source has stated it too");
        } else if (entries.has(entry)) {
            updates.remove(entry, ShopEntries.REMOVED);
            added.add(entry);
        }
    }

    private static void reverseFields(
            EntryKey entry, List<FieldChange> changes, EntryUpdates updates, List<String> notes) {
        ObjectNode current = updates.current(entry);
        if (current == null) {
            notes.add(entry + " has been removed since, and stays so");
            return;
        }
        if (entry.kind() == EntryKind.ORDER) {
            // Its log may change, even if no field does.
            updates.put(entry, current, current);
        }
        updates.merge(entry, current, changes, conflict -> {
            // An item that the event added goes, whatever has been changed in it.
            boolean goes = conflict.change().concernsItem()
                    && !conflict.change().field().equals("pins");
            if (!goes) {
                notes.add(setSince(conflict.change()));
            }
            return goes;
        });
    }

    private static String setSince(FieldChange change) {
        return ChangeWords.subject(change) + " stays as it is, since it has been set again";
    }
}
