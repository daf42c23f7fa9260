package dev.replan.live;

/** The engine failed, or made a plan that the checker refuses. It is Replan's fault, and never that of an event. */
public final class PlanningFault extends IllegalStateException {
    private static final long serialVersionUID = 1;

    PlanningFault(String message) {
        super(message);
    }

    PlanningFault(RuntimeException cause) {
        super("The engine failed: " + cause, cause);
    }
}
