/** Events from Kafka: applied once, held until their order arrives, or rejected with a reason. */
@NullMarked
package dev.replan.instance.events;

import org.jspecify.annotations.NullMarked;
