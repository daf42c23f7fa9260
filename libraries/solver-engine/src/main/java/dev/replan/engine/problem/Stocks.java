package dev.replan.engine.problem;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.Collectors;

/** The bought materials of which there is not enough now for all operations. Amounts are in millionths. */
public final class Stocks {
    /** By operation: what it takes of those. */
    public final Materials.Amount[][] consumes;

    private final int[] leadTime;

    /** By material: when its supplies come, and their sum so far. */
    private final int[][] times;

    private final long[][] supplied;

    Stocks(Materials materials) {
        leadTime = materials.leadTime;
        times = new int[materials.count][];
        supplied = new long[materials.count][];
        materials.supplies.stream()
                .sorted(Comparator.comparingInt(Materials.Supply::at))
                .collect(Collectors.groupingBy(Materials.Supply::material))
                .forEach((material, supplies) -> {
                    times[material] =
                            supplies.stream().mapToInt(Materials.Supply::at).toArray();
                    supplied[material] = supplies.stream()
                            .mapToLong(Materials.Supply::millionths)
                            .toArray();
                    Arrays.parallelPrefix(supplied[material], Long::sum);
                });
        long[] wanted = new long[materials.count];
        Arrays.stream(materials.consumes)
                .flatMap(Arrays::stream)
                .forEach(amount -> wanted[amount.material()] += amount.millionths());
        consumes = Arrays.stream(materials.consumes)
                .map(amounts -> Arrays.stream(amounts)
                        .filter(amount -> !materials.isMade[amount.material()]
                                && readyAt(amount.material(), wanted[amount.material()]) > 0)
                        .toArray(Materials.Amount[]::new))
                .toArray(Materials.Amount[][]::new);
    }

    boolean anyIsShort() {
        return Arrays.stream(consumes).anyMatch(amounts -> amounts.length > 0);
    }

    /** From when so much of a material has come in all, or can have been bought. */
    public int readyAt(int material, long millionths) {
        long[] sums = supplied[material];
        int supply = 0;
        while (supply < sums.length - 1 && sums[supply] < millionths) {
            supply++;
        }
        boolean mustBuy = sums[supply] < millionths && leadTime[material] != Materials.NO_LEAD_TIME;
        return Math.min(
                Problem.LATEST, mustBuy ? leadTime[material] : Math.min(leadTime[material], times[material][supply]));
    }
}
