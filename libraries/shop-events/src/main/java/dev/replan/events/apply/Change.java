package dev.replan.events.apply;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What an event's data asks for. */
public interface Change {
    /** Throws {@link InvalidInputException} if the shop cannot take the change. */
    void applyTo(ShopDraft draft);

    /** The orders that must have arrived first. */
    default List<String> awaitedOrders() {
        return List.of();
    }

    /** The product that must have arrived first, if any. */
    default @Nullable String awaitedProduct() {
        return null;
    }
}
