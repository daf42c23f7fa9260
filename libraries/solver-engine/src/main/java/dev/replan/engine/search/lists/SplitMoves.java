package dev.replan.engine.search.lists;

import static java.util.Objects.requireNonNull;

import dev.replan.engine.problem.Part;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.problem.Split;
import dev.replan.engine.solution.Allocations;
import dev.replan.rules.work.OpenOperation;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Splits a lot among machines, moves units between its parts, or joins them again. */
final class SplitMoves {
    private final Problem problem;
    private final int[] splittable;

    SplitMoves(Problem problem) {
        this.problem = problem;
        splittable = IntStream.range(0, problem.size).filter(this::isFree).toArray();
    }

    /** Takes the drawn operation if it may be split, and otherwise any that may. */
    boolean makeRandomMove(PriorityList list, int drawn, SplittableRandom random) {
        if (splittable.length == 0) {
            return false;
        }
        int operation = isFree(drawn) ? drawn : splittable[random.nextInt(splittable.length)];
        Split old = list.allocations.split[operation];
        List<Part> parts;
        if (old != null && random.nextBoolean()) {
            parts = withUnitsMoved(operation, old.parts(), random);
        } else {
            List<Integer> modes = new ArrayList<>(
                    old == null
                            ? List.of(list.mode[operation])
                            : old.parts().stream().map(Part::mode).toList());
            Integer toggled = problem.randomMode(operation, random);
            if (!modes.remove(toggled)) {
                modes.add(toggled);
            }
            if (modes.size() < 2) {
                list.allocations.split[operation] = null;
                modes.forEach(mode -> list.mode[operation] = mode);
                return old != null;
            }
            parts = byPace(operation, modes);
        }
        Optional<Split> split = Split.of(problem, operation, parts);
        split.ifPresent(valid -> {
            list.allocations.split[operation] = valid;
            list.allocations.batch[operation] = Allocations.ALONE;
        });
        return split.isPresent();
    }

    private boolean isFree(int operation) {
        return problem.maySplit[operation] && problem.frozenSplit[operation] == null;
    }

    /** Each part gets the least that it may, and the other units go by the pace of its machine. The first part takes the remainder. */
    private List<Part> byPace(int operation, List<Integer> modes) {
        OpenOperation open = problem.mapping.operations().get(operation);
        BigDecimal least = requireNonNull(open.operation().minSplitQuantity()).setScale(0, RoundingMode.CEILING);
        double spare = open.lot().units().doubleValue() - least.doubleValue() * modes.size();
        if (spare < 0) {
            return List.of();
        }
        double totalPace = modes.stream().mapToDouble(this::pace).sum();
        List<Part> parts = new ArrayList<>();
        BigDecimal rest = open.lot().units();
        for (int mode : modes.subList(1, modes.size())) {
            BigDecimal units = least.add(BigDecimal.valueOf((long) (spare * pace(mode) / totalPace)));
            parts.add(Part.of(problem, operation, mode, units));
            rest = rest.subtract(units);
        }
        parts.add(0, Part.of(problem, operation, modes.get(0), rest));
        return parts;
    }

    private double pace(int mode) {
        return 1.0 / Math.max(1, problem.modeSeconds[mode]);
    }

    /** Every order of magnitude of the number of units is as likely as any other. */
    private List<Part> withUnitsMoved(int operation, List<Part> old, SplittableRandom random) {
        int giver = random.nextInt(old.size());
        int taker = (giver + 1 + random.nextInt(old.size() - 1)) % old.size();
        BigDecimal spare = old.get(giver)
                .units()
                .subtract(requireNonNull(
                        problem.mapping.operations().get(operation).operation().minSplitQuantity()));
        if (spare.compareTo(BigDecimal.ONE) < 0) {
            return List.of();
        }
        BigDecimal units = BigDecimal.valueOf((long) Math.exp(random.nextDouble() * Math.log(spare.longValue() + 1.0)));
        List<Part> parts = new ArrayList<>(old);
        parts.set(
                giver,
                Part.of(
                        problem,
                        operation,
                        old.get(giver).mode(),
                        old.get(giver).units().subtract(units)));
        parts.set(
                taker,
                Part.of(
                        problem,
                        operation,
                        old.get(taker).mode(),
                        old.get(taker).units().add(units)));
        return parts;
    }
}
