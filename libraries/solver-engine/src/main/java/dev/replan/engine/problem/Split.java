package dev.replan.engine.problem;

import static java.util.Objects.requireNonNullElse;

import dev.replan.model.shop.Allocation;
import dev.replan.model.shop.Progress;
import dev.replan.rules.work.OpenOperation;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** A lot divided among several machines. */
public record Split(List<Part> parts) {
    /** A part as an earlier plan had it. */
    public record Stated(String machine, Allocation allocation) {}

    /** Is absent unless the parts are a valid split of the operation's lot. */
    public static Optional<Split> of(Problem problem, int operation, List<Part> parts) {
        OpenOperation open = problem.mapping.operations().get(operation);
        boolean valid = problem.maySplit[operation]
                && parts.size() > 1
                && parts.stream()
                                .map(Part::units)
                                .reduce(BigDecimal.ZERO, BigDecimal::add)
                                .compareTo(open.lot().units())
                        == 0
                && parts.stream()
                        .allMatch(part ->
                                part.units().compareTo(open.operation().minSplitQuantity()) >= 0 && part.seconds() > 0)
                && parts.stream()
                                .filter(part ->
                                        part.units().stripTrailingZeros().scale() > 0)
                                .count()
                        <= 1
                && parts.stream()
                                .map(part -> problem.mapping
                                        .choices()
                                        .get(part.mode())
                                        .machine()
                                        .id())
                                .distinct()
                                .count()
                        == parts.size();
        return valid ? Optional.of(new Split(List.copyOf(parts))) : Optional.empty();
    }

    /** The split of an earlier plan, if it still holds. */
    public static Optional<Split> restored(Problem problem, int operation, List<Stated> stated) {
        List<Part> parts = new ArrayList<>();
        for (Stated each : stated) {
            int mode =
                    problem.modeOn(operation, each.machine(), each.allocation().option());
            BigDecimal units = each.allocation().quantity();
            if (mode == Problem.NO_MODE || units == null || units.signum() == 0) {
                return Optional.empty();
            }
            parts.add(Part.of(problem, operation, mode, units));
        }
        return of(problem, operation, parts);
    }

    /** Of an earlier plan's entries for an operation, those that the floor has not begun since. */
    public static <T> List<T> notBegun(OpenOperation operation, List<T> entries, Function<T, Stated> stated) {
        Progress progress =
                operation.order().progress().get(operation.operation().id());
        BigDecimal surplus = entries.stream()
                .map(entry ->
                        requireNonNullElse(stated.apply(entry).allocation().quantity(), BigDecimal.ZERO))
                .reduce(operation.lot().units().negate(), BigDecimal::add);
        List<T> left = new ArrayList<>(entries);
        for (Progress.Part begun : progress == null ? List.<Progress.Part>of() : progress.parts()) {
            Optional<T> entry = left.stream()
                    .filter(each ->
                            stated.apply(each).machine().equals(begun.progress().machine()))
                    .findFirst();
            if (surplus.signum() > 0 && entry.isPresent()) {
                left.remove(entry.get());
                surplus = surplus.subtract(requireNonNullElse(
                        stated.apply(entry.get()).allocation().quantity(), BigDecimal.ZERO));
            }
        }
        return left;
    }
}
