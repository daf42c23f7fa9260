package dev.replan.engine.forecast;

import dev.replan.model.shop.Arrivals;
import dev.replan.model.shop.Downtime;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.Shop;
import dev.replan.model.time.Stretches;
import dev.replan.model.time.WorkingTime;
import java.time.Instant;
import java.util.List;
import java.util.SplittableRandom;

/**
 * How often the shop's machines have stopped in the last days, all taken together. Times are working seconds.
 *
 * @param perSecond stops of one machine
 */
record FailureRate(double perSecond, double meanRepair) {

    static FailureRate of(Shop shop, Instant now) {
        Arrivals arrivals = shop.learned().arrivals();
        long until = now.getEpochSecond();
        long from = Math.max(
                until - Downtime.MEMORY.toSeconds(),
                arrivals == null ? until : arrivals.since().getEpochSecond());
        WorkingTime time = new WorkingTime(shop, now);
        long open = 0;
        long down = 0;
        int stops = 0;
        for (Machine machine : from < until ? shop.machines() : List.<Machine>of()) {
            Stretches shifts = time.shifts(machine, from, until);
            Stretches downtime = time.downtime(machine, from, until);
            open += shifts.secondsBetween(from, until);
            for (int stop = 0; stop < downtime.size(); stop++) {
                long lost = shifts.secondsBetween(downtime.from(stop), downtime.until(stop));
                down += lost;
                stops += lost > 0 ? 1 : 0;
            }
        }
        return stops == 0 || down >= open
                ? new FailureRate(0, 0)
                : new FailureRate((double) stops / (double) (open - down), (double) down / stops);
    }

    /** The time that is lost to stops during so much work. */
    double drawLoss(double seconds, SplittableRandom random) {
        double lost = 0;
        for (double hazard = perSecond * seconds - random.nextExponential();
                hazard > 0;
                hazard -= random.nextExponential()) {
            lost += meanRepair * random.nextExponential();
        }
        return lost;
    }
}
