package dev.replan.events.change;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What one source last said about one entry.
 *
 * @param json its fields as {@link StatedFields} has them, which are parsed only if they are needed; absent once the source says nothing about the entry any more
 * @param at when it said that, if its event had a time
 * @param digest of the entry as it was sent, so that the same again needs no comparison; or {@link #NO_DIGEST}
 */
public record Statement(
        String source,
        EntryKey entry,
        @Nullable String json,
        @Nullable Instant at,
        long digest) {

    public static final long NO_DIGEST = 0;

    /** Stands for all edits. Its statements are empty, and only mark the entries that planners have added. */
    public static final String PLANNERS = "replan/planners";

    /** Each exported workbook is a source of its own, whose name begins so. */
    public static final String WORKBOOK = "replan/workbook/";

    /** The field that holds an entry which its source has removed, until the source lists it again. */
    public static final String REMOVED = "removed";

    public boolean madeByPlanner() {
        return source.equals(PLANNERS) || source.startsWith(WORKBOOK);
    }
}
