/** How the services send and read Kafka records, whatever their size, and how they tell that they still do. */
@NullMarked
package dev.replan.service.kafka;

import org.jspecify.annotations.NullMarked;
