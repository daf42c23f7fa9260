package dev.replan.live.learning.times;

import dev.replan.model.shop.Factor;
import java.util.List;
import java.util.Optional;

/**
 * One run or setup as it was reported. Times are seconds.
 *
 * @param scopes that it belongs to, from the widest on
 * @param standard what has that given time, such as a product's step
 * @param quantity the units of its lot; 0 for a setup
 */
record Timing(
        List<Optional<Factor>> scopes, Object standard, String machine, double given, double quantity, double real) {
    double logRatio() {
        return Math.log(real / given);
    }
}
