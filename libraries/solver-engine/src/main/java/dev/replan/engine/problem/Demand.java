package dev.replan.engine.problem;

import dev.replan.model.shop.Need;

/** A need as numbers: so much of any of these resources, during an operation's setup, its run or both. */
public final class Demand {
    public static final Demand[] NONE = new Demand[0];

    public final Need need;

    /** Equal for all needs that give the same id or skill. */
    public final int name;

    /** Those that other work needs least come first. */
    public final int[] candidates;

    public final long amount;
    public final boolean duringSetup;
    public final boolean duringRun;

    Demand(Need need, int name, int[] candidates) {
        this.need = need;
        this.name = name;
        this.candidates = candidates;
        amount = need.fixedAmount();
        duringSetup = need.duringSetup();
        duringRun = need.duringRun();
    }

    /** Whether both hold in the same part of an operation. */
    public boolean overlaps(Demand other) {
        return (duringSetup && other.duringSetup) || (duringRun && other.duringRun);
    }
}
