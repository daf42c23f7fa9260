package dev.replan.engine.timing;

/**
 * For each operation, roughly how the objective changes with its end. A delay costs a price from its first second on, or
 * a higher rate from a deadline on. An earlier end saves that price, up to a limit. Times are working times.
 */
final class DelayCurves {
    final float[] price;
    final float[] mostSaving;
    final int[] deadline;
    final float[] lateRate;

    /** Of several deadlines, the one counts at which a delay first costs this much. */
    private final float notableLoss;

    DelayCurves(int size, float notableLoss) {
        this.notableLoss = notableLoss;
        price = new float[size + 1];
        mostSaving = new float[size + 1];
        deadline = new int[size + 1];
        lateRate = new float[size + 1];
    }

    /** What an end costs that is so many seconds later, by the price alone. It is negative for an earlier one. */
    float ofShift(int operation, int seconds) {
        float change = price[operation] * (float) seconds;
        return change < -mostSaving[operation] ? -mostSaving[operation] : change;
    }

    /** What an end costs by the deadline alone. It is negative before that. */
    float ofEnd(int operation, int end) {
        return lateRate[operation] * (float) (end - deadline[operation]);
    }

    void setDeadline(int operation, int end, float rate) {
        deadline[operation] = end;
        lateRate[operation] = rate;
    }

    /** Takes another deadline if it matters sooner. */
    void offerDeadline(int operation, int end, float rate) {
        float own = lateRate[operation];
        // Both sides are multiplied by both rates, which may be 0.
        if (rate * (own * (float) (end - deadline[operation]) - notableLoss) + own * notableLoss < 0) {
            setDeadline(operation, end, rate);
        }
    }
}
