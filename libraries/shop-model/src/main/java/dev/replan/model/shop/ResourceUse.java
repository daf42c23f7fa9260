package dev.replan.model.shop;

import java.math.BigDecimal;
import java.time.Instant;

/**
 * A person or a tool that a plan gives to an operation for a time.
 *
 * @param as the name in the need that it meets
 */
public record ResourceUse(
        @Required String resource,
        @Required String as,
        @Default(value = "1", written = true) BigDecimal amount,
        @Required Instant from,
        @Required Instant until) {
    public ResourceUse {
        amount = amount.stripTrailingZeros();
    }
}
