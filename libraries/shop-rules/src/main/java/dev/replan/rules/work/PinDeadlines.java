package dev.replan.rules.work;

import static java.util.Objects.requireNonNull;

import dev.replan.model.shop.Pin;
import dev.replan.rules.work.OpenOperation.Choice;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/**
 * When operations with a pin or an expiring {@code maxWait}, and the unstarted work that leads up to them, need their machines. Times are epoch
 * seconds.
 */
final class PinDeadlines {
    private final OpenWork work;

    /** By operation: the latest start that keeps the pins, by the shortest durations and without calendars. */
    private final Map<Integer, Long> latestStart = new HashMap<>();

    /** By machine id: the operations among those that can run there. */
    private final Map<String, List<Integer>> needing = new HashMap<>();

    PinDeadlines(Scope scope, StartedWork started) {
        work = scope.work();
        for (int index = work.operations().size() - 1; index >= 0; index--) {
            OpenOperation operation = work.get(index);
            Pin pin = operation.pin();
            if (!scope.includes(index) || operation.isRunning()) {
                continue;
            }
            if (pin != null && pin.start() != null) {
                latestStart.merge(index, pin.start().getEpochSecond(), Math::min);
            }
            long startBy = started.startBy(operation);
            if (startBy < MachineClock.NEVER) {
                latestStart.merge(index, startBy, Math::min);
            }
            Long latest = latestStart.isEmpty() ? null : latestStart.get(index);
            if (latest != null) {
                passBack(operation, latest, scope);
            }
        }
    }

    /**
     * Whether an operation that ends at {@code end} keeps its machine from more pressing work that is not {@code
     * settled}.
     */
    boolean areDelayedBy(OpenOperation operation, Choice choice, long end, IntPredicate settled) {
        long own = latestStart.getOrDefault(operation.index(), Long.MAX_VALUE);
        for (int other : needing.getOrDefault(choice.machine().id(), List.of())) {
            long latest = requireNonNull(latestStart.get(other));
            long setup = choice.machine()
                    .setupSeconds(
                            operation.operation().family(),
                            work.get(other).operation().family());
            if (choice.holdsMachine() && latest < own && !settled.test(other) && end + setup > latest) {
                return true;
            }
        }
        return false;
    }

    private void passBack(OpenOperation operation, long latest, Scope scope) {
        for (Choice choice : scope.choices(operation.index())) {
            if (choice.holdsMachine()) {
                needing.computeIfAbsent(choice.machine().id(), id -> new ArrayList<>())
                        .add(operation.index());
            }
        }
        for (int before : operation.predecessors()) {
            long shortest = scope.choices(before).stream()
                    .mapToLong(Choice::seconds)
                    .min()
                    .orElse(0);
            latestStart.merge(before, latest - work.get(before).waitSeconds() - shortest, Math::min);
        }
    }
}
