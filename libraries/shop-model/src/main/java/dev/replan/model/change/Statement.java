package dev.replan.model.change;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What one source last said about one entry.
 *
 * @param fields as {@link StatedFields} has them; absent once the source says nothing about the entry any more
 * @param at when it said that, if its event had a time
 */
public record Statement(
        String source,
        EntryKey entry,
        @Nullable ObjectNode fields,
        @Nullable Instant at) {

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
