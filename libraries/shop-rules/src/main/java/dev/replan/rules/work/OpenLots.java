package dev.replan.rules.work;

import static java.util.Objects.requireNonNull;

import dev.replan.model.shop.MaterialUse;
import dev.replan.model.shop.Operation;
import dev.replan.model.shop.Progress;
import dev.replan.model.shop.StockEffect;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Divides what is left of an operation into lots: one, or for a split lot each part that is under way and then the rest. */
final class OpenLots {
    private OpenLots() {}

    static List<Lot> of(
            Operation operation, @Nullable Progress progress, BigDecimal units, Predicate<String> machineExists) {
        if (progress != null && progress.status() == Progress.Status.COMPLETED) {
            return List.of();
        }
        if (progress == null || progress.parts().isEmpty()) {
            BigDecimal made = unitsBeforeSplitRest(operation, progress, units);
            return List.of(new Lot(
                    units.subtract(made),
                    null,
                    made.signum() > 0,
                    amounts(
                            operation.consumes(),
                            use -> use.forLot(units) - StockEffect.consumed(use, progress, units)),
                    amounts(operation.produces(), use -> use.forLot(units))));
        }
        List<Progress.Part> underWay = progress.parts().stream()
                .filter(part -> goesOn(part.progress(), machineExists))
                .toList();
        List<Progress.Part> completed = progress.parts().stream()
                .filter(part -> part.progress().status() == Progress.Status.COMPLETED)
                .toList();
        BigDecimal rest = Stream.concat(underWay.stream(), completed.stream())
                .map(Progress.Part::quantity)
                .reduce(units, BigDecimal::subtract);
        boolean takesFixed = progress.onEachMachine().stream().allMatch(part -> part.status() == Progress.Status.SETUP);
        boolean yieldsFixed = operation.minSplitQuantity() != null || completed.isEmpty();
        int count = underWay.size() + (rest.signum() > 0 ? 1 : 0);
        List<Lot> lots = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Progress part = i < underWay.size() ? underWay.get(i).progress() : null;
            BigDecimal size = part == null ? rest : underWay.get(i).quantity();
            boolean hasMaterial = part != null && part.status() != Progress.Status.SETUP;
            lots.add(new Lot(
                    size,
                    part,
                    true,
                    hasMaterial ? List.of() : amounts(operation.consumes(), size, takesFixed && i == 0),
                    amounts(
                            operation.produces(),
                            size,
                            yieldsFixed && i == (operation.minSplitQuantity() == null ? 0 : count - 1))));
        }
        return lots;
    }

    /** The units that were counted before an abort, where the rest is a lot of its own because it may be split. */
    private static BigDecimal unitsBeforeSplitRest(Operation operation, @Nullable Progress progress, BigDecimal units) {
        return progress != null
                        && progress.status() == Progress.Status.ABORTED
                        && progress.remaining() == null
                        && progress.quantityDone() != null
                        && progress.quantityDone().compareTo(units) < 0
                        && operation.minSplitQuantity() != null
                        && operation.options().stream()
                                .noneMatch(option -> option.perUnit().isZero())
                ? progress.quantityDone()
                : BigDecimal.ZERO;
    }

    private static List<Lot.Amount> amounts(List<MaterialUse> uses, BigDecimal units, boolean withFixed) {
        return amounts(uses, use -> withFixed ? use.forLot(units) : use.forUnits(units));
    }

    private static boolean goesOn(Progress part, Predicate<String> machineExists) {
        return part.status() == Progress.Status.RUNNING
                || (part.underWay() && machineExists.test(requireNonNull(part.machine())));
    }

    private static List<Lot.Amount> amounts(List<MaterialUse> uses, ToLongFunction<MaterialUse> millionths) {
        return uses.isEmpty()
                ? List.of()
                : uses.stream()
                        .map(use -> new Lot.Amount(use.material(), millionths.applyAsLong(use)))
                        .filter(amount -> amount.millionths() > 0)
                        .toList();
    }
}
