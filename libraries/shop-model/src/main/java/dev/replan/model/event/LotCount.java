package dev.replan.model.event;

import dev.replan.model.shop.OperationKey;

/**
 * How a lot that is under way has gone so far.
 *
 * @param share of the lot that is made
 * @param pace the working time that this has taken, over what the routing gives for it
 */
public record LotCount(OperationKey lot, String machine, double share, double pace) {}
