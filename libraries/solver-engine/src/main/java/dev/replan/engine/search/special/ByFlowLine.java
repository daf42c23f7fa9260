package dev.replan.engine.search.special;

import dev.replan.engine.construct.PriorityVector;
import dev.replan.engine.parameters.Parameters.Handover;
import dev.replan.engine.parameters.Parameters.ModelAnnealing;
import dev.replan.engine.parameters.Parameters.Sequences;
import dev.replan.engine.runtime.AnnealingRun;
import dev.replan.engine.runtime.SearchContext;
import dev.replan.engine.solution.Solution;
import java.util.Optional;
import java.util.SplittableRandom;

/** Finds one sequence of jobs for all machines of a line. */
final class ByFlowLine implements Decomposition {
    // Annealing on the sequence of whole jobs. Temperatures are shares of what a job's delay by a mean duration costs.

    /** For a new member on a flow line. */
    private static final ModelAnnealing ON_LINE =
            new ModelAnnealing(/* share= */ 0.85, /* stepsPerPair= */ 60, /* hot= */ 1, /* cold= */ 0.05);

    /** For a child there. */
    private static final ModelAnnealing CHILD_ON_LINE =
            new ModelAnnealing(/* share= */ 0.85, /* stepsPerPair= */ 30, /* hot= */ 0.3, /* cold= */ 0.05);

    /** For one that a beam search has made. */
    private static final ModelAnnealing AFTER_BEAMS =
            new ModelAnnealing(/* share= */ 0.5, /* stepsPerPair= */ 10, /* hot= */ 0.1, /* cold= */ 0.02);

    // The iterated local search on one machine.

    /** For a new member. A step is a perturbation with its descent. */
    private static final ModelAnnealing ONE_MACHINE_RUN =
            new ModelAnnealing(/* share= */ 0.9, /* stepsPerPair= */ 0.08, /* hot= */ 0.1, /* cold= */ 0.01);

    /** For a child. */
    private static final ModelAnnealing ONE_MACHINE_RUN_OF_CHILD =
            new ModelAnnealing(/* share= */ 0.9, /* stepsPerPair= */ 0.04, /* hot= */ 0.1, /* cold= */ 0.01);

    // The beam search on a flow line whose orders have a price.

    /** With more jobs, even a narrow beam takes too long. */
    private static final int BEAM_MAX_JOBS = 1000;

    /** With a smaller share of late jobs, the sequence is about meeting dates, which a beam sees too late. */
    private static final double BEAM_MIN_LATE_SHARE = 0.5;

    private final SimplifiedShop shop;
    private final FlowLine line;
    private final SequenceSearch search;
    private final ModelAnnealing fresh;
    private final ModelAnnealing gentle;

    private interface SequenceSearch {
        int[] anneal(int[] start, AnnealingRun run, SplittableRandom random);
    }

    ByFlowLine(SimplifiedShop shop) {
        this.shop = shop;
        line = new FlowLine(shop.problem, shop.objective, shop.jobs, shop.length);

        if (line.hasOneMachine()) {
            search = new OneMachineSearch(line, shop.jobs.count)::search;
            fresh = ONE_MACHINE_RUN;
            gentle = ONE_MACHINE_RUN_OF_CHILD;
        } else {
            search = new SequenceAnnealer(line, shop.jobs)::anneal;
            fresh = ON_LINE;
            gentle = CHILD_ON_LINE;
        }
    }

    @Override
    public Solution solve(Solution start, SplittableRandom random, SearchContext context) {
        int[] sequence = shop.jobs.sequenceIn(start);
        boolean suitsBeams = !line.hasOneMachine()
                && shop.objective.pricesOrders()
                && shop.jobs.count <= BEAM_MAX_JOBS
                && line.lateShare(sequence) >= BEAM_MIN_LATE_SHARE;
        return suitsBeams
                ? anneal(start, new WideningBeams(line, sequence).run(random, context), AFTER_BEAMS, random, context)
                : anneal(start, sequence, fresh, random, context);
    }

    @Override
    public Optional<Solution> improveGently(Solution child, SplittableRandom random, SearchContext context) {
        return Optional.of(anneal(child, shop.jobs.sequenceIn(child), gentle, random, context));
    }

    @Override
    public Handover handover() {
        return line.hasOneMachine() && shop.isPlain() ? Handover.NONE : Sequences.HANDOVER;
    }

    private Solution anneal(
            Solution start, int[] sequence, ModelAnnealing run, SplittableRandom random, SearchContext context) {
        PriorityVector priorities = PriorityVector.exactly(start.start, start.mode);
        line.write(search.anneal(sequence, shop.run(run, shop.unit, context), random), priorities);
        return shop.decode(priorities);
    }
}
