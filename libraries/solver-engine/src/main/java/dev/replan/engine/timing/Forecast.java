package dev.replan.engine.timing;

/** The expected cost of the part of a move that is not propagated yet. */
final class Forecast {
    /** The share of an expected change that counts, since the prices may be stale. */
    private static final double TRUST = 0.7;

    /** By operation: the expected cost of a change that has reached it. */
    private final float[] expected;

    private double total;

    Forecast(int size) {
        expected = new float[size];
    }

    void reset() {
        total = 0;
    }

    /** Of several changes that reach one operation, the dearest decides. */
    void expect(int operation, float cost) {
        if (cost > expected[operation] || expected[operation] == 0) {
            total += cost - expected[operation];
            expected[operation] = cost;
        }
    }

    void settle(int operation) {
        total -= expected[operation];
        expected[operation] = 0;
    }

    double cost() {
        return TRUST * total;
    }
}
