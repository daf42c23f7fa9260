package dev.replan.bench.floor;

import java.time.Duration;

/**
 * How much a simulated shop searches.
 *
 * @param interval the least working time from one search to the next
 * @param iterations of each search
 */
public record SearchEffort(Duration interval, long iterations) {}
