/** Rewrites a frePPLe workbook as Replan's own sheets. */
@NullMarked
package dev.replan.files.sheet.frepple;

import org.jspecify.annotations.NullMarked;
