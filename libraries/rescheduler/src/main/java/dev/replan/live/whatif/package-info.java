/** Plans changes on a copy of a shop, for quotes and scenarios. */
@NullMarked
package dev.replan.live.whatif;

import org.jspecify.annotations.NullMarked;
