/* Shops, events and plans. The module is open, because Jackson reads and writes its records by reflection. */
open module dev.replan.model {
    requires transitive com.fasterxml.jackson.databind;
    requires static transitive org.jspecify;
    requires static org.immutables.value.annotations;

    exports dev.replan.model.board;
    exports dev.replan.model.change;
    exports dev.replan.model.check;
    exports dev.replan.model.event;
    exports dev.replan.model.json;
    exports dev.replan.model.message;
    exports dev.replan.model.plan;
    exports dev.replan.model.sample;
    exports dev.replan.model.shop;
    exports dev.replan.model.time;
    exports dev.replan.model.work;
}
