/** Events as they are sent: their envelopes, types and topics. */
@NullMarked
package dev.replan.events.envelope;

import org.jspecify.annotations.NullMarked;
