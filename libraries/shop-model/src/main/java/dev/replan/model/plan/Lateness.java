package dev.replan.model.plan;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.replan.model.shop.Labelled;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Why an order is late.
 *
 * @param earliestEnd when it would end with the machines to itself
 * @param dueReachable false if even that is after its due date
 * @param chain what holds it up longest, in the order in which it meets them
 */
public record Lateness(String summary, Instant earliestEnd, boolean dueReachable, List<Delay> chain) {
    /** What an operation waits for. */
    public enum Kind implements Labelled {
        RELEASE,
        EARLIER_ORDER,
        WAIT,
        BUSY_MACHINE,
        RESERVED_MACHINE,
        DOWNTIME,
        CLOSED,
        SETUP,
        NO_LONG_STRETCH,
        PIN,
        STABILITY,
        RESOURCE,
        MATERIAL,
        BATCH,
        MAX_WAIT
    }

    /**
     * Time that one of the order's operations loses.
     *
     * @param orders the other orders that it waits for, those that take longest first
     * @param resources the people or tools that it waits for
     * @param need the id or skill by which it asks for them
     */
    public record Delay(
            Kind kind,
            String operation,
            String machine,
            long seconds,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> orders,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> resources,
            @Nullable String need,
            @Nullable String material) {
        public Delay {
            orders = List.copyOf(requireNonNullElse(orders, List.of()));
            resources = List.copyOf(requireNonNullElse(resources, List.of()));
        }
    }
}
