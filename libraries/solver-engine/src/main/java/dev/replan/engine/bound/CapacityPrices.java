package dev.replan.engine.bound;

import dev.replan.engine.problem.MachineGroups;
import dev.replan.engine.problem.Problem;
import java.util.Arrays;

/**
 * A price for each second of each machine group's time, which never rises towards the end of the plan. It is the sum of
 * Lagrange multipliers, one for each rule that a group cannot have done more by the end of a bucket than it had time for.
 */
final class CapacityPrices {
    /** The share of the last direction that a step keeps. */
    private static final double MOMENTUM = 0.5;

    final int bucketSeconds;
    private final int buckets;

    /** By group and bucket. */
    private final double[][] multiplier;

    private final double[][] price;
    private final double[][] priceBefore;
    private final double[][] capacityUntil;
    private final double[][] booked;
    private final double[][] direction;

    CapacityPrices(Problem problem, MachineGroups groups, int length, int buckets) {
        this.buckets = buckets;
        bucketSeconds = 1 + length / buckets;
        int count = groups.machines.length;
        multiplier = new double[count][buckets];
        price = new double[count][buckets + 1];
        priceBefore = new double[count][buckets + 1];
        capacityUntil = new double[count][buckets];
        booked = new double[count][buckets];
        direction = new double[count][buckets];
        for (int group = 0; group < count; group++) {
            for (int machine : groups.machines[group]) {
                for (int bucket = 0; bucket < buckets; bucket++) {
                    capacityUntil[group][bucket] += Math.max(
                            0,
                            problem.machines.calendar[machine].workingTimeAt((bucket + 1) * bucketSeconds)
                                    - problem.machines.freeAt[machine]);
                }
            }
        }
    }

    double between(int group, int from, int until) {
        return before(group, until) - before(group, from);
    }

    /** What all machines' time is worth. */
    double ofAllCapacity() {
        double sum = 0;
        for (int group = 0; group < multiplier.length; group++) {
            for (int bucket = 0; bucket < buckets; bucket++) {
                sum += multiplier[group][bucket] * capacityUntil[group][bucket];
            }
        }
        return sum;
    }

    void book(int group, int from, int until) {
        for (int bucket = from / bucketSeconds; bucket < buckets && bucket * bucketSeconds < until; bucket++) {
            booked[group][bucket] +=
                    Math.min(until, (bucket + 1) * bucketSeconds) - Math.max(from, bucket * bucketSeconds);
        }
    }

    /** A subgradient step: raises the prices where more is booked than fits, by as much as would add {@code gain} to the bound. Clears the bookings. */
    void adjust(double gain) {
        double squares = 0;
        for (int group = 0; group < multiplier.length; group++) {
            double bookedUntil = 0;
            for (int bucket = 0; bucket < buckets; bucket++) {
                bookedUntil += booked[group][bucket];
                double blended = MOMENTUM * direction[group][bucket]
                        + (1 - MOMENTUM) * (bookedUntil - capacityUntil[group][bucket]);
                direction[group][bucket] = multiplier[group][bucket] > 0 ? blended : Math.max(0, blended);
                squares += direction[group][bucket] * direction[group][bucket];
            }
            Arrays.fill(booked[group], 0);
        }
        for (int group = 0; squares > 0 && group < multiplier.length; group++) {
            for (int bucket = buckets - 1; bucket >= 0; bucket--) {
                multiplier[group][bucket] =
                        Math.max(0, multiplier[group][bucket] + gain / squares * direction[group][bucket]);
                price[group][bucket] = price[group][bucket + 1] + multiplier[group][bucket];
            }
            for (int bucket = 0; bucket < buckets; bucket++) {
                priceBefore[group][bucket + 1] = priceBefore[group][bucket] + price[group][bucket] * bucketSeconds;
            }
        }
    }

    private double before(int group, int time) {
        int bucket = Math.min(buckets, time / bucketSeconds);
        return priceBefore[group][bucket] + price[group][bucket] * (time - bucket * bucketSeconds);
    }
}
