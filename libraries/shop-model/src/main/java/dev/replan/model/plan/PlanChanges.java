package dev.replan.model.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * What a plan changes against the one before.
 *
 * @param since the version of that plan
 * @param removed operations that were completed, cancelled or can no longer be planned
 * @param reassigned operations on another machine
 * @param shifted operations with another start on the same machine
 * @param largest the reassignments, then the longest shifts
 */
public record PlanChanges(
        long since,
        int added,
        int removed,
        int reassigned,
        int shifted,
        List<String> newlyLate,
        List<String> recovered,
        List<Move> largest) {
    private static final int MAX_LISTED = 20;

    /**
     * An operation with a new place.
     *
     * @param shift seconds later; negative for earlier
     */
    public record Move(String order, String operation, String fromMachine, String machine, long shift) {
        boolean keepsMachine() {
            return fromMachine.equals(machine);
        }
    }

    public static PlanChanges between(Plan before, Plan after) {
        EarlierEntries earlier = new EarlierEntries(before.operations(), after.operations());
        List<Move> moves = new ArrayList<>();
        int added = 0;
        for (int index = 0; index < after.operations().size(); index++) {
            PlannedOperation operation = after.operations().get(index);
            PlannedOperation old = earlier.take(index);
            if (old == null) {
                added++;
            } else if (!old.machine().equals(operation.machine())
                    || !old.start().equals(operation.start())) {
                long shift = operation.start().getEpochSecond() - old.start().getEpochSecond();
                moves.add(
                        new Move(operation.order(), operation.operation(), old.machine(), operation.machine(), shift));
            }
        }
        int shifted = (int) moves.stream().filter(Move::keepsMachine).count();
        Set<String> wasLate = before.orders().stream()
                .filter(order -> order.tardiness() > 0)
                .map(PlannedOrder::id)
                .collect(Collectors.toSet());
        return new PlanChanges(
                before.version(),
                added,
                before.operations().size() - (after.operations().size() - added),
                moves.size() - shifted,
                shifted,
                orderIds(after, order -> order.tardiness() > 0 && !wasLate.contains(order.id())),
                orderIds(after, order -> order.tardiness() == 0 && order.end() != null && wasLate.contains(order.id())),
                largestOf(moves));
    }

    /** A repair can shift every operation, and sorting them all would delay it. */
    private static List<Move> largestOf(List<Move> moves) {
        Comparator<Move> largestFirst =
                Comparator.comparing(Move::keepsMachine).thenComparingLong(move -> -Math.abs(move.shift()));
        List<Move> largest = new ArrayList<>();
        for (Move move : moves) {
            int place = largest.size();
            while (place > 0 && largestFirst.compare(move, largest.get(place - 1)) < 0) {
                place--;
            }
            largest.add(place, move);
            if (largest.size() > MAX_LISTED) {
                largest.remove(MAX_LISTED);
            }
        }
        return List.copyOf(largest);
    }

    private static List<String> orderIds(Plan plan, Predicate<PlannedOrder> wanted) {
        return plan.orders().stream().filter(wanted).map(PlannedOrder::id).toList();
    }
}
