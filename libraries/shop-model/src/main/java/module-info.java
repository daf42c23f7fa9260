/* Shops and plans. The module is open, because Jackson reads and writes its records by reflection. */
open module dev.replan.model {
    requires transitive com.fasterxml.jackson.databind;
    requires static transitive org.jspecify;
    requires static org.immutables.value.annotations;

    exports dev.replan.model.json;
    exports dev.replan.model.plan;
    exports dev.replan.model.sample;
    exports dev.replan.model.shop;
    exports dev.replan.model.time;
}
