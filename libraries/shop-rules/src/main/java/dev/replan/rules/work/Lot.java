package dev.replan.rules.work;

import dev.replan.model.shop.Progress;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The units that an open operation works on, and what it still does to the stock.
 *
 * @param part present if this is a part of a split lot that the floor has begun. What it has not begun is a lot of its own.
 * @param isDivided whether the operation has other units besides these
 * @param consumes at its start
 * @param produces at its end plus its wait
 */
public record Lot(
        BigDecimal units, @Nullable Progress part, boolean isDivided, List<Amount> consumes, List<Amount> produces) {
    /** Of one material, in millionths. */
    public record Amount(String material, long millionths) {}

    static Lot of(BigDecimal units) {
        return new Lot(units, null, false, List.of(), List.of());
    }
}
