/** Runs searches for the requests on Kafka, and streams their proposals back. */
@NullMarked
package dev.replan.solver;

import org.jspecify.annotations.NullMarked;
