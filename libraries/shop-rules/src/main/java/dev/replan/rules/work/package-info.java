/**
 * What there is to plan: the open operations, whom they follow, and what the floor is committed to. It works out no
 * start or end, so the engine and the checker can both build on it.
 */
@NullMarked
package dev.replan.rules.work;

import org.jspecify.annotations.NullMarked;
