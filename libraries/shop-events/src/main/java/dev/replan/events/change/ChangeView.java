package dev.replan.events.change;

import com.fasterxml.jackson.databind.JsonNode;
import dev.replan.model.shop.Labelled;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A change as the routes show it.
 *
 * @param path from the root of a shop file, with ids in place of indexes
 * @param before as a shop file has it; absent if there was nothing, or the default
 * @param inWords the same three for people
 */
public record ChangeView(
        Kind kind,
        List<String> path,
        @Nullable JsonNode before,
        @Nullable JsonNode after,
        Sentence inWords) {

    /** Whether an entry or an item came or went. An order that is closed has gone. */
    public enum Kind implements Labelled {
        NEW,
        CHANGED,
        GONE
    }

    /** Times are in the shop's zone. */
    public record Sentence(String subject, String before, String after) {}

    public static ChangeView of(FieldChange change, ZoneId zone) {
        ChangeWords words = new ChangeWords(zone);
        return new ChangeView(
                kindOf(change),
                change.entry().pathTo(change.path()),
                asFile(change.before(), change),
                asFile(change.after(), change),
                new Sentence(
                        ChangeWords.subject(change),
                        words.value(change, change.before()),
                        words.value(change, change.after())));
    }

    /** Its {@code before} is the other writer's value. */
    public static ChangeView of(Conflict conflict, ZoneId zone) {
        FieldChange change = conflict.change();
        return of(new FieldChange(change.entry(), change.path(), conflict.theirs(), change.after()), zone);
    }

    public static Kind kindOf(FieldChange change) {
        if (change.path().equals(List.of(EntryTree.STATUS))) {
            return change.after() == null ? Kind.NEW : Kind.GONE;
        }
        if (!change.path().isEmpty() && !change.concernsItem()) {
            return Kind.CHANGED;
        }
        return change.before() == null ? Kind.NEW : change.after() == null ? Kind.GONE : Kind.CHANGED;
    }

    private static @Nullable JsonNode asFile(@Nullable JsonNode value, FieldChange change) {
        return value == null || value.isNull() ? null : EntryTree.asFile(value, change.path());
    }
}
