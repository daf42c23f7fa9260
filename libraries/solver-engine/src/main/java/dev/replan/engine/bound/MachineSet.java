package dev.replan.engine.bound;

import dev.replan.engine.problem.Feature;
import dev.replan.engine.problem.Problem;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** A set of machine numbers that can be a map's key. */
final class MachineSet {
    private final int[] sorted;

    /** Has the bit of each machine's number modulo 64, which shows at once that most sets are no subsets. */
    private long signature;

    private MachineSet(int[] sorted) {
        this.sorted = sorted;
        for (int machine : sorted) {
            signature |= 1L << machine;
        }
    }

    /** The machines that can run an operation. */
    static MachineSet of(Problem problem, int operation) {
        int[] machines =
                Arrays.copyOfRange(problem.modeMachine, problem.firstMode[operation], problem.firstMode[operation + 1]);
        Arrays.sort(machines);
        return new MachineSet(
                problem.uses(Feature.PEOPLE_AND_TOOLS)
                        ? Arrays.stream(machines).distinct().toArray()
                        : machines);
    }

    static MachineSet union(Collection<MachineSet> sets) {
        BitSet all = new BitSet();
        for (MachineSet set : sets) {
            for (int machine : set.sorted) {
                all.set(machine);
            }
        }
        return new MachineSet(all.stream().toArray());
    }

    int size() {
        return sorted.length;
    }

    int machine(int position) {
        return sorted[position];
    }

    boolean containsAll(MachineSet other) {
        if ((other.signature & ~signature) != 0) {
            return false;
        }
        for (int machine : other.sorted) {
            if (Arrays.binarySearch(sorted, machine) < 0) {
                return false;
            }
        }
        return true;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof MachineSet set && Arrays.equals(sorted, set.sorted);
    }

    @Override
    public int hashCode() {
        int hash = 0;
        for (int machine : sorted) {
            // With the usual multiplier of 31, sets of small numbers collide in their hundreds.
            hash = (hash + machine + 1) * 0x9E3779B1;
        }
        return hash;
    }
}
