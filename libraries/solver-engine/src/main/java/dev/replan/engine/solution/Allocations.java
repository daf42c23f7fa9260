package dev.replan.engine.solution;

import dev.replan.engine.problem.CrewPreference;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.problem.Split;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What a priority list decides about each operation besides its place and its mode. Arrays are by operation. */
public final class Allocations {
    public static final int ALONE = -1;

    /** Operations with the same label run in one batch, as far as they fit. Labels are below the number of operations. */
    public final int[] batch;

    public final @Nullable Split[] split;
    public final CrewPreference[] crew;

    /** The time until which it waits, because starting earlier has a price, or takes people from other work. */
    public final int[] notBefore;

    /** No batches, no waiting, the people of the reference plan, and only the splits that are frozen. */
    public Allocations(Problem problem) {
        this(new int[problem.size], problem.frozenSplit.clone(), problem.referenceCrew.clone(), new int[problem.size]);
        Arrays.fill(batch, ALONE);
    }

    private Allocations(int[] batch, @Nullable Split[] split, CrewPreference[] crew, int[] notBefore) {
        this.batch = batch;
        this.split = split;
        this.crew = crew;
        this.notBefore = notBefore;
    }

    public Allocations copy() {
        return new Allocations(batch.clone(), split.clone(), crew.clone(), notBefore.clone());
    }

    public void set(Allocations other) {
        System.arraycopy(other.batch, 0, batch, 0, batch.length);
        System.arraycopy(other.split, 0, split, 0, batch.length);
        System.arraycopy(other.crew, 0, crew, 0, batch.length);
        System.arraycopy(other.notBefore, 0, notBefore, 0, batch.length);
    }
}
