/* The open work of a shop, and the plan checker. Only PlanChecker is API; the rest is exported for the engine. */
open module dev.replan.rules {
    requires transitive dev.replan.model;

    exports dev.replan.model.check;
    exports dev.replan.rules.learned;
    exports dev.replan.rules.time;
    exports dev.replan.rules.work;
}
