/** The default algorithm: a genetic search that improves every child by local search. */
@NullMarked
package dev.replan.engine.search.genetic;

import org.jspecify.annotations.NullMarked;
