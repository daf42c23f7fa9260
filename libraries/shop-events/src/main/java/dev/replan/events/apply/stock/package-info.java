/** Counts, deliveries, and what work consumes and produces. */
@NullMarked
package dev.replan.events.apply.stock;

import org.jspecify.annotations.NullMarked;
