/** The time that completed steps have really taken, from their bookings or from a history. */
@NullMarked
package dev.replan.events.apply.worked;

import org.jspecify.annotations.NullMarked;
