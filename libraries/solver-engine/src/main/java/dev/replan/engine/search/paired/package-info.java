/** The makespan search for shops in which an operation takes a machine and one person or tool: dual resource constrained shops. */
@NullMarked
package dev.replan.engine.search.paired;

import org.jspecify.annotations.NullMarked;
