/** Work that goes by the clock and spans all shops. */
@NullMarked
package dev.replan.instance.upkeep;

import org.jspecify.annotations.NullMarked;
