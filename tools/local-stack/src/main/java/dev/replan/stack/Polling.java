package dev.replan.stack;

import java.time.Duration;
import java.util.function.BooleanSupplier;

/** Waits for a condition by asking again and again. */
public final class Polling {
    private static final Duration USUAL_PAUSE = Duration.ofMillis(100);

    private Polling() {}

    static boolean until(Duration timeout, BooleanSupplier condition) {
        return until(timeout, USUAL_PAUSE, condition);
    }

    /** Returns whether the condition came true in time. */
    public static boolean until(Duration timeout, Duration pause, BooleanSupplier condition) {
        long deadline = System.nanoTime() + timeout.toNanos();
        try {
            while (!condition.getAsBoolean()) {
                if (System.nanoTime() - deadline > 0) {
                    return false;
                }
                Thread.sleep(pause.toMillis());
            }
            return true;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
