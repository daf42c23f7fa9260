/** Tabu search for textbook shops, in which only the makespan counts. */
@NullMarked
package dev.replan.engine.search.tabu;

import org.jspecify.annotations.NullMarked;
