package dev.replan.bench.floor;

import dev.replan.model.shop.Labelled;
import java.util.SplittableRandom;

/** The kinds of simulated plant. Each stream draws its own plant of the kind. */
public enum PlantKind implements Labelled {
    /** Ten machines around the clock, with orders that are all different and times that are exact. */
    TEXTBOOK,
    /** Two shifts, groups of unequal machines, setups between families, repeated products and noisy times. */
    MACHINING,
    /** The same, with fewer setters and operators than machines. */
    STAFFED,
    /** As {@link #MACHINING}, but each step of a routing is wrong by up to 40%, either way. */
    MISJUDGED;

    public Plant draw(int orders, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return this == TEXTBOOK
                ? TextbookPlants.draw(orders, random)
                : new MachiningPlants(this == STAFFED, this == MISJUDGED, random).draw(orders);
    }
}
