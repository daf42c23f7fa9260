package dev.replan.live;

import dev.replan.events.apply.ShopState;
import dev.replan.model.plan.Plan;
import dev.replan.model.shop.Learned;
import dev.replan.model.shop.Policy;
import dev.replan.model.shop.Shop;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** All that a {@link Rescheduler} must keep between events. Without a state, the shop does not exist. */
public record Snapshot(@Nullable ShopState state, @Nullable Plan plan, PublicationState publication) {
    public static final Snapshot NONE = new Snapshot(null, null, PublicationState.NEW);

    /** The shop as a file that goes with the plan in force. Of what it has learned, it has the times that the plan uses. */
    public Optional<Shop> shop() {
        return state == null || plan == null
                ? Optional.empty()
                : Optional.of(state.shop()
                        .at(plan.now())
                        .withLearned(
                                state.shop().plansWithLearnedTimes()
                                        ? Learned.NONE.withTimes(
                                                state.shop().learned().times())
                                        : Learned.NONE));
    }

    /** When {@link Rescheduler#wake} next has something to do, by the wall clock. */
    public Optional<Instant> wakeAt() {
        if (publication.awaited() != null) {
            return Optional.of(publication.awaited().overdueAt());
        }
        if (state == null || plan == null || state.shop().policy().clock() != Policy.TimeSource.WALL) {
            return Optional.empty();
        }
        return RescheduleTrigger.outdatedAt(state.shop(), plan, publication.missing());
    }
}
