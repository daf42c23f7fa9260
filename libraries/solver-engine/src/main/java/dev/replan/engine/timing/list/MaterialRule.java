package dev.replan.engine.timing.list;

import dev.replan.engine.problem.Materials;
import dev.replan.engine.problem.Problem;
import java.util.Arrays;

/** An operation starts only when taking its materials leaves enough for all that is placed, then and later. */
public final class MaterialRule {
    private final Problem problem;
    private final Materials materials;

    /** By material: the stock with its sign turned, so that too little of it is a level above a limit. */
    private final Profile[] deficit;

    /** By material: what the members of a batch need together. */
    private final long[] wanted;

    public MaterialRule(Problem problem) {
        this.problem = problem;
        materials = problem.materials;
        deficit = new Profile[materials.count];
        Arrays.setAll(deficit, material -> new Profile());
        wanted = new long[materials.count];
    }

    public void clear() {
        for (Profile profile : deficit) {
            profile.clear();
        }
        for (Materials.Supply supply : materials.supplies) {
            deficit[supply.material()].add(supply.at(), Profile.FOREVER, -supply.millionths());
        }
    }

    /** For operations that start together. */
    int readyAt(int[] operations, int from, int count) {
        for (int i = from; i < from + count; i++) {
            for (Materials.Amount amount : materials.consumes[operations[i]]) {
                wanted[amount.material()] += amount.millionths();
            }
        }
        int ready = 0;
        for (int i = from; i < from + count; i++) {
            for (Materials.Amount amount : materials.consumes[operations[i]]) {
                ready = Math.max(ready, readyAt(amount.material(), wanted[amount.material()]));
                wanted[amount.material()] = 0;
            }
        }
        return ready;
    }

    int readyAt(int operation) {
        int ready = 0;
        for (Materials.Amount amount : materials.consumes[operation]) {
            ready = Math.max(ready, readyAt(amount.material(), amount.millionths()));
        }
        return ready;
    }

    /** Is 0 while the work that makes the material is not placed. A {@link ListOrder} never lets that happen. */
    public int readyAt(int material, long millionths) {
        int leadTime = materials.leadTime[material];
        int ready = millionths == 0 ? 0 : Math.min(leadTime, deficit[material].lastAbove(0, leadTime, -millionths));
        return ready == Profile.FOREVER ? 0 : Math.min(ready, Problem.LATEST);
    }

    /** As {@link #readyAt(int, long)}, for a quantity that is booked already, from {@code start} on. */
    int readyBefore(int material, long millionths, int start) {
        int limit = Math.min(start, materials.leadTime[material]);
        return millionths == 0 ? 0 : Math.min(limit, deficit[material].lastAbove(0, limit, -millionths));
    }

    /** Books an operation with a sign of 1, and takes it back with -1. */
    void book(int operation, int start, int end, int sign) {
        for (Materials.Amount amount : materials.consumes[operation]) {
            deficit[amount.material()].add(start, Profile.FOREVER, sign * amount.millionths());
        }
        for (Materials.Amount amount : materials.produces[operation]) {
            deficit[amount.material()].add(
                    Math.min(end + problem.lag[operation], Problem.LATEST),
                    Profile.FOREVER,
                    -sign * amount.millionths());
        }
    }
}
