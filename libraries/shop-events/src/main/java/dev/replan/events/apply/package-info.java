/** How an event changes a shop. {@link dev.replan.events.apply.Events} applies one to a draft of the state, and each package below handles one kind. */
@NullMarked
package dev.replan.events.apply;

import org.jspecify.annotations.NullMarked;
