/** The HTTP routes. Whatever changes a shop becomes an event on Kafka, like any other. */
@NullMarked
package dev.replan.instance.http;

import org.jspecify.annotations.NullMarked;
