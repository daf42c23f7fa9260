package dev.replan.engine.solution;

/**
 * One operation's move in a {@link DisjunctiveGraph}, which can be undone. It is reused, so the hot loop allocates
 * nothing.
 */
public final class Move {

    public int operation;

    public int oldMode;
    public int oldPrevious;
    public int oldNext;
    public int newPrevious;
    public int newNext;

    private final DisjunctiveGraph graph;

    Move(DisjunctiveGraph graph) {
        this.graph = graph;
    }

    /** As {@link DisjunctiveGraph#move}. */
    boolean make(int moved, int mode, int after) {
        oldMode = graph.mode[moved];
        oldPrevious = graph.previous[moved];
        oldNext = graph.next[moved];
        operation = moved;
        boolean acyclic = graph.move(moved, mode, after);
        newPrevious = after;
        newNext = graph.next[moved];
        return acyclic;
    }

    void undo() {
        graph.relink(operation, oldMode, oldPrevious);
    }
}
