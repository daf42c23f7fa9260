package dev.replan.engine.timing.list;

import dev.replan.engine.problem.Problem;

/**
 * For each operation of a schedule, the rule that sets its start and the operation that it waits for. Critical paths
 * follow these.
 */
public final class Bindings {
    /** The rule that keeps an operation from starting sooner. */
    public enum Rule {
        /** It starts as soon as its release and its predecessors allow. */
        PRECEDENCE,
        /** It waits for its machine to be free, set up, or open for long enough. */
        MACHINE
    }

    private final Rule[] rule;
    private final int[] waitsFor;

    public Bindings(Problem problem) {
        rule = new Rule[problem.size];
        waitsFor = new int[problem.size];
    }

    public Rule rule(int operation) {
        return rule[operation];
    }

    /** The operation whose end sets this one's start. It is the sentinel if a release or running work does. */
    public int waitsFor(int operation) {
        return waitsFor[operation];
    }

    public void set(int operation, Rule binding, int other) {
        rule[operation] = binding;
        waitsFor[operation] = other;
    }
}
