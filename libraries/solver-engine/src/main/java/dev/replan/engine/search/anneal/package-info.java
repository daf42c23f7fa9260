/** Simulated annealing, which supports every feature and cost term. */
@NullMarked
package dev.replan.engine.search.anneal;

import org.jspecify.annotations.NullMarked;
