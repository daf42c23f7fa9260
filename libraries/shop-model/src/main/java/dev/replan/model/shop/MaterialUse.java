package dev.replan.model.shop;

import java.math.BigDecimal;

/** What an operation consumes or produces of one material: {@code quantity}, and {@code perUnit} for each unit of its lot. */
public record MaterialUse(
        @Required String material,
        @Default(value = "0", written = true) BigDecimal quantity,
        @Default("0") BigDecimal perUnit) {
    public MaterialUse {
        quantity = quantity.stripTrailingZeros();
        perUnit = perUnit.stripTrailingZeros();
    }

    /** In millionths. */
    public long forLot(BigDecimal units) {
        return Amounts.fixed(quantity.add(perUnit.multiply(units)));
    }

    /** As {@link #forLot}, without the fixed quantity. */
    public long forUnits(BigDecimal units) {
        return Amounts.fixed(perUnit.multiply(units));
    }
}
