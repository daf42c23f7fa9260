package dev.replan.engine.problem;

import static java.util.Objects.requireNonNull;

import dev.replan.model.shop.Amounts;
import dev.replan.model.shop.Durations;
import dev.replan.model.shop.Material;
import dev.replan.rules.work.Lot;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The materials of a {@link Problem}, numbered as in the shop. Amounts are in millionths. */
public final class Materials {
    public static final int NO_LEAD_TIME = Integer.MAX_VALUE;

    /** So much of one material. */
    public record Amount(int material, long millionths) {}

    /** Stock, a receipt or the output of running work. */
    public record Supply(int material, int at, long millionths) {}

    private static final Amount[] NONE = new Amount[0];

    public final int count;

    /** By material: from when any quantity can be had. */
    public final int[] leadTime;

    public final List<Supply> supplies = new ArrayList<>();

    /** By material: the sum of its supplies. */
    public final long[] supplied;

    /** By material: whether an unstarted operation makes it. */
    public final boolean[] isMade;

    /** By operation. */
    public final Amount[][] consumes;

    public final Amount[][] produces;

    private final Map<String, Integer> numbers = new HashMap<>();

    Materials(ShopMapping mapping) {
        List<Material> all = mapping.shop().materials();
        count = all.size();
        leadTime = new int[count];
        supplied = new long[count];
        isMade = new boolean[count];
        for (Material material : all) {
            int number = numbers.size();
            numbers.put(material.id(), number);
            leadTime[number] =
                    material.leadTime() == null ? NO_LEAD_TIME : (int) Durations.wholeSeconds(material.leadTime());
            supply(number, 0, Amounts.fixed(material.stock()));
            material.receipts()
                    .forEach(receipt -> supply(
                            number,
                            Math.max(0, mapping.seconds(receipt.at().getEpochSecond())),
                            Amounts.fixed(receipt.quantity())));
        }
        for (ShopMapping.Running running : mapping.running()) {
            for (Amount output : amounts(running.operation().lot().produces())) {
                supply(output.material(), running.arrival(), output.millionths());
            }
        }
        consumes = mapping.operations().stream()
                .map(operation -> amounts(operation.lot().consumes()))
                .toArray(Amount[][]::new);
        produces = mapping.operations().stream()
                .map(operation -> amounts(operation.lot().produces()))
                .toArray(Amount[][]::new);
        for (Amount[] outputs : produces) {
            for (Amount output : outputs) {
                isMade[output.material()] = true;
            }
        }
    }

    public boolean anyIsMade() {
        return IntStream.range(0, count).anyMatch(material -> isMade[material]);
    }

    private void supply(int material, int at, long millionths) {
        supplies.add(new Supply(material, at, millionths));
        supplied[material] += millionths;
    }

    /** A removed material that is still made is left out. */
    private Amount[] amounts(List<Lot.Amount> amounts) {
        return amounts.isEmpty()
                ? NONE
                : amounts.stream()
                        .filter(amount -> numbers.containsKey(amount.material()))
                        .map(amount -> new Amount(requireNonNull(numbers.get(amount.material())), amount.millionths()))
                        .toArray(Amount[]::new);
    }
}
