/** The planner's page, and what it reads. */
@NullMarked
package dev.replan.gantt;

import org.jspecify.annotations.NullMarked;
