package dev.replan.events.message;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.replan.model.plan.Sequencing;
import dev.replan.model.shop.Shop;
import dev.replan.model.shop.Tactics;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Asks the solver to improve a stored case while it is idle.
 *
 * @param sentAt by the wall clock
 * @param tunesTactics whether to tune tactics on the shop's history, rather than to search for a better plan
 */
public record Practice(
        UUID caseId,
        Instant sentAt,
        long searchMillis,
        Shop shop,
        Sequencing plan,
        @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean tunesTactics) {

    /** After this, a request that has not begun is dropped, and its sender asks anew. */
    public static final Duration VALID_FOR = Duration.ofSeconds(30);

    /**
     * What came of it.
     *
     * @param complete false if the search gave way to live work
     */
    public record Result(
            UUID caseId,
            boolean complete,
            Sequencing plan,
            @Nullable Tactics tactics) {}
}
