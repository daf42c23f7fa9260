/** The cases in PostgreSQL. */
@NullMarked
package dev.replan.knowledge.store;

import org.jspecify.annotations.NullMarked;
