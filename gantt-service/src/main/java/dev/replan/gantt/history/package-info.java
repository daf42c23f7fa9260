/** The plans that were published. */
@NullMarked
package dev.replan.gantt.history;

import org.jspecify.annotations.NullMarked;
