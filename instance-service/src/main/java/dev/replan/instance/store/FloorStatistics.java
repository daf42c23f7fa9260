package dev.replan.instance.store;

import dev.replan.events.apply.worked.WorkRecord;
import dev.replan.live.learning.performance.Performance;
import dev.replan.live.learning.performance.PerformanceTally;
import dev.replan.live.learning.times.Standards;
import dev.replan.live.learning.times.TimeStudy;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** Reads what a shop's floor has done, for its reports. */
@ApplicationScoped
public class FloorStatistics {
    private final ShopStore shops;
    private final Clock clock;

    FloorStatistics(ShopStore shops, Clock clock) {
        this.shops = shops;
        this.clock = clock;
    }

    /** Empty if there is no such shop. */
    @Transactional
    public Optional<Standards> standards(String shopId) {
        return shops.snapshot(shopId)
                .shop()
                .map(shop -> Standards.of(shop, new StoredHistory(shopId).workSince(Instant.EPOCH, TimeStudy.RECORDS)));
    }

    /** The completed steps that ended in so many days up to the shop's now, the newest first. Empty if there is no such shop. */
    @Transactional
    public Optional<List<WorkRecord>> work(String shopId, int days, int most) {
        return Optional.ofNullable(shops.snapshot(shopId).state())
                .map(state -> new StoredHistory(shopId)
                        .workSince(state.shop().nowOr(clock).minus(Duration.ofDays(days)), most));
    }

    /** For so many days up to the shop's today. Empty if there is no such shop. */
    @Transactional
    public Optional<Performance> performance(String shopId, int days) {
        return Optional.ofNullable(shops.snapshot(shopId).state()).map(state -> {
            PerformanceTally tally = new PerformanceTally(state, state.shop().nowOr(clock), days);
            new StoredHistory(shopId).addTo(tally);
            return tally.performance();
        });
    }
}
