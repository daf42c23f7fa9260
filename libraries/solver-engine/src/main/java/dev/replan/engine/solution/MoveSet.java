package dev.replan.engine.solution;

import java.util.Arrays;

/** The moves of different operations that are tried together, and undone together. It is reused. */
public final class MoveSet {
    public static final int MAX_MOVES = 24;

    private final Move[] moves = new Move[MAX_MOVES];
    private final boolean[] isMoved;
    private final DisjunctiveGraph graph;
    private int count;

    public MoveSet(DisjunctiveGraph graph) {

        Arrays.setAll(moves, index -> new Move(graph));
        this.graph = graph;
        isMoved = new boolean[graph.sequence.length + 1];
    }

    /** Returns false if the move would close a cycle, the operation has moved already, or there is no room for it. */
    public boolean add(int operation, int mode, int after) {
        if (count == MAX_MOVES
                || isMoved[operation]
                || after == operation
                || !moves[count].make(operation, mode, after)) {
            return false;
        }
        isMoved[operation] = true;
        count++;
        return true;
    }

    /** Gives an operation its pools and its stock before an earlier one. Returns false if it depends on that one. */
    public boolean putBefore(int operation, int other) {
        return graph.position[other] < graph.position[operation] && graph.putBefore(operation, other);
    }

    public int count() {
        return count;
    }

    public Move get(int index) {
        return moves[index];
    }

    public boolean moves(int operation) {
        return isMoved[operation];
    }

    public void undo() {
        for (int index = count - 1; index >= 0; index--) {
            moves[index].undo();
        }
        graph.restore();
        forget();
    }

    /** Forgets the moves, and leaves the graph as it is. */
    public void clear() {
        graph.keep();
        forget();
    }

    private void forget() {
        while (count > 0) {
            isMoved[moves[--count].operation] = false;
        }
    }
}
