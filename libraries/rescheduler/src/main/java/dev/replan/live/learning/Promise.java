package dev.replan.live.learning;

import java.time.Instant;

/** The first {@code endP80} that an open order was given. */
public record Promise(String order, Instant endP80) {}
