/** Turns CSV, XLSX, XLS and ODS files into grids of cells. */
@NullMarked
package dev.replan.files.sheet.container;

import org.jspecify.annotations.NullMarked;
