/** What each sheet lists, and its rows as lines of one thing each, whatever its shape. */
@NullMarked
package dev.replan.files.sheet.table;

import org.jspecify.annotations.NullMarked;
