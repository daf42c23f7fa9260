package dev.replan.access;

import dev.replan.model.shop.Labelled;

/** What a user is allowed to do. */
public enum Role implements Labelled {
    VIEWER,
    PLANNER,
    ADMIN,

    /** May only use the floor's terminal. */
    TERMINAL;

    /** An admin is a planner too, and a planner is a viewer and may use the terminal. */
    public boolean includes(Role other) {
        return switch (this) {
            case ADMIN -> true;
            case PLANNER -> other != ADMIN;
            case VIEWER, TERMINAL -> other == this;
        };
    }
}
