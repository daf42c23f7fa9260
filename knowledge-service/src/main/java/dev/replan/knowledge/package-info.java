/** Learns from final plans, and adds seeds from the nearest past cases to each request for a search. */
@NullMarked
package dev.replan.knowledge;

import org.jspecify.annotations.NullMarked;
