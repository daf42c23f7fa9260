/** Plays a shop forward with times that vary, machines that fail and orders that arrive, as its history has had them. */
@NullMarked
package dev.replan.engine.forecast;

import org.jspecify.annotations.NullMarked;
