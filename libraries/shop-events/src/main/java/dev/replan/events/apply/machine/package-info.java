/** Breakdowns, repairs and absences, and what each machine is set up for. */
@NullMarked
package dev.replan.events.apply.machine;

import org.jspecify.annotations.NullMarked;
