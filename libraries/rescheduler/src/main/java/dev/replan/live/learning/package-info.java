/** What a live shop learns from its floor's reports, and how it has performed. */
@NullMarked
package dev.replan.live.learning;

import org.jspecify.annotations.NullMarked;
