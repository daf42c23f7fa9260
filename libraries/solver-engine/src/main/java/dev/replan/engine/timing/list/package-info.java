/** The list scheduler. It places operations one by one from a priority list, and keeps every rule: people, tools, materials, batches and waits. */
@NullMarked
package dev.replan.engine.timing.list;

import org.jspecify.annotations.NullMarked;
