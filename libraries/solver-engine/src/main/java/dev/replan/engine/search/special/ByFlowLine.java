package dev.replan.engine.search.special;

import dev.replan.engine.construct.PriorityVector;
import dev.replan.engine.parameters.Parameters;
import dev.replan.engine.parameters.Parameters.Beam;
import dev.replan.engine.parameters.Parameters.Handover;
import dev.replan.engine.parameters.Parameters.OneMachine;
import dev.replan.engine.parameters.Parameters.Overtaking;
import dev.replan.engine.parameters.Parameters.Sequences;
import dev.replan.engine.runtime.AnnealingRun;
import dev.replan.engine.runtime.SearchContext;
import dev.replan.engine.solution.Solution;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Finds one sequence of jobs for all machines of a line, with the fastest annealing that suits it. */
final class ByFlowLine implements Decomposition {
    private final SimplifiedShop shop;
    private final FlowLine line;
    private final SequenceSearch search;
    private final Parameters.ModelAnnealing fresh;
    private final Parameters.@Nullable ModelAnnealing gentle;
    private final double scale;
    private final @Nullable OvertakingAnnealer overtaking;

    private interface SequenceSearch {
        int[] anneal(int[] start, AnnealingRun run, SplittableRandom random);
    }

    ByFlowLine(SimplifiedShop shop) {
        this.shop = shop;
        line = new FlowLine(shop.problem, shop.objective, shop.jobs, shop.length);
        // With people, the list schedule decides what overtakes.
        overtaking = OvertakingAnnealer.supports(line) && !shop.problem.needsListScheduling()
                ? new OvertakingAnnealer(line, shop.jobs.count)
                : null;
        if (line.hasOneMachine()) {
            search = new OneMachineSearch(line, shop.jobs.count)::search;
            fresh = OneMachine.RUN;
            gentle = OneMachine.RUN_OF_CHILD;
            scale = shop.unit;
        } else if (shop.objective.pricesOrders() || line.hasSetups) {
            search = new SequenceAnnealer(line, shop.jobs)::anneal;
            fresh = Sequences.ON_LINE;
            gentle = Sequences.CHILD_ON_LINE;
            scale = shop.unit;
        } else {
            search = new ReinsertionAnnealer(line, shop.jobs.count)::anneal;
            fresh = Sequences.BY_REINSERTION;
            gentle = null;
            scale = shop.meanSeconds;
        }
    }

    @Override
    public Solution solve(Solution start, SplittableRandom random, SearchContext context) {
        int[] sequence = shop.jobs.sequenceIn(start);
        boolean suitsBeams = !line.hasOneMachine()
                && shop.objective.pricesOrders()
                && shop.jobs.count <= Beam.MAX_JOBS
                && line.lateShare(sequence) >= Beam.MIN_LATE_SHARE;
        return suitsBeams
                ? anneal(
                        start,
                        new WideningBeams(line, sequence).run(random, context),
                        Sequences.AFTER_BEAMS,
                        random,
                        context)
                : anneal(start, sequence, fresh, random, context);
    }

    @Override
    public Optional<Solution> refine(Solution child, SplittableRandom random, SearchContext context) {
        return Optional.ofNullable(gentle).map(run -> anneal(child, shop.jobs.sequenceIn(child), run, random, context));
    }

    @Override
    public Handover handover() {
        return (line.hasOneMachine() || overtaking != null) && shop.isPlain() ? Handover.NONE : Sequences.HANDOVER;
    }

    private Solution anneal(
            Solution start,
            int[] sequence,
            Parameters.ModelAnnealing run,
            SplittableRandom random,
            SearchContext context) {
        PriorityVector priorities = PriorityVector.exactly(start.start, start.mode);
        line.write(search.anneal(sequence, shop.run(run, scale, context), random), priorities);
        Solution inOneSequence = shop.decode(priorities);
        if (overtaking == null) {
            return inOneSequence;
        }
        if (context.wantsReportOf(inOneSequence.objective)) {
            context.report(inOneSequence);
        }
        return shop.decode(
                overtaking.anneal(shop.jobs, inOneSequence, shop.run(Overtaking.RUN, shop.unit, context), random));
    }
}
