package dev.replan.model.json;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.replan.model.shop.Pin;
import dev.replan.model.shop.Required;

/** A pin as a shop file lists it, with the id of its operation. */
public record PinEntry(
        @Required String operation, @JsonUnwrapped Pin pin) {}
