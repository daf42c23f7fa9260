package dev.replan.model.plan;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * How an order is likely to end, given how work varies, machines fail and orders arrive.
 *
 * @param onTime the chance of meeting its due date, if it has one
 * @param endP80 the end that holds four times in five
 */
public record Odds(String order, @Nullable Double onTime, Instant endP80) {
    /** The share of cases in which {@code endP80} holds. */
    public static final double PROMISED_SHARE = 0.8;
}
