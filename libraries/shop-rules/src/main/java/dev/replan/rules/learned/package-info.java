/** Routings with the times that a shop has learned. */
@NullMarked
package dev.replan.rules.learned;

import org.jspecify.annotations.NullMarked;
