package dev.replan.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.replan.engine.Candidate;
import dev.replan.engine.Planner;
import dev.replan.events.message.Practice;
import dev.replan.events.message.Proposal;
import dev.replan.events.message.SolveRequest;
import dev.replan.model.plan.Experience;
import dev.replan.model.plan.Sequencing;
import dev.replan.model.sample.RandomJobShop;
import dev.replan.model.shop.Shop;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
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
    private final SettledShops settled = new SettledShops();
    private final BlockingQueue<Proposal> proposals = new LinkedBlockingQueue<>();
    private final IdleOptimiser idleOptimiser =
            new IdleOptimiser(2, busy::get, settled, proposals::add, results::add, CLOCK);

    private void settle(Shop live, long ticket) {
        settled.settled(
                new SolveRequest(
                        ticket, 1, CLOCK.instant(), 1000, false, live.at(Instant.EPOCH), List.of(), Experience.NONE),
                stored.sequencing());
    }

    private Shop live(String id, boolean keepImproving) {
        return shop.withId(id)
                .withPolicy(shop.policy().toBuilder()
                        .frozenFor(Duration.ZERO)
                        .keepImproving(keepImproving)
                        .build());
    }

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

    @Test
    void liveShopsTakeTurnsBeforeAnyCase() throws InterruptedException {
        busy.set(true);
        idleOptimiser.submit(practice(CLOCK.instant(), 0));
        settle(live("first", true), 7);
        settle(live("unwilling", false), 8);
        settle(live("second", true), 9);
        busy.set(false);

        List<Proposal> further = List.of(proposals.poll(1, TimeUnit.MINUTES), proposals.poll(1, TimeUnit.MINUTES));

        assertThat(further)
                .extracting(Proposal::shop, Proposal::ticket)
                .containsExactly(tuple("first", 7L), tuple("second", 9L));
        assertThat(planner.retime(further.get(0).sequencing()).cost()).isLessThan(stored.cost());
        assertThat(results).isEmpty();
    }

    @Test
    void aShopThatStopsImprovingRestsAndLeavesTheTimeToCases() throws InterruptedException {
        Shop oneOrder = RandomJobShop.of(1, 1, 1).at(Instant.EPOCH);
        Sequencing only =
                new Planner(oneOrder, Instant.EPOCH).repair(Sequencing.NONE).sequencing();
        settled.settled(
                new SolveRequest(1, 1, CLOCK.instant(), 1000, false, oneOrder, List.of(), Experience.NONE), only);
        idleOptimiser.submit(practice(CLOCK.instant(), 0));

        assertThat(results.poll(1, TimeUnit.MINUTES)).isNotNull();
        assertThat(proposals).isEmpty();
    }
}
