package dev.replan.events.apply.worked;

import dev.replan.model.shop.OperationKey;
import dev.replan.model.shop.Option;
import java.math.BigDecimal;

/**
 * How a lot that is under way has gone so far.
 *
 * @param seconds the working time that the units which are {@code made} have taken
 */
public record LotCount(OperationKey lot, String machine, BigDecimal made, BigDecimal units, double seconds) {
    public double share() {
        return made.doubleValue() / units.doubleValue();
    }

    /** What those units should have taken. */
    public double secondsBy(Option option) {
        return option.perUnit().isZero() ? share() * (double) option.seconds(units) : (double) option.seconds(made);
    }
}
