package dev.replan.simulator;

import dev.replan.model.plan.Plan;
import dev.replan.model.plan.PlannedOperation;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.OperationKey;
import dev.replan.model.shop.Shop;
import dev.replan.model.time.WorkingTime;
import dev.replan.rules.work.OpenOperation;
import dev.replan.rules.work.OpenWork;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds needless idling in a plan, by the calendars alone and without the engine. */
final class Idling {
    private final Shop shop;
    private final long now;
    private final OpenWork work;
    private final WorkingTime time;
    private final Map<OperationKey, PlannedOperation> places;
    private final Map<OperationKey, OpenOperation> open = new HashMap<>();
    private final Map<String, List<PlannedOperation>> queues;

    private Idling(Shop shop, Plan plan) {
        this.shop = shop;
        now = plan.now().getEpochSecond();
        work = new OpenWork(shop);
        time = new WorkingTime(shop, plan.now());
        places = plan.operationsByKey();
        work.operations().forEach(operation -> open.put(operation.key(), operation));
        queues = plan.operations().stream()
                .filter(place -> place.end().isAfter(place.start()))
                .sorted(Comparator.comparing(PlannedOperation::start))
                .collect(Collectors.groupingBy(PlannedOperation::machine));
    }

    static List<String> in(Shop shop, Plan plan) {
        Idling idling = new Idling(shop, plan);
        return plan.operations().stream()
                .filter(place -> place.status() == PlannedOperation.Status.PLANNED)
                .flatMap(idling::soonerPlaces)
                .toList();
    }

    private Stream<String> soonerPlaces(PlannedOperation place) {
        OpenOperation operation = open.get(place.key());
        long ready = Math.max(now, operation.readyAt());
        for (int index : operation.predecessors()) {
            ready = Math.max(
                    ready,
                    places.get(work.get(index).key()).end().getEpochSecond()
                            + work.get(index).waitSeconds());
        }
        List<String> found = new ArrayList<>();
        for (OpenOperation.Choice choice : operation.choices()) {
            Machine machine = choice.machine();
            boolean own = machine.id().equals(place.machine());
            List<PlannedOperation> queue = new ArrayList<>(queues.getOrDefault(machine.id(), List.of()));
            int ownTurn = queue.indexOf(place);
            queue.remove(place);
            boolean mayLeave = !place.frozen() && !isSetupGrowingWithout(place);
            for (int turn = 0; turn <= queue.size(); turn++) {
                boolean passesCommitted = queue.stream()
                        .skip(turn)
                        .anyMatch(other -> other.frozen() || other.status() != PlannedOperation.Status.PLANNED);
                if (turn == ownTurn || (mayLeave && !passesCommitted)) {
                    long end = end(operation, choice, queue.subList(0, turn), ready);
                    boolean fits = turn == queue.size()
                            || turn == ownTurn
                            || startsInTime(
                                    queue.get(turn),
                                    machine,
                                    end,
                                    operation.operation().family());
                    if (fits
                            && end
                                    < place.end().getEpochSecond()
                                            - (own
                                                    ? 0
                                                    : shop.policy().tolerance().toSeconds())) {
                        found.add(place + " could end at " + Instant.ofEpochSecond(end) + " on " + machine.id());
                    }
                }
            }
        }
        return found.stream();
    }

    private long end(OpenOperation operation, OpenOperation.Choice choice, List<PlannedOperation> before, long ready) {
        Machine machine = choice.machine();
        long free = before.stream()
                .mapToLong(other -> other.end().getEpochSecond())
                .max()
                .orElse(now);
        long prepared = finish(
                machine,
                Math.max(now, free),
                machine.setupSeconds(
                        familyAfter(before, machine), operation.operation().family()),
                true);
        return finish(
                machine,
                Math.max(prepared, ready),
                choice.seconds(),
                operation.operation().interruptible());
    }

    private boolean startsInTime(PlannedOperation next, Machine machine, long from, String family) {
        return finish(machine, from, machine.setupSeconds(family, familyOf(next)), true)
                <= next.start().getEpochSecond();
    }

    /** Setup tables may make the way round by a third family the shorter one. */
    private boolean isSetupGrowingWithout(PlannedOperation place) {
        List<PlannedOperation> queue = queues.getOrDefault(place.machine(), List.of());
        int turn = queue.indexOf(place);
        Machine machine = shop.machine(place.machine()).orElseThrow();
        return turn >= 0
                && turn + 1 < queue.size()
                && !startsInTime(
                        queue.get(turn + 1),
                        machine,
                        turn == 0 ? now : queue.get(turn - 1).end().getEpochSecond(),
                        familyAfter(queue.subList(0, turn), machine));
    }

    private String familyAfter(List<PlannedOperation> before, Machine machine) {
        return before.isEmpty() ? machine.family() : familyOf(before.get(before.size() - 1));
    }

    private String familyOf(PlannedOperation place) {
        return open.get(place.key()).operation().family();
    }

    private long finish(Machine machine, long from, long seconds, boolean interruptible) {
        return time.finish(machine, from, seconds, interruptible).orElse(Floor.NEVER);
    }
}
