package dev.replan.files.board;

import static java.util.Objects.requireNonNullElse;

import dev.replan.model.plan.Plan;
import dev.replan.model.plan.PlannedOperation;
import dev.replan.model.shop.Catalogue;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.Operation;
import dev.replan.model.shop.OperationKey;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Policy;
import dev.replan.model.shop.Precedence;
import dev.replan.model.shop.Progress;
import dev.replan.model.shop.Resource;
import dev.replan.model.shop.Shop;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a machine or a person is to do next, for the floor's terminal.
 *
 * @param down whether the machine is down, or the person absent
 * @param jobs work that is under way comes first
 * @param askedAt by the server's wall clock, which a terminal takes for its own
 * @param machinesDown those that have broken down, for a person, whose work has then gone elsewhere
 * @param more how many further jobs the plan has there
 */
public record WorkList(
        String timeZone,
        Instant now,
        boolean wallClock,
        long version,
        boolean down,
        List<Job> jobs,
        int more,
        Instant askedAt,
        List<String> machinesDown) {
    /** A batch counts as one. */
    private static final int MAX_JOBS = 12;

    /**
     * One planned operation.
     *
     * @param quantity the units of its lot, or of its part of a split lot
     * @param waitsFor the earlier steps of its order that are not completed
     * @param sharesMachine whether its machine takes any amount of work at once
     * @param machineBusyWith the work that runs on its machine
     */
    public record Job(
            PlannedOperation planned,
            @Nullable String product,
            @Nullable String family,
            BigDecimal quantity,
            @Nullable BigDecimal quantityDone,
            @Nullable Instant due,
            boolean late,
            boolean machineDown,
            List<String> waitsFor,
            boolean sharesMachine,
            List<OperationKey> machineBusyWith) {}

    public static WorkList ofMachine(Machine machine, Shop shop, Plan plan, Instant askedAt) {
        return of(machine, entry -> entry.machine().equals(machine.id()), shop, plan, askedAt, List.of());
    }

    /** Only the first member of a batch lists who works on it. */
    public static WorkList ofPerson(Resource person, Shop shop, Plan plan, Instant askedAt) {
        Set<Object> loads = plan.operations().stream()
                .filter(entry ->
                        entry.uses().stream().anyMatch(use -> use.resource().equals(person.id())))
                .map(WorkList::loadOf)
                .collect(Collectors.toSet());
        return of(
                person.hours(),
                entry -> loads.contains(loadOf(entry)),
                shop,
                plan,
                askedAt,
                shop.machines().stream()
                        .filter(machine -> machine.downAt(plan.now()))
                        .map(Machine::id)
                        .toList());
    }

    private static Object loadOf(PlannedOperation entry) {
        return entry.batch() == null ? entry : List.of(entry.machine(), entry.batch());
    }

    private static WorkList of(
            Machine station,
            Predicate<PlannedOperation> belongs,
            Shop shop,
            Plan plan,
            Instant askedAt,
            List<String> machinesDown) {
        List<PlannedOperation> own = plan.operations().stream()
                .filter(belongs)
                .sorted(Comparator.comparing(
                                (PlannedOperation entry) -> entry.status() == PlannedOperation.Status.PLANNED)
                        .thenComparing(PlannedOperation::start))
                .toList();
        Catalogue catalogue = new Catalogue(shop);
        Set<Object> loads =
                own.stream().map(WorkList::loadOf).distinct().limit(MAX_JOBS).collect(Collectors.toSet());
        List<Job> jobs = own.stream()
                .filter(entry -> loads.contains(loadOf(entry)))
                .flatMap(entry ->
                        shop.order(entry.order()).map(order -> job(entry, order, catalogue, shop, plan)).stream())
                .toList();
        return new WorkList(
                Board.nameOf(shop.timeZone()),
                plan.now(),
                shop.policy().clock() == Policy.TimeSource.WALL,
                plan.version(),
                station.downAt(plan.now()),
                jobs,
                own.size() - jobs.size(),
                askedAt,
                machinesDown);
    }

    private static Job job(PlannedOperation entry, Order order, Catalogue catalogue, Shop shop, Plan plan) {
        List<Operation> routing = catalogue.routing(order);
        int position = routing.stream().map(Operation::id).toList().indexOf(entry.operation());
        Operation step = position < 0 ? Operation.of(entry.operation(), List.of()) : routing.get(position);
        List<String> waitsFor = new ArrayList<>();
        if (position >= 0) {
            for (int predecessor : Precedence.ofOperations(routing).predecessors(position)) {
                String id = routing.get(predecessor).id();
                Progress progress = order.progress().get(id);
                if (progress == null || progress.status() != Progress.Status.COMPLETED) {
                    waitsFor.add(id);
                }
            }
        }
        BigDecimal done = Stream.ofNullable(order.progress().get(entry.operation()))
                .flatMap(progress -> progress.onEachMachine().stream())
                .filter(progress -> entry.quantity() == null
                        || (progress.underWay()
                                && entry.status() != PlannedOperation.Status.PLANNED
                                && entry.machine().equals(progress.machine())))
                .map(Progress::quantityDone)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        boolean isUnlimited =
                shop.machine(entry.machine()).filter(Machine::unlimited).isPresent();
        return new Job(
                entry,
                order.product(),
                step.family(),
                requireNonNullElse(entry.quantity(), catalogue.lotSize(order, order.progress(), step)),
                done,
                order.due(),
                plan.orders().stream().anyMatch(planned -> planned.id().equals(order.id()) && planned.tardiness() > 0),
                shop.machine(entry.machine())
                        .filter(machine -> machine.downAt(plan.now()))
                        .isPresent(),
                waitsFor,
                isUnlimited,
                isUnlimited
                        ? List.of()
                        : plan.operations().stream()
                                .filter(other -> other.status() == PlannedOperation.Status.RUNNING
                                        && other.machine().equals(entry.machine()))
                                .map(PlannedOperation::key)
                                .toList());
    }
}
