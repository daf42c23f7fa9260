package dev.replan.model.event;

import dev.replan.model.shop.Catalogue;
import dev.replan.model.shop.InvalidInputException;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.Operation;
import dev.replan.model.shop.OperationKey;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Progress;
import dev.replan.model.shop.Progress.Status;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the floor reports of an operation. It is taken as true unless the floor has said something newer. */
record FloorReport(
        EventType type,
        OperationKey key,
        @Nullable String machine,
        @Nullable Duration remaining,
        @Nullable BigDecimal quantityDone)
        implements Change {
    @Override
    public String awaitedOrder() {
        return key.order();
    }

    @Override
    public void applyTo(Draft draft) {
        if (type != EventType.OPERATION_ABORTED) {
            draft.reached(new Events.Milestone(type, key, machine, draft.time()));
        }
        Order order = draft.shop().order(key.order()).orElse(null);
        if (order == null) {
            draft.hasLeft(key.order()).ifPresent(draft::note);
            return;
        }
        Operation operation = draft.operation(order, key.operation());
        if (machine != null) {
            draft.machine(machine);
        }
        Progress known = order.progress().get(operation.id());
        if (known != null && known.status() == Status.COMPLETED) {
            draft.note(key + " is already completed");
            return;
        }
        Progress progress = advanced(known, draft, order, operation);
        if (progress.equals(known)) {
            draft.note("the report on " + key + " is no newer than what is known");
            return;
        }
        Order reported = order.withProgress(operation.id(), progress);
        draft.put(progress.status() == Status.COMPLETED ? reported.withPin(operation.id(), null) : reported);
        if (progress.status() == Status.ABORTED) {
            draft.set(draft.shop().withReference(draft.shop().reference().without(key)));
        } else if (new Catalogue(draft.shop())
                        .optionOn(operation, progress.machine())
                        .seconds(order.quantity())
                > 0) {
            occupyMachine(draft, operation, progress);
        }
        if (progress.status() == Status.COMPLETED) {
            draft.settleOrders();
        }
    }

    private Progress advanced(@Nullable Progress known, Draft draft, Order order, Operation operation) {
        Instant time = draft.time();
        String where = machine != null ? machine : likelyMachine(known, draft, operation);
        if (type == EventType.OPERATION_COMPLETED) {
            return Progress.of(Status.COMPLETED, where, time);
        }
        if (known != null && known.status() == Status.RUNNING && Objects.equals(known.machine(), where) && isStart()) {
            return withEarlierStart(known, time);
        }
        if (known != null && known.reportedAt().isAfter(time)) {
            return known;
        }
        if (type == EventType.OPERATION_ABORTED
                || (type == EventType.OPERATION_PROGRESSED
                        && known != null
                        && known.status() == Status.ABORTED
                        && machine == null)) {
            Progress aborted = known != null
                    ? known.withStatus(Status.ABORTED, time, null)
                    : Progress.of(Status.ABORTED, where, time);
            return hasAmount()
                    ? aborted.withRest(time, remaining, quantityDone)
                    : aborted.withRest(time, aborted.remaining(), aborted.quantityDone());
        }
        if (where == null) {
            throw new InvalidInputException("data.machine: missing, and " + key + " has no machine to assume");
        }
        Progress begun = begun(known, where, draft, order, operation);
        return hasAmount() ? begun.withRest(time, remaining, quantityDone) : begun;
    }

    /** A start for work that is known to run is a repeat, or was overtaken by a later report. */
    private Progress withEarlierStart(Progress running, Instant time) {
        if (type == EventType.SETUP_STARTED) {
            return running.setupStart() == null && !time.isAfter(running.since())
                    ? running.withStatus(Status.RUNNING, running.since(), time)
                    : running;
        }
        boolean overtaken = time.isBefore(running.since())
                && running.setupStart() == null
                && (running.remaining() != null || running.quantityDone() != null);
        return overtaken ? running.withStatus(Status.RUNNING, time, null) : running;
    }

    private Progress begun(@Nullable Progress known, String where, Draft draft, Order order, Operation operation) {
        Status status = type == EventType.SETUP_STARTED ? Status.SETUP : Status.RUNNING;
        Progress fresh = Progress.of(status, where, draft.time());
        if (known == null) {
            return fresh;
        }
        boolean sameMachine = where.equals(known.machine());
        if (sameMachine && known.status() == status) {
            return known;
        }
        Catalogue catalogue = new Catalogue(draft.shop());
        boolean partlyDone = known.remaining() != null || known.quantityDone() != null;
        Duration rest = partlyDone
                ? Duration.ofSeconds(catalogue.secondsLeft(order, operation, catalogue.optionOn(operation, where)))
                : null;
        Instant setupStart = sameMachine && known.status() == Status.SETUP ? known.since() : null;
        return fresh.withStatus(status, draft.time(), setupStart).withRest(draft.time(), rest, null);
    }

    private @Nullable String likelyMachine(@Nullable Progress known, Draft draft, Operation operation) {
        if (known != null && known.holdsMachine()) {
            return known.machine();
        }
        Set<String> options =
                new Catalogue(draft.shop()).optionsByMachine(operation).keySet();
        return draft.surroundings()
                .plannedMachine(key)
                .filter(options::contains)
                .or(() -> options.stream().findFirst())
                .orElse(null);
    }

    /** The machine now has this operation's family, and an older setup on it for something else is void. */
    private void occupyMachine(Draft draft, Operation operation, Progress progress) {
        Machine used = progress.machine() == null
                ? null
                : draft.shop().machine(progress.machine()).orElse(null);
        if (used == null) {
            return;
        }
        MachineLog log = draft.log(used.id());
        if (progress.status() != Status.SETUP
                && (log.familyAt() == null || !log.familyAt().isAfter(draft.time()))) {
            draft.put(draft.logged(used.withFamily(operation.family()), log.withFamilyAt(draft.time())));
        }
        if (isStart()) {
            for (Order other : draft.shop().orders()) {
                other.progress().forEach((id, setup) -> {
                    if (setup.status() == Status.SETUP
                            && used.id().equals(setup.machine())
                            && setup.since().isBefore(progress.since())) {
                        Order current = draft.shop().order(other.id()).orElseThrow();
                        draft.put(current.withProgress(id, setup.withStatus(Status.ABORTED, setup.since(), null)));
                        draft.set(draft.shop()
                                .withReference(draft.shop().reference().without(new OperationKey(other.id(), id))));
                    }
                });
            }
        }
    }

    private boolean isStart() {
        return type == EventType.SETUP_STARTED || type == EventType.OPERATION_STARTED;
    }

    private boolean hasAmount() {
        return remaining != null || quantityDone != null;
    }
}
