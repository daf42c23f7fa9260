package dev.replan.model.shop;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A planner's wish that an operation run on this machine and, if given, start at this time. */
public record Pin(@Required String machine, @Nullable Instant start) {}
