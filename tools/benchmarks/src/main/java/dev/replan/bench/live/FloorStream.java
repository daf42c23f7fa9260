package dev.replan.bench.live;

import dev.replan.events.envelope.Event;
import dev.replan.model.plan.Plan;
import dev.replan.model.shop.Shop;
import dev.replan.simulator.Floor;
import dev.replan.simulator.PlanFollower;
import dev.replan.simulator.Scenario;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;

/** The events of a simulated floor that follows the latest plan it has, and works on while no new one comes. */
final class FloorStream implements ShopStream {
    private final Floor floor;
    private final PlanFollower follower = new PlanFollower();
    private final Deque<Event> unsent = new ArrayDeque<>();
    private final Event configuration;
    private long count = 1;

    FloorStream(Shop shop, Duration timeLimit, long seed, boolean messy) {
        floor = new Floor(
                Scenario.usual(shop.withPolicy(shop.policy().withTimeLimit(timeLimit))), seed, "bench", messy);
        unsent.addAll(floor.advance(floor.now()));
        configuration = unsent.remove();
    }

    @Override
    public String id() {
        return configuration.subject();
    }

    @Override
    public Event configuration() {
        return configuration;
    }

    @Override
    public synchronized long count() {
        return count;
    }

    synchronized void follow(Plan plan) {
        if (follower.plan().filter(latest -> latest.version() > plan.version()).isEmpty()) {
            follower.follow(plan);
        }
    }

    synchronized Event next() {
        while (unsent.isEmpty()) {
            unsent.addAll(floor.dispatch(follower));
            unsent.addAll(floor.advance(floor.nextTime()));
        }
        count++;
        return unsent.remove();
    }
}
