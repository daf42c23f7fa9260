/** The journal of what each event changed, and how one is taken back. */
@NullMarked
package dev.replan.events.apply.undo;

import org.jspecify.annotations.NullMarked;
