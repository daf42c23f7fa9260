/** Reads a log of past work. */
@NullMarked
package dev.replan.files.sheet.history;

import org.jspecify.annotations.NullMarked;
