package dev.replan.files.sheet.heading;

import dev.replan.files.sheet.cell.Unit;
import org.jspecify.annotations.Nullable;

/**
 * What a heading may stand for.
 *
 * @param unit the unit of time that it names
 * @param rank the lower it is, the surer
 */
public record Meaning(Column column, @Nullable Unit unit, int rank) {
    /** The rank of what the user has said. */
    public static final int STATED = -1;

    /** From this rank on, a heading counts only for want of a better one. */
    public static final int DOUBTFUL = 3;

    Meaning demoted(int by) {
        return new Meaning(column, unit, rank + by);
    }

    public Meaning as(Column other) {
        return new Meaning(other, unit, rank);
    }
}
