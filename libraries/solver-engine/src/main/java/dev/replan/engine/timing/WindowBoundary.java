package dev.replan.engine.timing;

import dev.replan.engine.problem.Problem;
import dev.replan.engine.solution.Schedule;

/** The operations just behind a window are not re-timed. A change of their ends is charged at their {@link DelayPrices}. */
final class WindowBoundary {
    /** The share of its price that counts when an operation behind the window can start sooner. */
    private static final double GAIN_SHARE = 0.1;

    /** Delaying one costs its price, plus this share of what a late order costs. */
    private static final double DELAY_SURCHARGE = 1000;

    private final DelayPrices prices;

    /** By operation: its working end when the window was set, and as it is charged now. */
    private final int[] firstEnd;

    private final int[] chargedEnd;

    /** Pairs of an operation and its end, in the step that is being priced. */
    private final int[] log;

    private int logged;
    private double change;

    WindowBoundary(Problem problem, DelayPrices prices) {
        this.prices = prices;
        firstEnd = new int[problem.size];
        chargedEnd = new int[problem.size];
        log = new int[2 * problem.size];
    }

    void load(Schedule schedule) {
        System.arraycopy(schedule.workingEnd, 0, firstEnd, 0, firstEnd.length);
        System.arraycopy(schedule.workingEnd, 0, chargedEnd, 0, firstEnd.length);
    }

    void begin() {
        logged = 0;
        change = 0;
    }

    void price(int operation, int workingEnd) {
        change += charge(operation, workingEnd) - charge(operation, chargedEnd[operation]);
        log[logged++] = operation;
        log[logged++] = workingEnd;
    }

    double change() {
        return change;
    }

    void commit() {
        for (int i = 0; i < logged; i += 2) {
            chargedEnd[log[i]] = log[i + 1];
        }
    }

    /** A gain soon meets another limit, and a delay soon reaches work that had slack. So a delay counts more. */
    private double charge(int operation, int workingEnd) {
        int delay = workingEnd - firstEnd[operation];
        return delay
                * (delay < 0
                        ? GAIN_SHARE * prices.of(operation)
                        : prices.of(operation) + DELAY_SURCHARGE * prices.usual());
    }
}
