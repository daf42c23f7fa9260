package dev.replan.bench.floor;

import dev.replan.model.shop.Operation;
import dev.replan.model.shop.Option;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** An order on its way through the floor. */
final class Lot {
    final Plant.Job job;

    /** The step that is waiting or under way. */
    int step;

    /** Where that step is being set up or run. */
    @Nullable
    Station station;

    long waitingSince;

    Lot(Plant.Job job) {
        this.job = job;
        this.waitingSince = job.arrival();
    }

    Operation operation() {
        return job.routing().get(step);
    }

    /** By the routing, on each machine that can run the step in hand. */
    OptionalLong secondsOn(Station machine) {
        for (Option option : operation().options()) {
            if (option.machine().equals(machine.id())) {
                return OptionalLong.of(option.seconds(job.order().quantity()));
            }
        }
        return OptionalLong.empty();
    }
}
