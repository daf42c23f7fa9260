package dev.replan.live.remedy;

import dev.replan.events.envelope.EventDraft;
import dev.replan.model.plan.Comparison;
import dev.replan.model.plan.Score;
import dev.replan.model.shop.Labelled;
import java.time.Instant;
import java.util.List;

/**
 * A change that makes an order end sooner.
 *
 * @param events what to send to bring it about
 * @param gain how many seconds sooner the order ends; 0 if it had no end before
 * @param delayed the other orders that end later, the most delayed first
 * @param advanced how many others end sooner
 * @param searched false if the solver did not answer in time, so that this is a quick estimate
 */
public record Remedy(
        List<Kind> kinds,
        String summary,
        List<EventDraft> events,
        Instant end,
        long tardiness,
        long gain,
        List<Comparison.OrderShift> delayed,
        int advanced,
        Score score,
        boolean searched) {

    /** The means. A remedy may combine two. */
    public enum Kind implements Labelled {
        OVERTIME,
        PERSON,
        TOOL,
        DELIVERY,
        RELEASE,
        SPLIT,
        OVERLAP,
        UNPIN,
        WEIGHT
    }
}
