package dev.replan.engine.search.special;

import dev.replan.engine.parameters.Parameters.Handover;
import dev.replan.engine.parameters.Parameters.ModelAnnealing;
import dev.replan.engine.parameters.Parameters.Sequences;
import dev.replan.engine.runtime.SearchContext;
import dev.replan.engine.solution.Solution;
import java.util.List;
import java.util.SplittableRandom;

/** Sequences the jobs of a {@link StagedLine}. */
final class ByStages implements Decomposition {
    /** Its temperatures are in mean durations. */
    private static final ModelAnnealing STAGES_RUN =
            new ModelAnnealing(/* share= */ 0.9, /* stepsPerPair= */ 200, /* hot= */ 0.12, /* cold= */ 0.015);

    private final SimplifiedShop shop;
    private final StagedLine line;

    ByStages(SimplifiedShop shop, List<Integer> stages, boolean backwards) {
        this.shop = shop;
        line = new StagedLine(shop.problem, shop.jobs, shop.groups, stages, backwards);
    }

    @Override
    public Solution solve(Solution start, SplittableRandom random, SearchContext context) {
        return shop.decode(
                line.anneal(shop.jobs.sequenceIn(start), shop.run(STAGES_RUN, shop.meanSeconds, context), random));
    }

    @Override
    public Handover handover() {
        return Sequences.HANDOVER;
    }
}
