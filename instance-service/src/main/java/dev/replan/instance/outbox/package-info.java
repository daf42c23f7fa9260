/** Messages are stored with the change that causes them, and sent to Kafka once that is committed. */
@NullMarked
package dev.replan.instance.outbox;

import org.jspecify.annotations.NullMarked;
