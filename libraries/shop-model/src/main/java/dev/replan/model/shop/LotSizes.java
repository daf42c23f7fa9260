package dev.replan.model.shop;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How an order's units pass through its routing. Where branches join, the smallest number goes on.
 *
 * @param byStep the units that reach each step
 * @param delivered the units that leave the last steps, if no more are scrapped
 */
public record LotSizes(Map<String, BigDecimal> byStep, BigDecimal delivered) {
    /** {@code progress} is asked once for each step, after those before it, with the units that reach it. */
    public static LotSizes of(
            List<Operation> routing, BigDecimal quantity, BiFunction<String, BigDecimal, @Nullable Progress> progress) {
        Precedence precedence = Precedence.ofOperations(routing);
        Map<String, BigDecimal> byStep = new HashMap<>();
        BigDecimal[] passedOn = new BigDecimal[routing.size()];
        BitSet followed = new BitSet();
        for (int position : precedence.sorted()) {
            BigDecimal lot = null;
            for (int predecessor : precedence.predecessors(position)) {
                lot = lot == null ? passedOn[predecessor] : lot.min(passedOn[predecessor]);
                followed.set(predecessor);
            }
            lot = requireNonNullElse(lot, quantity);
            String step = routing.get(position).id();
            byStep.put(step, lot);
            passedOn[position] = passedOn(progress.apply(step, lot), lot);
        }
        return new LotSizes(
                byStep,
                IntStream.range(0, routing.size())
                        .filter(position -> !followed.get(position))
                        .mapToObj(position -> passedOn[position])
                        .min(Comparator.naturalOrder())
                        .orElse(quantity));
    }

    /** The good units that a step gives to the next ones, if it scraps no more of its lot. */
    public static BigDecimal passedOn(@Nullable Progress progress, BigDecimal lot) {
        if (progress == null) {
            return lot;
        }
        if (progress.status() == Progress.Status.COMPLETED) {
            return requireNonNullElse(progress.quantityDone(), lot);
        }
        BigDecimal taken = BigDecimal.ZERO;
        BigDecimal scrapped = BigDecimal.ZERO;
        for (Progress.Part part : progress.parts()) {
            taken = taken.add(part.quantity());
            if (part.progress().status() == Progress.Status.COMPLETED) {
                scrapped = scrapped.add(part.quantity().subtract(part.made()));
            }
        }
        return lot.min(lot.max(taken).subtract(scrapped));
    }

    /** The units that an order lacks because of scrap, less those that have been added to replace it. */
    public BigDecimal shortOf(BigDecimal quantity, BigDecimal remade) {
        return quantity.subtract(delivered).subtract(remade).max(BigDecimal.ZERO);
    }

    /** The units that have been added to an order with this progress to replace scrap. */
    public static BigDecimal remadeIn(Map<String, Progress> progress) {
        return progress.values().stream()
                .map(Progress::remade)
                .filter(Objects::nonNull)
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }
}
