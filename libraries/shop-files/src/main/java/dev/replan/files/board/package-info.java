/** A plan with what is needed to show it: the machines' working time and load. */
@NullMarked
package dev.replan.files.board;

import org.jspecify.annotations.NullMarked;
