package dev.replan.events.change;

import java.util.List;
import java.util.stream.Stream;

/** Names one entry of a shop. */
public record EntryKey(EntryKind kind, String id) {
    public static final EntryKey SETTINGS = new EntryKey(EntryKind.SETTINGS, "");

    /** Where a field of this entry stands in a shop file, with ids in place of indexes. */
    public List<String> pathTo(List<String> field) {
        return kind == EntryKind.SETTINGS
                ? field
                : Stream.concat(Stream.of(kind.list(), id), field.stream()).toList();
    }

    /** Such as {@code machine "saw"}. */
    @Override
    public String toString() {
        return kind == EntryKind.SETTINGS ? "the settings" : kind.label() + " \"" + id + '"';
    }
}
