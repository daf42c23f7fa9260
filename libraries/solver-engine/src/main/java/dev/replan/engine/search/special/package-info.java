/**
 * Searches on simpler models of the shop, which its structure switches on. They decide about whole orders, and so get far in
 * few steps. The timing core turns each result into a valid solution, which the local search then finishes.
 */
@NullMarked
package dev.replan.engine.search.special;

import org.jspecify.annotations.NullMarked;
