package dev.replan.instance.store;

import dev.replan.events.apply.ShopState;
import dev.replan.events.apply.worked.WorkRecord;
import dev.replan.live.learning.performance.Performance;
import dev.replan.live.learning.performance.PerformanceTally;
import dev.replan.live.learning.times.Standards;
import dev.replan.live.learning.times.TimeStudy;
import dev.replan.model.shop.Shop;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** Reads what a shop's floor has done, for its reports. */
@ApplicationScoped
public class FloorStatistics {
    private final Clock clock;

    FloorStatistics(Clock clock) {
        this.clock = clock;
    }

    @Transactional
    public Standards standards(Shop shop) {
        return Standards.of(shop, new StoredHistory(shop.id()).workSince(Instant.EPOCH, TimeStudy.RECORDS));
    }

    /** The completed steps that ended in so many days up to the shop's now, the newest first. */
    @Transactional
    public List<WorkRecord> work(Shop shop, int days, int most) {
        return new StoredHistory(shop.id()).workSince(shop.nowOr(clock).minus(Duration.ofDays(days)), most);
    }

    /** For so many days up to the shop's today. */
    @Transactional
    public Performance performance(ShopState state, int days) {
        PerformanceTally tally = new PerformanceTally(state, state.shop().nowOr(clock), days);
        new StoredHistory(state.shop().id()).addTo(tally);
        return tally.performance();
    }
}
