package dev.replan.bench;

import java.util.List;
import java.util.stream.Stream;

/** A classic dispatching rule. A free machine takes the waiting operation with the lowest value. */
public interface DispatchRule {
    /** How many times its own work ATC expects the rest of an order to take, as Vepsalainen and Morton advise. */
    double ATC_LEAD = 2;

    DispatchRule FIFO = (job, now, meanSeconds) -> (double) job.arrived();
    DispatchRule EDD = (job, now, meanSeconds) -> (double) job.due();
    DispatchRule SPT = (job, now, meanSeconds) -> (double) job.seconds();

    /** An operation in a machine's queue. {@code workAfter} is what its order still needs after it. */
    record Job(long arrived, long due, double weight, long seconds, long setup, long workAfter) {}

    double value(Job job, long now, double meanSeconds);

    /** Apparent Tardiness Cost (Vepsalainen and Morton 1987), with the setup counted as part of the duration. */
    static DispatchRule atc(double lookAhead) {
        return atcWithSetups(lookAhead, Double.POSITIVE_INFINITY);
    }

    /** ATCS at every pair of these settings. */
    static Stream<DispatchRule> atcsGrid(List<Double> lookAheads, List<Double> setupScales) {
        return lookAheads.stream()
                .flatMap(lookAhead -> setupScales.stream().map(scale -> atcWithSetups(lookAhead, scale)));
    }

    /** ATC with a term against setups (Lee, Bhaskaran and Pinedo 1997); its {@code setupScale} is in mean durations. */
    static DispatchRule atcWithSetups(double lookAhead, double setupScale) {
        return (job, now, meanSeconds) -> {
            double seconds = (double) Math.max(1, job.seconds() + job.setup());
            double slack = Math.max(0, (double) (job.due() - now) - seconds - ATC_LEAD * (double) job.workAfter());
            return Math.log(seconds / job.weight())
                    + slack / (lookAhead * meanSeconds)
                    + (double) job.setup() / (setupScale * meanSeconds);
        };
    }
}
