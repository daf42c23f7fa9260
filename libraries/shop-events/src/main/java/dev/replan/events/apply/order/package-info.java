/** Orders and the floor's bookings. A booking goes into its order's log, and the progress is worked out from that log. */
@NullMarked
package dev.replan.events.apply.order;

import org.jspecify.annotations.NullMarked;
