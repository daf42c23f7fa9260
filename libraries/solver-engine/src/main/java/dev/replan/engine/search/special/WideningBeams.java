package dev.replan.engine.search.special;

import dev.replan.engine.parameters.Parameters.Beam;
import dev.replan.engine.runtime.SearchContext;
import java.util.Optional;
import java.util.SplittableRandom;

/** Fits a {@link BeamSearch}'s guide to the shop with narrow beams, and then runs ever wider ones. Each is priced by the best sequence so far. */
final class WideningBeams {
    private final FlowLine line;
    private final BeamSearch beam;
    private int[] best;
    private double lowest;
    private RemainingCost.Guide guide = new RemainingCost.Guide(Beam.IDLE, Beam.SLACK, Beam.FRONT, Beam.FADE);

    WideningBeams(FlowLine line, int[] start) {
        this.line = line;
        beam = new BeamSearch(line, start.length);
        best = start;
        lowest = line.costOf(start);
    }

    int[] run(SplittableRandom random, SearchContext context) {
        fitGuide(random, context.limitedTo(Beam.SHARE * Beam.FITTING_SHARE));
        SearchContext widening = context.limitedTo(Beam.SHARE);
        double until = context.progress() + Beam.SHARE * (1 - context.progress());
        int widest = Math.min(Beam.MAX_CELLS / best.length, Beam.MAX_WIDTH_PER_JOB * best.length);
        for (int width = 2 * Beam.NARROW; width <= widest && lowest > 0; ) {
            double began = context.progress();
            attempt(width, guide, widening);
            double room = (until - context.progress()) / Math.max(Double.MIN_NORMAL, context.progress() - began);
            if (room < 1 || !widening.mayContinue()) {
                break;
            }
            width = (int) (width * Math.min(Beam.GROWTH, Beam.SAFETY * room)) + 1;
        }
        return best;
    }

    private void fitGuide(SplittableRandom random, SearchContext context) {
        double toBeat = attempt(Beam.NARROW, guide, context);
        for (int tries = 0; tries < Beam.FITTING_TRIES && lowest > 0 && context.mayContinue(); tries++) {
            RemainingCost.Guide tried = guide.mutated(random);
            double cost = attempt(Beam.NARROW, tried, context);
            guide = cost <= toBeat ? tried : guide;
            toBeat = Math.min(toBeat, cost);
        }
    }

    private double attempt(int width, RemainingCost.Guide tried, SearchContext context) {
        Optional<int[]> found = beam.run(width, new RemainingCost(line, best, tried), context);
        double cost = found.map(line::costOf).orElse(Double.POSITIVE_INFINITY);
        if (cost < lowest) {
            lowest = cost;
            best = found.orElseThrow();
        }
        return cost;
    }
}
