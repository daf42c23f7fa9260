/** The Kafka topics, and the messages that the services send each other. */
@NullMarked
package dev.replan.events.message;

import org.jspecify.annotations.NullMarked;
