package dev.replan.model.work;

import static java.util.Objects.requireNonNull;

import dev.replan.model.shop.OperationKey;
import dev.replan.model.shop.Pin;
import dev.replan.model.shop.Reference;
import dev.replan.model.work.OpenOperation.Choice;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * What each machine must run first, after its running work: the operation being set up, then the frozen ones in the
 * order of the reference plan. Commitments that would make the rest of the work impossible are given up.
 */
public final class Commitments {
    /**
     * An operation that keeps its machine and its turn.
     *
     * @param inSetup whether the floor has begun its setup; otherwise it is frozen
     * @param notBefore in epoch seconds: a frozen operation never moves earlier
     */
    public record Commitment(int operation, Choice choice, boolean inSetup, long notBefore) {}

    private final Scope scope;
    private final OpenWork work;
    private final Instant now;
    private final Map<Integer, Commitment> byOperation = new LinkedHashMap<>();
    private final BitSet freed = new BitSet();

    public Commitments(Scope scope, Instant now) {
        this.scope = scope;
        this.work = scope.work();
        this.now = now;
        commitSetups();
        freeze();
        while (someCommitmentWaitsForFreeWork()) {
            OptionalInt blocking = Deadlock.find(scope, queues());
            if (blocking.isEmpty()) {
                break;
            }
            byOperation.remove(blocking.getAsInt());
            freed.set(blocking.getAsInt());
            byOperation.values().removeIf(commitment -> !commitment.inSetup());
            freeze();
        }
    }

    public @Nullable Commitment of(int operation) {
        return byOperation.isEmpty() ? null : byOperation.get(operation);
    }

    /** Each machine's commitments in their order, by machine id. Operations of zero duration are in no queue. */
    public Map<String, List<Commitment>> queues() {
        Map<String, List<Commitment>> queues = new LinkedHashMap<>();
        byOperation.values().stream()
                .filter(commitment -> commitment.choice().seconds() > 0)
                .sorted(Comparator.comparingLong(Commitment::notBefore).thenComparingInt(Commitment::operation))
                .forEach(commitment -> queues.computeIfAbsent(
                                commitment.choice().machine().id(), id -> new ArrayList<>())
                        .add(commitment));
        return queues;
    }

    /** Of several setups reported on one machine, the latest holds. */
    private void commitSetups() {
        Map<String, OpenOperation> latest = new LinkedHashMap<>();
        Comparator<OpenOperation> bySetupStart = Comparator.comparing(
                operation -> requireNonNull(operation.progress()).since());
        for (OpenOperation operation : work.operations()) {
            Choice taken = operation.taken();
            if (taken != null
                    && !operation.isRunning()
                    && scope.includes(operation.index())
                    && taken.seconds() > 0
                    && scope.fits(operation, taken)) {
                latest.merge(taken.machine().id(), operation, (a, b) -> bySetupStart.compare(a, b) > 0 ? a : b);
            }
        }
        for (OpenOperation operation : latest.values()) {
            byOperation.put(
                    operation.index(),
                    new Commitment(operation.index(), requireNonNull(operation.taken()), true, Long.MIN_VALUE));
        }
    }

    private void freeze() {
        Duration frozenFor = work.shop().policy().frozenFor();
        Map<OperationKey, Reference.Slot> slots = work.shop().reference().slots();
        if (frozenFor.isZero() || slots.isEmpty()) {
            return;
        }
        Instant frozenUntil = now.plus(frozenFor);
        for (OpenOperation operation : work.operations()) {
            int index = operation.index();
            Commitment inSetup = byOperation.get(index);
            Choice taken = inSetup != null ? inSetup.choice() : operation.isRunning() ? operation.taken() : null;
            Reference.Slot slot = slots.get(operation.key());
            if (taken != null) {
                freed.set(index, isDown(taken));
            } else if (slot == null
                    || !scope.includes(index)
                    || operation.predecessors().stream().anyMatch(freed::get)) {
                freed.set(index);
            } else if (slot.setupStart().isBefore(frozenUntil) && !freed.get(index)) {
                keptChoice(operation, slot)
                        .ifPresentOrElse(
                                choice -> byOperation.put(
                                        index,
                                        new Commitment(
                                                index,
                                                choice,
                                                false,
                                                slot.start().getEpochSecond())),
                                () -> freed.set(index));
            }
        }
    }

    private Optional<Choice> keptChoice(OpenOperation operation, Reference.Slot slot) {
        Pin pin = operation.pin();
        if (pin != null && pin.start() != null && !pin.start().equals(slot.start())) {
            return Optional.empty();
        }
        return scope.choices(operation.index()).stream()
                .filter(choice -> choice.machine().id().equals(slot.machine()) && !isDown(choice))
                .findFirst();
    }

    private boolean isDown(Choice choice) {
        return choice.seconds() > 0 && choice.machine().downAt(now);
    }

    /** Only a wait for something that is not itself committed earlier can close a circle. */
    private boolean someCommitmentWaitsForFreeWork() {
        return byOperation.values().stream()
                .anyMatch(commitment -> work.get(commitment.operation()).predecessors().stream()
                        .anyMatch(predecessor -> {
                            Commitment before = byOperation.get(predecessor);
                            return !work.get(predecessor).isRunning()
                                    && (before == null || before.notBefore() >= commitment.notBefore());
                        }));
    }
}
