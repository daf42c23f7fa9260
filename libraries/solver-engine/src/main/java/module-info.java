/* Plans shops. Only the top package is API: everything below it may change in any release. */
module dev.replan.engine {
    requires transitive dev.replan.rules;

    exports dev.replan.engine;
}
