/** Reads one cell as a number, a duration, a date, a status or a list. */
@NullMarked
package dev.replan.files.sheet.cell;

import org.jspecify.annotations.NullMarked;
