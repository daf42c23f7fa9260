package dev.replan.engine.search.tabu;

import java.util.Arrays;

/**
 * Forbids, for some iterations, putting two operations back in their old sequence or an operation back in its old mode.
 * It is a hash table of fixed size. A rare collision only forbids one more move.
 */
final class TabuList {
    private static final int BITS = 13;

    private final int[] forbiddenUntil = new int[1 << BITS];
    private int iteration;

    void clear() {
        Arrays.fill(forbiddenUntil, 0);
        iteration = 0;
    }

    void nextIteration() {
        iteration++;
    }

    void forbidSequence(int first, int second, int tenure) {
        forbiddenUntil[slot(first, second)] = iteration + tenure;
    }

    boolean forbidsSequence(int first, int second) {
        return forbiddenUntil[slot(first, second)] > iteration;
    }

    void forbidMode(int mode, int tenure) {
        forbidSequence(-1, mode, tenure);
    }

    boolean forbidsMode(int mode) {
        return forbidsSequence(-1, mode);
    }

    private static int slot(int first, int second) {
        return (first * 0x9E3779B1 + second * 0x85EBCA77) >>> (Integer.SIZE - BITS);
    }
}
