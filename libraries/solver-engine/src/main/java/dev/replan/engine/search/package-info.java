/** What the memetic algorithm asks of a local search. */
@NullMarked
package dev.replan.engine.search;

import org.jspecify.annotations.NullMarked;
