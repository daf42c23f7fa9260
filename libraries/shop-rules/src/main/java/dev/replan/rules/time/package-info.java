/** The working time of calendars, as the open work asks for it. */
@NullMarked
package dev.replan.rules.time;

import org.jspecify.annotations.NullMarked;
