package dev.replan.model.json;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.replan.model.shop.Pin;
import dev.replan.model.shop.Required;

/** One of an order's {@code pins} in a shop file. */
public record PinEntry(
        @Required String operation, @JsonUnwrapped Pin pin) {}
