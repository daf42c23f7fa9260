package dev.replan.engine.solution;

import java.util.Arrays;

/** The moves of different operations that are tried together, and undone together. It is reused. */
public final class MoveSet {
    public static final int MAX_MOVES = 24;

    private final Move[] moves = new Move[MAX_MOVES];
    private final boolean[] isMoved;
    private final DisjunctiveGraph graph;
    private int count;
    private int windowEnd;

    public MoveSet(DisjunctiveGraph graph) {
        windowEnd = graph.sequence.length;
        Arrays.setAll(moves, index -> new Move(graph));
        this.graph = graph;
        isMoved = new boolean[graph.sequence.length + 1];
    }

    /** Returns false if the move would close a cycle, the operation has moved already, or there is no room for it. */
    public boolean add(int operation, int mode, int after) {
        if (count == MAX_MOVES
                || isMoved[operation]
                || after == operation
                || leavesWindow(operation, after)
                || !moves[count].make(operation, mode, after)) {
            return false;
        }
        isMoved[operation] = true;
        count++;
        return true;
    }

    /** Lets no move touch the positions from this one on. */
    public void limitTo(int position) {
        windowEnd = position;
    }

    private boolean leavesWindow(int operation, int after) {
        return graph.position[operation] >= windowEnd || graph.position[after] >= windowEnd;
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
        clear();
    }

    /** Forgets the moves, and leaves the graph as it is. */
    public void clear() {
        while (count > 0) {
            isMoved[moves[--count].operation] = false;
        }
    }
}
