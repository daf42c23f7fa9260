/**
 * The plan checker. It has its own reading of calendars and shares no timing code with the engine, so that it can catch
 * the engine's mistakes.
 */
@NullMarked
package dev.replan.model.check;

import org.jspecify.annotations.NullMarked;
