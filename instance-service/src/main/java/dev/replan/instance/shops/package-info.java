/** The stored shops, and the transactions that change them. */
@NullMarked
package dev.replan.instance.shops;

import org.jspecify.annotations.NullMarked;
