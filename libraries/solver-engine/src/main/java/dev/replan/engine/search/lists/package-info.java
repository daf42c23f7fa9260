/** Simulated annealing on priority lists, for shops with people, tools, materials, batches or rules of flow. */
@NullMarked
package dev.replan.engine.search.lists;

import org.jspecify.annotations.NullMarked;
