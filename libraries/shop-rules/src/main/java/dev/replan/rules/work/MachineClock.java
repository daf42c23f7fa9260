package dev.replan.rules.work;

import dev.replan.model.shop.Machine;

/**
 * Counts working time on machines, in epoch seconds. The engine and the checker each bring their own, so that the rules
 * in this package tie neither to the other's calendar code.
 */
public interface MachineClock {
    /** Later than any plan reaches, and far from overflowing. */
    long NEVER = Long.MAX_VALUE / 2;

    /** For machines that never stop. */
    record AlwaysOpen() implements MachineClock {
        @Override
        public long finish(Machine machine, long from, long seconds, boolean interruptible) {
            return Math.min(NEVER, from + seconds);
        }

        @Override
        public long finishStarted(Machine machine, long started, long from, long seconds) {
            return finish(machine, from, seconds, true);
        }

        @Override
        public long[] open(Machine machine, long from, long until) {
            return new long[] {from, until};
        }
    }

    /** When work that may begin at {@code from} can be over, or {@link #NEVER}. */
    long finish(Machine machine, long from, long seconds, boolean interruptible);

    /**
     * As {@link #finish}, for work that the floor started at {@code started}. Begun in closed time, it runs on through
     * it.
     */
    long finishStarted(Machine machine, long started, long from, long seconds);

    /** The working time within a window: the beginning and the end of each stretch, in rising order. */
    long[] open(Machine machine, long from, long until);
}
