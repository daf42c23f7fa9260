package dev.replan.solver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.replan.engine.Candidate;
import dev.replan.engine.Planner;
import dev.replan.events.message.Practice;
import dev.replan.model.plan.Sequencing;
import dev.replan.model.sample.RandomJobShop;
import dev.replan.model.shop.Shop;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class IdleOptimiserTest {
    private static final Clock CLOCK = Clock.fixed(Instant.EPOCH.plusSeconds(3600), ZoneOffset.UTC);

    private final Shop shop = RandomJobShop.of(15, 15, 1);
    private final Planner planner = new Planner(shop, Instant.EPOCH);
    private final Candidate stored = planner.repair(Sequencing.NONE);
    private final BlockingQueue<Practice.Result> results = new LinkedBlockingQueue<>();
    private final AtomicBoolean busy = new AtomicBoolean();
    private final IdleOptimiser idleOptimiser = new IdleOptimiser(2, busy::get, results::add, CLOCK);

    private Practice practice(Instant sentAt, long millis) {
        return new Practice(UUID.randomUUID(), sentAt, millis, shop, stored.sequencing(), false);
    }

    @AfterEach
    void close() {
        idleOptimiser.close();
    }

    @Test
    void aCaseIsImprovedOnceLiveWorkIsOver() throws InterruptedException {
        busy.set(true);
        idleOptimiser.submit(practice(CLOCK.instant(), 500));
        assertThat(results.poll(2, TimeUnit.SECONDS)).isNull();

        busy.set(false);

        Practice.Result result = results.poll(1, TimeUnit.MINUTES);
        assertThat(result.complete()).isTrue();
        assertThat(planner.retime(result.plan()).objective()).isLessThan(stored.objective());
    }

    @Test
    void liveWorkEndsAPractice() throws InterruptedException {
        idleOptimiser.submit(practice(CLOCK.instant(), 3_600_000));
        while (!idleOptimiser.isPractising()) {
            Thread.sleep(10);
        }

        idleOptimiser.cancel();

        assertThat(results.poll(1, TimeUnit.MINUTES).complete()).isFalse();
    }

    @Test
    void aStaleRequestIsDropped() throws InterruptedException {
        idleOptimiser.submit(practice(Instant.EPOCH, 0));

        assertThat(results.poll(2, TimeUnit.SECONDS)).isNull();
    }
}
