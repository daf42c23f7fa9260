/** Fits run and setup times to the work that the floor has completed. */
@NullMarked
package dev.replan.live.learning.times;

import org.jspecify.annotations.NullMarked;
