package dev.replan.engine.search.tabu;

import java.util.SplittableRandom;

/**
 * Selects the move of one iteration: the lowest estimate that is not tabu, or a random move if all are tabu. Ties are
 * broken at random.
 */
final class MoveSelection {
    int operation;
    int mode;
    int after;

    private long lowest;
    private int ties;
    private int tabuSeen;
    private int aspiration;
    private SplittableRandom random = new SplittableRandom(0);

    /** A tabu move is still allowed if its estimate beats {@code bestMakespan}. */
    void reset(int bestMakespan, SplittableRandom source) {
        lowest = Long.MAX_VALUE;
        ties = 0;
        tabuSeen = 0;
        aspiration = bestMakespan;
        random = source;
    }

    boolean isMade() {
        return ties > 0 || tabuSeen > 0;
    }

    /**
     * Whether a move with this estimate could still be selected. If not, there is no need to look up whether it is
     * tabu.
     */
    boolean couldSelect(int estimate) {
        return estimate <= lowest;
    }

    void consider(int moved, int newMode, int newAfter, int estimate, boolean tabu) {
        boolean selected;
        if (tabu && estimate >= aspiration) {
            selected = ties == 0 && random.nextInt(++tabuSeen) == 0;
        } else if (estimate < lowest) {
            lowest = estimate;
            ties = 1;
            selected = true;
        } else {
            selected = estimate == lowest && random.nextInt(++ties) == 0;
        }
        if (selected) {
            operation = moved;
            mode = newMode;
            after = newAfter;
        }
    }
}
