package dev.replan.events.envelope;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.replan.model.shop.Labelled;
import java.util.Locale;

/** The events that Replan understands. */
public enum EventType implements Labelled {
    SHOP_CONFIGURED,
    SHOP_DELETED,
    MACHINE_REMOVED,
    PRODUCT_REMOVED,
    ORDER_PLACED,
    ORDER_CHANGED,
    ORDER_CANCELLED,
    ORDER_HELD,
    ORDER_RELEASED,
    MACHINE_DOWN,
    MACHINE_UP,
    SETUP_STARTED,
    OPERATION_STARTED,
    OPERATION_PROGRESSED,
    OPERATION_ABORTED,
    OPERATION_COMPLETED,
    OPERATION_PINNED,
    OPERATION_UNPINNED,
    OPERATION_PAUSED,
    OPERATION_RESUMED,
    ORDER_COMPLETED,
    RESOURCE_DOWN,
    RESOURCE_UP,
    RESOURCE_REMOVED,
    MATERIAL_COUNTED,
    MATERIAL_EXPECTED,
    MATERIAL_RECEIVED,
    MATERIAL_REMOVED,
    HISTORY_RECORDED,
    ORDER_REOPENED,
    CALENDAR_REMOVED,
    EVENT_WITHDRAWN;

    @JsonValue
    @Override
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '.');
    }

    /** Whether it books work on an operation. */
    public boolean isBooking() {
        return switch (this) {
            case SETUP_STARTED,
                    OPERATION_STARTED,
                    OPERATION_PROGRESSED,
                    OPERATION_PAUSED,
                    OPERATION_RESUMED,
                    OPERATION_ABORTED,
                    OPERATION_COMPLETED -> true;
            default -> false;
        };
    }
}
