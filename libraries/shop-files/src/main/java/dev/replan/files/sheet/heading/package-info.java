/** What a heading means. A new column begins in {@link dev.replan.files.sheet.heading.Column}. */
@NullMarked
package dev.replan.files.sheet.heading;

import org.jspecify.annotations.NullMarked;
