package dev.replan.engine.runtime;

import dev.replan.engine.solution.Solution;
import java.time.Duration;
import java.util.function.ObjLongConsumer;

/** The best solution of a search so far. It passes each better one to a listener. */
public final class Incumbent {
    /** During a local search, a better solution is reported at most this often, because building it takes time. */
    private static final Duration INTERVAL = Duration.ofMillis(100);

    private static final double ROUNDING = 1e-12;

    private final double lowerBound;
    private final ObjLongConsumer<Solution> listener;
    private boolean closed;
    private volatile Solution best;
    private volatile long lastReport = System.nanoTime();

    /** The listener also gets the number of iterations so far. */
    public Incumbent(Solution first, double lowerBound, ObjLongConsumer<Solution> listener) {
        this.best = first;
        this.lowerBound = lowerBound;
        this.listener = listener;
    }

    /** Returns the best solution. After this, offers are ignored and the listener is not called again. */
    public synchronized Solution close() {
        closed = true;
        return best;
    }

    public boolean isOptimal() {
        return best.objective <= lowerBound * (1 + ROUNDING);
    }

    double lowerBound() {
        return lowerBound;
    }

    boolean wantsReportOf(double objective) {
        return objective < best.objective && System.nanoTime() - lastReport > INTERVAL.toNanos();
    }

    synchronized void offer(Solution solution, long iterations) {
        lastReport = System.nanoTime();
        if (!closed && solution.objective < best.objective) {
            best = solution;
            listener.accept(solution, iterations);
        }
    }
}
