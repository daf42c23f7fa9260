/** What would make a late order end sooner. */
@NullMarked
package dev.replan.live.remedy;

import org.jspecify.annotations.NullMarked;
