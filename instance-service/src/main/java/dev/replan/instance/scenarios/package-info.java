/** Changes that planners collect under a name, and plan without touching the shop. */
@NullMarked
package dev.replan.instance.scenarios;

import org.jspecify.annotations.NullMarked;
