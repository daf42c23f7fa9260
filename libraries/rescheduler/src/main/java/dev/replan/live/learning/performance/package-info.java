/** Adds up what a shop has delivered, and how closely it has followed its plans. */
@NullMarked
package dev.replan.live.learning.performance;

import org.jspecify.annotations.NullMarked;
