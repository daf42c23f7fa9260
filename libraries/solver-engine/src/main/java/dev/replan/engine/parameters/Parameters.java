package dev.replan.engine.parameters;

/**
 * The numbers that several parts of Replan's own search share. Every other one stands in the class that uses it. None of them decides whether a plan is valid or what it costs. They are
 * constants so that the JIT compiler can fold them. A shop chooses only its algorithm and that algorithm's {@link
 * dev.replan.model.shop.Parameter}s.
 */
public final class Parameters {
    /** If its people are busy just before the run, a setup is tried from this many working seconds earlier. */
    public static final int EARLY_SETUP_SECONDS = 4 * 3600;

    private Parameters() {}

    /**
     * One annealing run on a simpler model of the shop.
     *
     * @param share the most of the remaining search that it may take
     * @param stepsPerPair its length, for each pair of jobs
     * @param hot its first temperature
     * @param cold its last temperature
     */
    public record ModelAnnealing(double share, double stepsPerPair, double hot, double cold) {}

    /**
     * How the annealing on operations takes over from a simpler model.
     *
     * @param coolingFrom the point of its cooling schedule at which it begins, from 0 to 1
     * @param timeRatio it takes at most this many times as long as that model did
     */
    public record Handover(double coolingFrom, double timeRatio) {
        /** For a model that misses nothing. */
        public static final Handover NONE = new Handover(1, 0);
    }

    /** The repair, which answers an event before any search. */
    public static final class Repair {
        /** With more operations than this, fewer alternatives are tried, so that the answer stays quick. */
        public static final int MAX_THOROUGH_SIZE = 3000;

        private Repair() {}
    }

    /** Building a schedule by a dispatching rule. */
    public static final class Dispatching {

        /**
         * A machine compares at most this many operations at once, so that a long queue does not take quadratic time.
         */
        public static final int MAX_CANDIDATES = 384;

        private Dispatching() {}
    }

    /** Fitting a similar case's plan to the shop. */
    public static final class CaseSeeding {
        /** An operation that the case lacks is tried this many times its remaining work before its order is due. */
        public static final double FLOW_ALLOWANCE = 2;

        /** The island joins at the latest when this share of the search is over. */
        public static final double ISLAND_SHARE = 0.5;

        private CaseSeeding() {}
    }

    /** The hill climb over dispatching rules that gives the annealing its starting solutions. */
    public static final class RuleSearch {

        /** Dispatching this many operations takes about as long as one annealing step, and counts as one iteration. */
        public static final int OPERATIONS_PER_ITERATION = 8;

        private RuleSearch() {}
    }

    /** The temperatures, as shares of what a delay by a mean duration costs. */
    public static final class Cooling {

        /** The share of the makespan's weight that counts as a rate, since few moves change the makespan. */
        public static final double MAKESPAN_RATE_SHARE = 0.25;

        /** The point of the schedule, from 0 to 1, at which the annealing of a running shop's plan begins. */
        public static final double RESUMED_FROM = 0.7;

        private Cooling() {}
    }

    /** The chances of the annealing's moves, in percent. */
    public static final class Moves {

        /** A move along a machine passes one more operation. */
        public static final int ONE_PLACE_FURTHER = 30;

        private Moves() {}
    }

    /** Annealing on the sequence of whole jobs. Temperatures are shares of what a job's delay by a mean duration costs. */
    public static final class Sequences {

        /** The budget is checked after so many operations have been timed. */
        public static final int OPERATIONS_PER_BATCH = 50_000;

        /** Timing this many counts as one iteration. */
        public static final int OPERATIONS_PER_ITERATION = 200;

        /** After a line or parallel machines. */
        public static final Handover HANDOVER = new Handover(0.7, 0.3);

        private Sequences() {}
    }

    /** Tabu search. */
    public static final class Tabu {

        /** A large shop is searched in overlapping time windows of this many operations. */
        public static final int WINDOW = 1400;

        /** The standard deviation of the logarithms of the rule's weights, for the same purpose. */
        public static final double RULE_SPREAD = 0.7;

        private Tabu() {}
    }
}
