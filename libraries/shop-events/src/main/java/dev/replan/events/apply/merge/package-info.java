/** Syncs, imports and edits, which change only what their writer has changed. */
@NullMarked
package dev.replan.events.apply.merge;

import org.jspecify.annotations.NullMarked;
