package dev.replan.events.apply.worked;

import java.time.Instant;

/** A stretch for which a step had a machine. Its seconds are working time, without closed time and downtime. */
public record Stint(String machine, Instant from, Instant until, long setupSeconds, long runSeconds) {}
