package dev.replan.engine.papers.encoding;

import dev.replan.engine.construct.Decoder;
import dev.replan.engine.construct.PriorityVector;
import dev.replan.engine.cost.Objective;
import dev.replan.engine.problem.Feature;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.solution.Solution;
import dev.replan.engine.timing.ScheduleBuilder;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Times operations in a given sequence. The papers' encodings cannot express orders that follow others, frozen work,
 * pins or a free choice of machine. If the shop has any of those, the {@link Decoder} departs from the sequence as far
 * as it must.
 */
final class SequenceDecoder {
    private final ScheduleBuilder builder;
    private final Decoder decoder;
    private final boolean needsNoDecoder;
    private final int[] position;
    private final Problem problem;

    SequenceDecoder(Problem problem, Objective objective) {
        this.problem = problem;
        builder = ScheduleBuilder.of(problem, objective);
        decoder = new Decoder(problem, objective);
        position = new int[problem.size];
        int[] orderOf = problem.orderOf;
        needsNoDecoder = !problem.uses(Feature.COMMITMENTS)
                && !problem.uses(Feature.TIMED_PINS)
                && !problem.hasAlternatives()
                && IntStream.range(0, problem.size)
                        .allMatch(operation -> Arrays.stream(problem.predecessors.of(operation))
                                .allMatch(before -> orderOf[before] == orderOf[operation]));
    }

    /** Within one order, each operation must come after its predecessors. */
    Solution decode(int[] operations, int[] modes) {
        if (needsNoDecoder) {
            return builder.build(operations, problem.firstMode);
        }
        for (int i = 0; i < operations.length; i++) {
            position[operations[i]] = i;
        }
        return decoder.decode(PriorityVector.exactly(position, modes));
    }
}
