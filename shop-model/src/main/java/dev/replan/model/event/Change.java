package dev.replan.model.event;

import org.jspecify.annotations.Nullable;

/** What an event's data asks for. */
interface Change {
    /** Throws {@link InvalidInputException} if the shop cannot take the change. */
    void applyTo(Draft draft);

    /** The order that must have arrived first, if any. */
    default @Nullable String awaitedOrder() {
        return null;
    }
}
