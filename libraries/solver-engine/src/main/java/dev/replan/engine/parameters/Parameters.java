package dev.replan.engine.parameters;

import java.time.Duration;
import java.util.List;
import java.util.Map;

/**
 * Every number that tunes Replan's own search. None of them decides whether a plan is valid or what it costs. They are
 * constants so that the JIT compiler can fold them. A shop chooses only its algorithm and that algorithm's {@link
 * dev.replan.model.shop.Parameter}s.
 */
public final class Parameters {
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

    /** How far the calendars are expanded. */
    public static final class Horizon {
        /** The shortest horizon that is tried. */
        public static final int FIRST_DAYS = 64;

        /** The first guess is this many times a machine's mean load, to allow for closed time and waiting. */
        public static final int PER_MACHINE_LOAD = 12;

        /** A horizon that proves too short is multiplied by this. */
        public static final long GROWTH = 4;

        private Horizon() {}
    }

    /** Placing operations in a list schedule. */
    public static final class Timing {
        /** If its people are busy just before the run, a setup is tried from this many working seconds earlier. */
        public static final int EARLY_SETUP_SECONDS = 4 * 3600;

        /** How often an operation's predecessors are delayed for the sake of a {@code maxWait}, before the nearest attempt is kept. */
        public static final int MAX_WAIT_TRIES = 60;

        /** An attempt that misses by just as much as the one before counts as this many. */
        public static final int TRIES_OF_A_REPEAT = 6;

        /** The most times that the running work is staffed, when pauses keep making it hold its reported resources for longer. */
        public static final int RUNNING_WORK_ROUNDS = 50;

        private Timing() {}
    }

    /** The repair, which answers an event before any search. */
    public static final class Repair {
        /** With more operations than this, fewer alternatives are tried, so that the answer stays quick. */
        public static final int MAX_THOROUGH_SIZE = 3000;

        /**
         * Where new operations are tried: this many times their remaining work before their order is due. The first
         * value means at once, and the last means after everything else.
         */
        public static final List<Double> FLOW_ALLOWANCES =
                List.of(Double.POSITIVE_INFINITY, 3.0, 2.0, 1.5, 1.0, Double.NEGATIVE_INFINITY);

        /** Where no search follows: how strongly each of a few new dispatches follows the repaired plan. */
        public static final List<Double> GUIDE_WEIGHTS = List.of(0.03, 0.0, 0.1, 0.3);

        /** The most passes that move operations into idle gaps. */
        public static final int GAP_FILLING_PASSES = 8;

        private Repair() {}
    }

    /** Building a schedule by a dispatching rule. */
    public static final class Dispatching {
        /**
         * The logarithm of Apparent Tardiness Cost (Vepsalainen and Morton 1987) with setups, favouring orders that are
         * nearly done.
         */
        public static final Map<RuleFactor, Double> FOR_DUE_DATES = Map.of(
                RuleFactor.ORDER_WEIGHT,
                1.0,
                RuleFactor.DURATION,
                0.4,
                RuleFactor.WORK_LEFT,
                0.6,
                RuleFactor.SLACK,
                0.2,
                RuleFactor.LEAD_TIME,
                1.5,
                RuleFactor.SETUP,
                4.0,
                RuleFactor.IDLE,
                4.0,
                RuleFactor.EXTRA_DURATION,
                3.0,
                RuleFactor.PATIENCE,
                1.0);

        /**
         * Where orders keep coming, none is worth finishing for its own sake, and a machine's lost time never comes back.
         * These are typical of what tuning finds on the plants of {@code replan bench dynamic}.
         */
        public static final Map<RuleFactor, Double> FOR_RUNNING_SHOP = Map.of(
                RuleFactor.ORDER_WEIGHT,
                1.0,
                RuleFactor.DURATION,
                0.2,
                RuleFactor.WORK_LEFT,
                0.15,
                RuleFactor.SLACK,
                0.25,
                RuleFactor.LEAD_TIME,
                1.8,
                RuleFactor.SETUP,
                2.5,
                RuleFactor.IDLE,
                8.0,
                RuleFactor.EXTRA_DURATION,
                3.0,
                RuleFactor.PATIENCE,
                1.0);

        /** Most work remaining, with a strong dislike of setups and idling. */
        public static final Map<RuleFactor, Double> FOR_MAKESPAN = Map.of(
                RuleFactor.TAIL,
                1.0,
                RuleFactor.LEAD_TIME,
                1.0,
                RuleFactor.SETUP,
                20.0,
                RuleFactor.IDLE,
                20.0,
                RuleFactor.EXTRA_DURATION,
                10.0,
                RuleFactor.PATIENCE,
                1.0);

        /**
         * A machine compares at most this many operations at once, so that a long queue does not take quadratic time.
         */
        public static final int MAX_CANDIDATES = 384;

        /** Added to the value of an operation on another machine than in the guiding plan. */
        public static final double OFF_GUIDE_PENALTY = 0.7;

        /**
         * An operation stays on the guiding plan's machine unless it ends this many mean durations sooner elsewhere.
         */
        public static final double GUIDE_MACHINE_MARGIN = 0.15;

        /** The look-ahead of the classic Apparent Tardiness Cost rule, in mean durations. */
        public static final double ATC_LOOK_AHEAD = 2;

        /**
         * The share of conflicts that chance decides when rules are mixed, so that a few rules give a varied
         * population.
         */
        public static final int RANDOM_CHOICE_PERCENT = 20;

        /** For following a guide, which has decided already which orders are urgent. */
        public static final Map<RuleFactor, Double> BESIDE_GUIDE = Map.of(
                RuleFactor.ORDER_WEIGHT,
                0.15,
                RuleFactor.DURATION,
                0.1,
                RuleFactor.WORK_LEFT,
                0.06,
                RuleFactor.SLACK,
                0.04,
                RuleFactor.LEAD_TIME,
                1.3,
                RuleFactor.SETUP,
                4.0,
                RuleFactor.IDLE,
                16.0,
                RuleFactor.EXTRA_DURATION,
                4.0,
                RuleFactor.PATIENCE,
                0.5);

        private Dispatching() {}
    }

    /** Fitting a similar case's plan to the shop. */
    public static final class CaseSeeding {
        /** An operation that the case lacks is tried this many times its remaining work before its order is due. */
        public static final double FLOW_ALLOWANCE = 2;

        /**
         * How strongly dispatching follows the case when it keeps the case's machines, from loosely to almost exactly.
         */
        public static final List<Double> GUIDE_WEIGHTS = List.of(0.1, 1.0, 10.0);

        /** How strongly it follows the case when it may choose other machines. */
        public static final double LOOSE_GUIDE_WEIGHT = 0.1;

        /** The case's descendants evolve in a population of their own, of at most this size. */
        public static final int ISLAND_SIZE = 3;

        /** The island joins the main population after this many local searches. */
        public static final int ISLAND_TASKS = 40;

        /** It joins at the latest when this share of the search is over. */
        public static final double ISLAND_SHARE = 0.5;

        private CaseSeeding() {}
    }

    /** The hill climb over dispatching rules that gives the annealing its starting solutions. */
    public static final class RuleSearch {
        /** The largest share of the whole search that one climb may take, when it starts from the default rule. */
        public static final double SHARE_FROM_SCRATCH = 0.25;

        /** The same, when it starts from an earlier plan of the shop. */
        public static final double SHARE_AROUND_SEED = 0.3;

        /** The same, when more orders are to come, and a close fit to those of today is soon outdated. */
        public static final double SHARE_IN_RUNNING_SHOP = 0.1;

        /** The same, when it starts from a case, which has already decided which orders come first. */
        public static final double SHARE_ALONG_CASE = 0.12;

        /** The length of a climb. */
        public static final int TRIES_PER_OPERATION = 2;

        /**
         * The length of a climb in a first plan without alternative machines, where the annealing has fewer ways to
         * improve. In a running shop, a rule fitted so closely to today's orders does worse over the weeks.
         */
        public static final int LONG_TRIES_PER_OPERATION = 12;

        /** The standard deviation of the logarithms of a rule's weights, at the start of a climb. */
        public static final double FIRST_SPREAD = 0.5;

        /** The same, for each step. */
        public static final double STEP_SPREAD = 0.4;

        /** How strongly dispatching follows an earlier plan, from almost ignoring it to almost replaying it. */
        public static final List<Double> GUIDE_WEIGHTS = List.of(0.01, 0.03, 0.1, 0.3, 1.0, 3.0);

        /** While a plan guides, a change of an order's offset moves that order by about this many mean durations. */
        public static final double OFFSET_DURATIONS = 8;

        /** With more orders, favouring a few of them changes too little to be worth a try. */
        public static final int MAX_ORDERS_WITH_OFFSETS = 200;

        /** Dispatching this many operations takes about as long as one annealing step, and counts as one iteration. */
        public static final int OPERATIONS_PER_ITERATION = 8;

        /** How strongly dispatching follows the fluid model. */
        public static final List<Double> FLUID_GUIDE_WEIGHTS = List.of(0.03, 0.1, 0.3);

        /** The largest share of the whole search for a climb along that model. */
        public static final double SHARE_ALONG_FLUID = 0.1;

        /** The chance, in percent, that a step of a guided climb changes how strongly it follows. */
        public static final int CHANGE_GUIDE_WEIGHT = 20;

        private RuleSearch() {}
    }

    /** The estimate of what a dispatched solution will cost after annealing. */
    public static final class Surrogate {
        /** The share of an order's waiting time that the annealing usually saves. */
        public static final double USUAL_SAVING = 0.11;

        /** With more operations, there is time for fewer steps on each, and the saving falls in proportion. */
        public static final double SIZE_OF_USUAL_SAVING = 1000;

        /** The saving never falls below this. */
        public static final double MIN_SAVING = 0.05;

        /**
         * The estimate averages these multiples of the saving, so that it does not count on an order ending just before
         * a night.
         */
        public static final List<Double> SAVING_FACTORS = List.of(0.5, 1.0, 1.5);

        private Surrogate() {}
    }

    /** Simulated annealing. */
    public static final class Annealing {
        /** The length of one run. */
        public static final int STEPS_PER_OPERATION = 100_000;

        /** In a small shop a run is shorter: this many steps for each pair of operations. */
        public static final int STEPS_PER_PAIR = 15;

        /** Without alternatives and setups, many short runs do better. */
        public static final int STEPS_PER_PAIR_IF_RIGID = 2;

        /** The budget is checked after a batch of this many steps divided by the number of operations. */
        public static final int OPERATIONS_PER_BATCH = 100_000;

        /** The fewest steps in a batch. */
        public static final int MIN_BATCH = 8;

        /** The most steps in a batch. */
        public static final int MAX_BATCH = 64;

        /** Up to this many operations, every accepted move is evaluated in full, including the right shift. */
        public static final int MAX_EXACT_SIZE = 12;

        /** The share of a forecast loss that counts when a move is rejected early. */
        public static final double FORECAST_DISCOUNT = 0.7;

        /** A second of working time counts as at most so many of the clock. */
        public static final double MAX_PACE = 5;

        /** A case's plan is first annealed from this point of the cooling schedule, which mends small differences. */
        public static final double COLD_START = 0.6;

        /** The share of the whole search for that cold run. */
        public static final double COLD_SHARE = 0.07;

        /** It is then annealed from this point, for larger differences. */
        public static final double WARM_START = 0.1;

        private Annealing() {}
    }

    /** Many short annealing runs in place of a few long ones, in shops with due dates, shifts and alternative machines. */
    public static final class Reannealing {
        /** With more operations, a search has time for too few runs. */
        public static final int MAX_SIZE = 500;

        /** Where machines work for more than this share of the week, the long runs do as well. */
        public static final double MAX_OPEN_SHARE = 0.8;

        /** The length of a run, in steps for each pair of operations. */
        public static final double STEPS_PER_PAIR = 1.5;

        /** A run has at least this many steps for each operation. */
        public static final int MIN_STEPS_PER_OPERATION = 300;

        /** The population holds about this many operations in all. */
        public static final int OPERATIONS_IN_POPULATION = 1200;

        /** The chance that a child is a member annealed again, and not a cross of two. */
        public static final double PROBABILITY = 0.75;

        /** Such a run begins at a random point of the cooling schedule, up to this one. */
        public static final double LATEST_START = 0.5;

        private Reannealing() {}
    }

    /** The surcharges on late orders during those short runs. */
    public static final class Surcharges {
        /** The mean surcharge of all orders, as a multiple of an order's cost. */
        public static final double MEAN = 0.55;

        /** How often in a run they are updated. */
        public static final int UPDATES = 200;

        /** The weight of the latest costs in their moving average. */
        public static final double SMOOTHING = 0.05;

        /** The share of a run after which they begin to fade. */
        public static final double FADING_FROM = 0.425;

        /** The share of a run after which there are none. */
        public static final double GONE_AT = 0.85;

        private Surcharges() {}
    }

    /** The temperatures, as shares of what a delay by a mean duration costs. */
    public static final class Cooling {
        /** The first temperature, at the objective's highest rate. That is mostly the rate of a late order. */
        public static final double HOT = 0.3;

        /** The temperature between the two phases, at the highest rate. */
        public static final double COOL = 0.025;

        /** The last temperature, at the objective's lowest rate. */
        public static final double COLD = 0.05;

        /** The share of a run from hot to cool. */
        public static final double HOT_PHASE = 0.85;

        /** The share of the makespan's weight that counts as a rate, since few moves change the makespan. */
        public static final double MAKESPAN_RATE_SHARE = 0.25;

        /** A shop with fewer operations is heated more, by the root of the ratio, and a larger one less. Heat needs time to pay. */
        public static final double SIZE_OF_USUAL_HEAT = 400;

        /** The limit of that factor. */
        public static final double MAX_EXTRA_HEAT = 4;

        /** Where nights and weekends make the cost jump, the heat is divided by the machines' open share to this power. */
        public static final double CLOSED_TIME_EXPONENT = 1.5;

        /** That share counts as at least this. */
        public static final double MIN_OPEN_SHARE = 0.33;

        /** The point of the schedule, from 0 to 1, at which the annealing of a running shop's plan begins. */
        public static final double RESUMED_FROM = 0.7;

        private Cooling() {}
    }

    /** The chances of the annealing's moves, in percent. */
    public static final class Moves {
        /** The operation is drawn from those whose delay would raise the cost, and not from all. */
        public static final int CRITICAL = 45;

        /** The operation before the drawn one moves out of its way instead. */
        public static final int MAKE_WAY = 33;

        /** An operation with alternatives changes its machine. */
        public static final int OTHER_MACHINE = 35;

        /** A move along a machine passes one more operation. */
        public static final int ONE_PLACE_FURTHER = 30;

        /** A move to another machine lands one place later than the drawn time suggests. */
        public static final int LATER_PLACE = 12;

        /**
         * A neighbour on the new machine moves to the old one in return. Between busy machines, an exchange fits where
         * a single move does not.
         */
        public static final int EXCHANGE = 50;

        private Moves() {}
    }

    /** Annealing on priority lists. The kinds of move are drawn in proportion to their weights. */
    public static final class Lists {
        /** The length of one run. */
        public static final double STEPS_PER_OPERATION = 200;

        /** The budget is checked after a batch of this many steps divided by the number of operations. */
        public static final int OPERATIONS_PER_BATCH = 2000;

        /** The temperatures are those of the annealing on machine sequences, times this. */
        public static final double HEAT = 0.4;

        /** The weight of moving a critical operation past the one that it waits for. */
        public static final double PASS_BLOCKER = 40;

        /** The weight of moving an operation in the list. */
        public static final double SHIFT = 20;

        /** The weight of moving all operations of an order. */
        public static final double SHIFT_ORDER = 10;

        /** The weight of sorting the list by start. */
        public static final double SORT_BY_START = 2;

        /** The weight of changing a mode. */
        public static final double MODE = 40;

        /** The weight of preferring other people or tools. */
        public static final double CREW = 15;

        /** The weight of changing a batch, if every operation can be in one. */
        public static final double BATCH = 200;

        /** The weight of changing a split, if every lot may be split. */
        public static final double SPLIT = 60;

        /** Those two weights fall with the share of such operations, but not below this share. */
        public static final double MIN_SHARE = 0.1;

        /** The weight of letting an order wait for its due date. */
        public static final double WAIT = 15;

        /** The chance, in percent, that the operation of a move is a critical one. */
        public static final int CRITICAL = 60;

        /** The chance, in percent, that an operation also moves in the list when it changes its mode. */
        public static final int SHIFT_WITH_MODE = 30;

        /** The chance, in percent, that after a move each operation takes the option on its machine that ends it first. */
        public static final int CHOOSE_OPTIONS = 50;

        /** Critical paths are followed until this many operations are on them. */
        public static final int CRITICAL_LINKS = 64;

        /** The operation that holds another's people or tools is looked for among this many before it in the list. */
        public static final int RIVAL_WINDOW = 64;

        /** The chance, in percent, that a batch move takes an operation out of its batch. */
        public static final int LEAVE_BATCH = 20;

        /** The chance, in percent, that it moves a whole batch. All other batch moves join one. */
        public static final int MOVE_BATCH = 20;

        /** The chance, in percent, that the rest of its batch follows an operation that joins another. */
        public static final int MERGE_BATCHES = 30;

        /** The batch to join is the nearest of up to 2 to this power. */
        public static final int HOST_TRIES_EXPONENT = 7;

        /** The most orders that are sequenced as a tour, whose table grows with their square. */
        public static final int MAX_NO_WAIT_ORDERS = 1000;

        /** The length of a tour's annealing, for each pair of orders. */
        public static final int TOUR_STEPS_PER_PAIR = 4000;

        /** This many of its steps count as one iteration. */
        public static final int TOUR_STEPS_PER_ITERATION = 100;

        /** The largest share of the whole search that it may take. */
        public static final double TOUR_SHARE = 0.4;

        /** Its first temperature, in mean durations. */
        public static final double TOUR_HOT = 0.3;

        /** Its last temperature. */
        public static final double TOUR_COLD = 0.03;

        /** It rejects a step that costs this many times the temperature without drawing a number. */
        public static final double HOPELESS_TEMPERATURES = 12;

        /** A run on the list is this much shorter after a tour, which leaves little to gain. */
        public static final double SHARE_OF_STEPS_AFTER_TOUR = 0.01;

        /** The chance, in percent, that a step is followed by a justification, where only the makespan has a price. */
        public static final int JUSTIFY = 100;

        /** Such a step is followed up only if its makespan is at most this many mean durations above what would be accepted. */
        public static final double JUSTIFY_MARGIN = 1;

        private Lists() {}
    }

    /** Annealing in shops where an operation takes a machine and one person or tool. */
    public static final class Paired {
        /** The length of one run. */
        public static final double STEPS_PER_OPERATION = 500;

        /** The budget is checked after a batch of this many steps divided by the number of operations. */
        public static final int OPERATIONS_PER_BATCH = 50_000;

        /** The first temperature, in mean durations. */
        public static final double HOT = 0.15;

        /** The last temperature. */
        public static final double COLD = 0.02;

        /** The chance, in percent, that the operation of a step is a critical one. */
        public static final int CRITICAL = 60;

        /** What the longest path through the moved operation counts, beside the makespan. */
        public static final double PATH_WEIGHT = 1;

        /** What its duration counts. */
        public static final double WORK_WEIGHT = 0.3;

        /** Chance adds up to this share of a step's allowed loss to each pairing's rating, so that ties fall differently. */
        public static final double NOISE = 0.5;

        private Paired() {}
    }

    /** Annealing on the sequence of whole jobs. Temperatures are shares of what a job's delay by a mean duration costs. */
    public static final class Sequences {
        /** With fewer jobs, the local search does as well by itself. */
        public static final int MIN_JOBS = 8;

        /** The budget is checked after so many operations have been timed. */
        public static final int OPERATIONS_PER_BATCH = 50_000;

        /** Timing this many counts as one iteration. */
        public static final int OPERATIONS_PER_ITERATION = 200;

        /** The prices are renewed when the steps have timed this many times all jobs. */
        public static final int PASSES_PER_PRICING = 2;

        /** The chance, in percent, that a step swaps two jobs. */
        public static final int SWAP = 30;

        /** The chance, in percent, that any other step moves a single job, and not a run of them. */
        public static final int SINGLE_JOB = 50;

        /** The longest such run. */
        public static final int LONGEST_RUN = 2;

        /** The same where a run may be a campaign that shares its setups. */
        public static final int LONGEST_RUN_WITH_SETUPS = 16;

        /** For a new member on a flow line. */
        public static final ModelAnnealing ON_LINE = new ModelAnnealing(0.85, 60, 1, 0.05);

        /** For a child there. */
        public static final ModelAnnealing CHILD_ON_LINE = new ModelAnnealing(0.85, 30, 0.3, 0.05);

        /** For one that a beam search has made. */
        public static final ModelAnnealing AFTER_BEAMS = new ModelAnnealing(0.5, 10, 0.1, 0.02);

        /** For the makespan of a line without setups. These temperatures are in mean durations. */
        public static final ModelAnnealing BY_REINSERTION = new ModelAnnealing(0.8, 150, 0.1, 0.015);

        /** After a line or parallel machines. */
        public static final Handover HANDOVER = new Handover(0.7, 0.3);

        /** Work on a machine with short hours counts as at most this many times as long. */
        public static final double MAX_STRETCH = 4;

        private Sequences() {}
    }

    /** The iterated local search on one machine. */
    public static final class OneMachine {
        /** For a new member. A step is a perturbation with its descent. */
        public static final ModelAnnealing RUN = new ModelAnnealing(0.9, 0.08, 0.1, 0.01);

        /** For a child. */
        public static final ModelAnnealing RUN_OF_CHILD = new ModelAnnealing(0.9, 0.04, 0.1, 0.01);

        /** The chance, in percent, that a perturbation swaps single jobs. */
        public static final int BY_SWAPS = 30;

        /** It makes at most so many swaps. */
        public static final int MAX_SWAPS = 6;

        /** Any other exchanges two runs within so many positions. */
        public static final int PERTURBED_SPAN = 30;

        /** The furthest that a single job moves. */
        public static final int REACH = 150;

        /** The jobs with the shortest setups after a job, of which so many are tried. */
        public static final int NEIGHBOURS = 10;

        /** With more jobs, finding them takes too long. */
        public static final int MAX_JOBS_WITH_NEIGHBOURS = 500;

        /** Runs of up to so many jobs are moved to where their setup is short. */
        public static final int SHORT_RUN = 3;

        /** The budget is checked after so many moves have been tried. */
        public static final int BATCH = 10_000;

        /** So many of them count as one iteration. */
        public static final int MOVES_PER_ITERATION = 25;

        private OneMachine() {}
    }

    /** The beam search on a flow line whose orders have a price. */
    public static final class Beam {
        /** With more jobs, even a narrow beam takes too long. */
        public static final int MAX_JOBS = 1000;

        /** With a smaller share of late jobs, the sequence is about meeting dates, which a beam sees too late. */
        public static final double MIN_LATE_SHARE = 0.5;

        /** The most of the remaining search that one member's beams may take. */
        public static final double SHARE = 0.45;

        /** The share of that for fitting the guide. */
        public static final double FITTING_SHARE = 0.3;

        /** The most guides that are tried. */
        public static final int FITTING_TRIES = 100;

        /** The width of the beams that try them. */
        public static final int NARROW = 16;

        /** The standard deviation of the logarithm of each change to a guide. */
        public static final double STEP_SPREAD = 0.4;

        /** The first guide's extra price of idling. */
        public static final double IDLE = 1;

        /** Its price of slack. */
        public static final double SLACK = 0.3;

        /** Its weight of the first machine. */
        public static final double FRONT = 1;

        /** The exponent by which its extra price fades. */
        public static final double FADE = 1;

        /** Each beam is at most this many times as wide as the last. */
        public static final double GROWTH = 4;

        /** It is planned to take at most this share of the time that is left. */
        public static final double SAFETY = 0.8;

        /** The widest beam, for each job. */
        public static final int MAX_WIDTH_PER_JOB = 40;

        /** The most that width times jobs may be, which bounds the memory. */
        public static final int MAX_CELLS = 2_000_000;

        private Beam() {}
    }

    /** Annealing on a flow line with a sequence for each stage. */
    public static final class Overtaking {
        /** Its temperatures are shares of what a job's delay by a mean duration costs. */
        public static final ModelAnnealing RUN = new ModelAnnealing(1, 500, 0.15, 0.03);

        /** The chance, in percent, that a job overtakes from some stage on. */
        public static final int ON_LAST_STAGES = 45;

        /** The chance that it overtakes up to some stage. Otherwise it does so on all. */
        public static final int ON_FIRST_STAGES = 45;

        /** On some of the stages, it passes fewer jobs than this. */
        public static final int REACH = 3;

        private Overtaking() {}
    }

    /** Annealing on the loads of parallel machines. Temperatures are shares of the time that an operation usually takes. */
    public static final class Balancing {
        /** The budget is checked after so many steps. */
        public static final int BATCH = 4000;

        /** So many count as one iteration. */
        public static final int STEPS_PER_ITERATION = 10;

        /** For a new member or a child. */
        public static final ModelAnnealing RUN = new ModelAnnealing(0.95, 10_000, 0.08, 0.02);

        /** What a second of load counts, where one of overload counts 1. */
        public static final double LOAD_WEIGHT = 0.2;

        /** The chance, in percent, that a second operation makes room for the moved one. */
        public static final int MAKE_ROOM = 70;

        private Balancing() {}
    }

    /** The annealing's steps that move several operations. */
    public static final class Compound {
        /** The chance, in percent, that a step shifts an operation with its routing. */
        public static final int WITH_ROUTING = 15;

        /** The same without alternatives and setups, where it is the only such step. */
        public static final int WITH_ROUTING_IF_RIGID = 5;

        /** The chance that it swaps two orders. */
        public static final int SWAP_ORDERS = 10;

        /** The chance that it moves a campaign, in a shop with setups. */
        public static final int CAMPAIGN = 5;

        /** The most operations of one routing or campaign that move. */
        public static final int MAX_ROUTING = 8;

        /** The furthest shift, in mean durations. */
        public static final double MAX_SHIFT = 30;

        /** An order to swap with is looked for among so many operations before. */
        public static final int MAX_SWAP_DISTANCE = 20;

        /** The chance, in percent, that the search for it passes a suitable one. */
        public static final int SWAP_FURTHER = 50;

        /** With setups, so many places on either side of the drawn time are rated. */
        public static final int REACH = 3;

        /** So many other modes are rated. */
        public static final int OTHER_MODES = 2;

        /** Chance adds up to so many mean durations to a place's rating. */
        public static final double NOISE = 0.2;

        /** Each place away from the drawn time adds this share of that. */
        public static final double DISTANCE_PENALTY = 0.2;

        /** Another mode adds this share of it. */
        public static final double OTHER_MODE_PENALTY = 0.5;

        /** With more operations in the mean order, such steps reach too small a part of a routing to pay. */
        public static final int MAX_MEAN_ROUTING = 24;

        private Compound() {}
    }

    /** Annealing a large plan by time windows. */
    public static final class Windows {
        /** A plan with more operations is large. */
        public static final int MIN_SIZE = 2500;

        /** The operations in a window. */
        public static final int WIDTH = 400;

        /** The steps before the window moves on. */
        public static final int STEPS_PER_VISIT = 1500;

        /** The share of its price that counts when an operation behind the window can start sooner. */
        public static final double GAIN_SHARE = 0.1;

        /** Delaying one costs its price, plus this share of what a late order costs. */
        public static final double DELAY_SURCHARGE = 1000;

        /** With more operations in the mean order, nearly every order reaches beyond a window, and none is used. */
        public static final int MAX_MEAN_ROUTING = 12;

        private Windows() {}
    }

    /** The fluid model, in which whole jobs are sequenced. */
    public static final class Fluid {
        /** All work counts this many times, for the idling that a real plan cannot avoid. */
        public static final double LOAD_FACTOR = 1.05;

        /** The rest of a routing counts this many times, for its queues. */
        public static final double FLOW_FACTOR = 1.5;

        /** Each second until a job ends costs this share of a late second, so that punctual jobs keep some slack. */
        public static final double FLOW_PRICE = 0.02;

        /** The furthest that a job moves in one step. */
        public static final int REACH = 300;

        /** The budget is checked after so many steps. */
        public static final int BATCH = 50;

        /** With fewer jobs, every second member does without it. */
        public static final int SURE_JOBS = 100;

        /** With fewer jobs, and at least so many operations in each, all members do without it. */
        public static final int LONG_ROUTING = 16;

        /** The most pairs of a job and a machine group, for each of which it keeps a number. */
        public static final long MAX_CELLS = 4_000_000;

        /** A step rates many places, so a run has few. */
        public static final ModelAnnealing RUN = new ModelAnnealing(0.12, 1, 3, 0.02);

        /** The annealing then runs in full. */
        public static final Handover HANDOVER = new Handover(0, Double.POSITIVE_INFINITY);

        private Fluid() {}
    }

    /** The Lagrangian lower bound, which is worked out at the end of a search. */
    public static final class Bound {
        /** It gets one of this many parts of the search's time. */
        public static final int PARTS_OF_SEARCH = 40;

        /** It never gets more than this. */
        public static final Duration MAX_TIME = Duration.ofSeconds(1);

        /** In a search that counts iterations, it gets one round for this many, plus one for each operation. */
        public static final int ITERATIONS_PER_ROUND = 10_000;

        /** The buckets of time, multiplied by the operations, are about this many. */
        public static final int CELLS = 60_000;

        /** The fewest buckets. */
        public static final int MIN_BUCKETS = 48;

        /** The most buckets. */
        public static final int MAX_BUCKETS = 600;

        /** The share of the last direction that a step keeps. */
        public static final double MOMENTUM = 0.5;

        /** The first step aims at this share of the gap to the known plan. */
        public static final double FIRST_BOLDNESS = 1;

        /** The rounds end when that share is below this. */
        public static final double LAST_BOLDNESS = 1e-4;

        /** The share falls after this many rounds without a gain. */
        public static final int PATIENCE = 8;

        /** It is then multiplied by this. */
        public static final double BOLDNESS_DECAY = 0.5;

        /** The bound gives up this share of itself, for rounding errors. */
        public static final double ROUNDING = 1e-9;

        private Bound() {}
    }

    /** Annealing on a line with parallel machines at its stages. */
    public static final class Stages {
        /** Its temperatures are in mean durations. */
        public static final ModelAnnealing RUN = new ModelAnnealing(0.9, 200, 0.12, 0.015);

        /** What the machines' mean end counts, beside the makespan. */
        public static final double MEAN_END_WEIGHT = 1;

        private Stages() {}
    }

    /** The tabu search for the least lateness, in large shops with long routings. */
    public static final class LeastLateness {
        /** With fewer operations, the annealing does better. */
        public static final int MIN_SIZE = 1000;

        /** So it does with fewer in each order. */
        public static final int MIN_ROUTING = 12;

        /** If a dispatched plan's mean tardiness is at most this share of its length, no other start is tried. */
        public static final double SURE_SHARE = 0.06;

        /** The most of the remaining search that it may take. */
        public static final double SHARE = 0.8;

        /** The annealing then trades lateness between the orders. */
        public static final Handover HANDOVER = new Handover(0.8, Double.POSITIVE_INFINITY);

        private LeastLateness() {}
    }

    /** Tabu search. */
    public static final class Tabu {
        /** The fewest iterations for which undoing a move is forbidden. */
        public static final int MIN_TENURE = 4;

        /** The most such iterations. */
        public static final int MAX_TENURE = 9;

        /** Going back to a machine is forbidden this many times as long. */
        public static final int MODE_TENURE_FACTOR = 2;

        /** A run ends after this many iterations without a new best. */
        public static final int IDLE_ITERATIONS = 6000;

        /** In a longer block only about this many operations are tried, because each try walks the block. */
        public static final int MAX_BLOCK_MOVES = 24;

        /** A large shop is searched in overlapping time windows of this many operations. */
        public static final int WINDOW = 1400;

        /** A shop with more operations than this is large. */
        public static final int MIN_WINDOWED_SIZE = 3 * WINDOW / 2;

        /** The search of a window ends after this many iterations without a new best. */
        public static final int IDLE_ITERATIONS_IN_WINDOW = 1000;

        /** A search by windows ends after this many passes over the plan without a new best. */
        public static final int IDLE_PASSES = 10;

        /** The budget is checked after a batch of this many steps divided by the number of operations. */
        public static final int OPERATIONS_PER_BATCH = 100_000;

        /** The most steps in a batch. */
        public static final int MAX_BATCH = 256;

        /** The standard deviation of the random offsets by order that make starting solutions differ. */
        public static final double OFFSET_SPREAD = 3;

        /** The standard deviation of the logarithms of the rule's weights, for the same purpose. */
        public static final double RULE_SPREAD = 0.7;

        /** The machines may stand still for at most this share of the time in which others work. */
        public static final double MAX_PAUSED_SHARE = 0.1;

        private Tabu() {}
    }

    /** The population and the crossover of the memetic algorithm. */
    public static final class Evolution {
        /** The population holds about this many operations in all, since a larger shop has time for fewer children. */
        public static final int OPERATIONS_IN_POPULATION = 3000;

        /**
         * At first, members must differ by this share of the initial population's mean distance. The minimum distance
         * falls to zero over the search.
         */
        public static final double MIN_DISTANCE = 0.3;

        /** A child is at least this many swaps away from its first parent. */
        public static final int MIN_SWAPS = 10;

        /** Path relinking is used while swaps times machines stay below this. Beyond it, start times are blended. */
        public static final int MAX_PATH_COST = 400_000;

        /** How many random operations path relinking looks at for each swap before it gives up. */
        public static final long TRIES_PER_SWAP = 50;

        /** Blending puts each order at least this share of the way from one parent's times to the other's. */
        public static final double MIN_BLEND = 0.3;

        /** It puts it at most this share of the way. */
        public static final double MAX_BLEND = 0.7;

        /** The chance that one whole order is then moved earlier or later, where orders have a price. */
        public static final double ORDER_SHIFT_PROBABILITY = 0.5;

        /** The furthest that it moves, as a share of the plan's length. */
        public static final double MAX_ORDER_SHIFT = 0.5;

        private Evolution() {}
    }

    /** How a search talks to its caller. */
    public static final class Reporting {
        /** During a local search, a better solution is reported at most this often, because building it takes time. */
        public static final Duration INTERVAL = Duration.ofMillis(100);

        /** The most points in the curve of a search's best cost. */
        public static final int CURVE_POINTS = 32;

        /** How often the calling thread looks whether the budget is used up. */
        public static final long POLL_MILLIS = 2;

        /** How long the workers then have to hand in their best solutions. */
        public static final long GRACE_MILLIS = 20;

        private Reporting() {}
    }
}
