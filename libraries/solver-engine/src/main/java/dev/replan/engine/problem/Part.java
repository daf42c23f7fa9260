package dev.replan.engine.problem;

import dev.replan.rules.work.OpenOperation;
import java.math.BigDecimal;

/**
 * Some units of an operation in one mode: its whole lot, or a part of a split one.
 *
 * @param secondsAfterTransfer the working time that is left when its first transfer lot is done, or {@link #NO_TRANSFER}
 * @param secondsForLastTransfer the working time that it needs once the last units of its feeders have arrived
 */
public record Part(int mode, BigDecimal units, int seconds, int secondsAfterTransfer, int secondsForLastTransfer) {
    /** The part has fewer units than a transfer lot, or the lot moves on whole. */
    public static final int NO_TRANSFER = -1;

    public static Part of(Problem problem, int operation, int mode, BigDecimal units) {
        OpenOperation open = problem.mapping.operations().get(operation);
        OpenOperation.Choice whole = problem.mapping.choices().get(mode);
        OpenOperation.Choice choice = units.compareTo(open.lot().units()) == 0 ? whole : whole.forUnits(units);
        BigDecimal transferred = open.transferQuantity();
        BigDecimal fed = problem.flow.fedQuantity[operation];
        return new Part(
                mode,
                units,
                (int) choice.seconds(),
                transferred == null || transferred.compareTo(units) > 0
                        ? NO_TRANSFER
                        : (int) open.secondsAfterTransfer(choice, units),
                (int) (fed == null ? choice.seconds() : OpenOperation.secondsForLastTransfer(choice, units, fed)));
    }
}
