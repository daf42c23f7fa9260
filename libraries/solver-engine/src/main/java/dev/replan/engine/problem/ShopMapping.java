package dev.replan.engine.problem;

import dev.replan.model.shop.Shop;
import dev.replan.rules.work.Commitments;
import dev.replan.rules.work.OpenOperation;
import dev.replan.rules.work.Scope;
import java.time.Instant;
import java.util.List;

/**
 * Maps the numbers of a {@link Problem} back to the shop.
 *
 * @param now in epoch seconds
 * @param operations by operation number
 * @param choices by mode number
 * @param running the operations that are running, with their ends in seconds from now
 * @param startedLoads the running work and the setups in progress, with their people and tools
 */
public record ShopMapping(
        Scope scope,
        Commitments commitments,
        long now,
        List<OpenOperation> operations,
        List<OpenOperation.Choice> choices,
        List<Running> running,
        List<StartedLoad> startedLoads) {
    /** An operation that the floor has started. */
    public record Running(OpenOperation operation, StartedLoad load) {
        public int end() {
            return load.end();
        }

        /** The time from which its first transfer lot lets its successors start. */
        public int firstArrival() {
            return load.transferAt() + (int) operation.waitSeconds();
        }

        /** The time from which it lets its successors start. */
        public int arrival() {
            return end() + (int) operation.waitSeconds();
        }

        public OpenOperation.Choice choice() {
            return operation.choices().get(0);
        }
    }

    public Shop shop() {
        return scope.work().shop();
    }

    public Instant instant(long seconds) {
        return Instant.ofEpochSecond(now + seconds);
    }

    /** Converts to seconds from now, capped at {@link Problem#LATEST} in both directions. */
    public int seconds(long epochSecond) {
        return seconds(epochSecond, now);
    }

    public static int seconds(long epochSecond, long now) {
        return (int) (Math.max(now - Problem.LATEST, Math.min(epochSecond, now + Problem.LATEST)) - now);
    }
}
