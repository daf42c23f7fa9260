/** Simulated plants that run for weeks, under a dispatching rule or under Replan. They share no timing code with the engine. */
@NullMarked
package dev.replan.bench.floor;

import org.jspecify.annotations.NullMarked;
