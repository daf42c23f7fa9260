/** Changes to a shop, field by field: what differs between two descriptions, and how that is merged into a third. */
@NullMarked
package dev.replan.events.change;

import org.jspecify.annotations.NullMarked;
