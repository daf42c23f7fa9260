package dev.replan.engine.problem;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.replan.model.shop.Reference;
import dev.replan.rules.work.MachineClock;
import dev.replan.rules.work.OpenOperation;
import dev.replan.rules.work.OpenWork;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Fills in a {@link Problem}'s transfer lots, {@code maxWait} links and split lots. */
final class FlowCompiler {
    private FlowCompiler() {}

    /** Both lookups are by index in the open work. */
    static void fill(Problem problem, int[] numberOf, Map<Integer, ShopMapping.Running> running) {
        for (int number = 0; number < problem.size; number++) {
            fillLinks(problem, number, numberOf, running);
            OpenOperation operation = problem.mapping.operations().get(number);
            problem.maySplit[number] = problem.modeCount(number) > 1 && operation.maySplit();
            problem.frozenSplit[number] = problem.maySplit[number] ? frozenSplit(problem, number) : null;
        }
        problem.flow.findChains();
    }

    static boolean transfers(OpenOperation predecessor, OpenOperation operation) {
        return predecessor.transferQuantity() != null
                && operation.handover().from().contains(predecessor.index());
    }

    private static void fillLinks(
            Problem problem, int number, int[] numberOf, Map<Integer, ShopMapping.Running> running) {
        ShopMapping mapping = problem.mapping;
        OpenWork work = mapping.scope().work();
        OpenOperation operation = mapping.operations().get(number);
        Flow flow = problem.flow;
        Duration maxWait = operation.operation().maxWait();
        flow.maxWait[number] = maxWait == null ? Flow.NO_LIMIT : (int) maxWait.toSeconds();
        long startBy = operation.latestStart(
                work,
                before -> before.isRunning()
                        ? mapping.now()
                                + requireNonNull(running.get(before.index())).end()
                        : MachineClock.NEVER);
        flow.startBy[number] = startBy >= MachineClock.NEVER ? Flow.NO_LIMIT : mapping.seconds(startBy);
        for (int index : operation.handover().from()) {
            OpenOperation before = work.get(index);
            BigDecimal transferred = before.transferQuantity();
            if (transferred != null) {
                flow.fedQuantity[number] = transferred.max(requireNonNullElse(flow.fedQuantity[number], transferred));
                if (before.isRunning()) {
                    flow.lastArrival[number] = Math.max(
                            flow.lastArrival[number],
                            requireNonNull(running.get(index)).arrival());
                } else {
                    flow.addFeeder(number, numberOf[index]);
                }
            }
            if (before.operation().maxWait() != null
                    && !before.isRunning()
                    && before.lot().part() == null) {
                flow.addTight(number, numberOf[index]);
            }
        }
    }

    private static @Nullable Split frozenSplit(Problem problem, int number) {
        ShopMapping mapping = problem.mapping;
        OpenOperation operation = mapping.operations().get(number);
        Reference.Slot slot = mapping.scope().work().slotOf(operation);
        Duration frozenFor = mapping.shop().policy().frozenFor();
        if (slot == null
                || frozenFor.isZero()
                || !slot.setupStart().isBefore(mapping.instant(0).plus(frozenFor))) {
            return null;
        }
        List<Split.Stated> stated = slot.parts().stream()
                .map(part -> new Split.Stated(part.machine(), part.allocation()))
                .toList();
        return Split.restored(problem, number, Split.notBegun(operation, stated, Function.identity()))
                .filter(split -> split.parts().stream()
                        .noneMatch(part ->
                                mapping.choices().get(part.mode()).machine().downAt(mapping.instant(0))))
                .orElse(null);
    }
}
