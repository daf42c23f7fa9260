package dev.replan.simulator;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.replan.events.envelope.EventType;
import dev.replan.model.json.Json;
import dev.replan.model.shop.Resource;
import java.time.Instant;
import java.util.SplittableRandom;

/**
 * When one machine or tool fails and is repaired, or one person is away. It has its own random source, so that different plans meet the same
 * breakdowns.
 */
final class Breakdowns {
    private final Scenario scenario;
    private final String id;
    private final boolean isMachine;
    private final SplittableRandom random;
    private long changeAt;
    private boolean down;

    Breakdowns(Scenario scenario, String id, boolean isMachine, long now, SplittableRandom random) {
        this.scenario = scenario;
        this.id = id;
        this.isMachine = isMachine;
        this.random = random;
        this.changeAt = nextFailure(now);
    }

    long changeAt() {
        return changeAt;
    }

    void advanceTo(long now, FloorLog floorLog) {
        if (now < changeAt) {
            return;
        }
        down = !down;
        changeAt = down
                ? now
                        + 1
                        + (long) (random.nextExponential()
                                * (double) scenario.meanRepair().toSeconds())
                : nextFailure(now);
        ObjectNode data = Json.object().put(isMachine ? "machine" : "resource", id);
        if (down && random.nextDouble() < scenario.repairsAnnounced()) {
            data.put("until", Instant.ofEpochSecond(changeAt).toString());
        }
        EventType type = isMachine
                ? (down ? EventType.MACHINE_DOWN : EventType.MACHINE_UP)
                : (down ? EventType.RESOURCE_DOWN : EventType.RESOURCE_UP);
        (isMachine ? floorLog.shop().machine(id) : floorLog.shop().resource(id).map(Resource::hours))
                .filter(known -> down || known.downAt(Instant.ofEpochSecond(now)))
                .ifPresent(known -> floorLog.report(type, data));
    }

    private long nextFailure(long now) {
        double meanUptime =
                (double) scenario.meanRepair().toSeconds() * (1 - scenario.downShare()) / scenario.downShare();
        return scenario.downShare() == 0 ? Floor.NEVER : now + 1 + (long) (random.nextExponential() * meanUptime);
    }
}
