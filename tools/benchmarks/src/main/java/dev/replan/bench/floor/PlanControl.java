package dev.replan.bench.floor;

import dev.replan.engine.SearchOptions;
import dev.replan.events.envelope.Event;
import dev.replan.events.envelope.EventType;
import dev.replan.live.InProcessLoop;
import dev.replan.model.json.Json;
import dev.replan.model.plan.Plan;
import dev.replan.model.plan.PlannedOrder;
import dev.replan.model.shop.Policy;
import dev.replan.model.shop.Reference;
import dev.replan.model.shop.Shop;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Runs a floor by Replan's plans. Every report passes through the same code as in instance-service, checker included. To
 * save time, searches keep a distance, and the repairs stand in between.
 */
final class PlanControl implements Control {
    /** The floor reads the plan this often, in working time, and notices what has changed. */
    private static final long READING_INTERVAL = 3600;

    private final Plant plant;
    private final InProcessLoop loop;
    private final long searchInterval;
    private final boolean forecasts;
    private final Map<String, PlannedOrder> promises = new HashMap<>();
    private Reference announced = Reference.NONE;
    private int changes;
    private Queues queues;
    private long searchAt;
    private long readAt;

    PlanControl(Plant plant, Policy policy, SearchEffort effort, boolean forecasts) {
        this.plant = plant;
        this.searchInterval = effort.interval().toSeconds();
        this.loop = new InProcessLoop(
                plant.shop.id(),
                new IdleTuning(effort.interval()),
                InProcessLoop.withOwnRandomSeeds(SearchOptions.repeatable(effort.iterations())),
                (shop, plan) -> {});
        this.forecasts = forecasts;
        Shop shop = plant.shop.withPolicy(policy.withClock(Policy.TimeSource.EVENTS));
        queues = new Queues(
                loop.handle(
                        List.of(new Event("floor", "0", EventType.SHOP_CONFIGURED, shop.id(), null, Json.tree(shop)))),
                plant.shifts);
    }

    int changes() {
        return changes;
    }

    /** Each order as the first plan with odds had it. */
    Map<String, PlannedOrder> promises() {
        return promises;
    }

    @Override
    public void hear(List<Event> events, Floor floor) {
        if (floor.now() < searchAt) {
            queues = new Queues(loop.repair(events), plant.shifts);
            return;
        }
        searchAt = floor.now() + searchInterval;
        loop.setForecasting(forecasts && floor.now() >= readAt);
        Plan plan = loop.handle(events);
        queues = new Queues(plan, plant.shifts);
        if (floor.now() >= readAt) {
            readAt = floor.now() + READING_INTERVAL;
            read(plan);
        }
    }

    private void read(Plan plan) {
        changes += Nervousness.changes(announced, plan.asReference(), plan.now());
        announced = plan.asReference();
        plan.orders().stream()
                .filter(order -> order.endP80() != null)
                .forEach(order -> promises.putIfAbsent(order.id(), order));
    }

    @Override
    public boolean readsReports() {
        return true;
    }

    @Override
    public Optional<Pick> next(Station station, Floor floor) {
        return queues.next(station, floor);
    }

    @Override
    public double rankOfReady(Station station, Floor floor) {
        return queues.startOf(station);
    }

    @Override
    public long wakeAt(Floor floor) {
        return queues.wakeAt(floor);
    }
}
