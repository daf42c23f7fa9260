package dev.replan.events.message;

import dev.replan.model.plan.Sequencing;
import dev.replan.model.shop.Shop;

/** A shop and the final plan that a search led to, for knowledge-service to learn from. */
public record SolveResult(Shop shop, Sequencing sequencing) {}
