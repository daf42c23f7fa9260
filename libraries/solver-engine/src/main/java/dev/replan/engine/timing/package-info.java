/** Times the operations of a shop that has machines alone, in a graph of their sequences. The package below times any other shop. */
@NullMarked
package dev.replan.engine.timing;

import org.jspecify.annotations.NullMarked;
