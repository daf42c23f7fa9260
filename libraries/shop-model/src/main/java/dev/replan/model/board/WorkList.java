package dev.replan.model.board;

import static java.util.Objects.requireNonNullElse;

import dev.replan.model.plan.Plan;
import dev.replan.model.plan.PlannedOperation;
import dev.replan.model.shop.Catalogue;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.Operation;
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
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a machine or a person is to do next, for the floor's terminal.
 *
 * @param down whether the machine is down, or the person absent
 * @param jobs work that is under way comes first
 * @param more how many further jobs the plan has there
 */
public record WorkList(
        String timeZone, Instant now, boolean wallClock, long version, boolean down, List<Job> jobs, int more) {

    private static final int MAX_JOBS = 12;

    /**
     * One planned operation.
     *
     * @param quantity the units of its lot, or of its part of a split lot
     * @param waitsFor the earlier steps of its order that are not completed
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
            List<String> waitsFor) {}

    public static WorkList ofMachine(Machine machine, Shop shop, Plan plan) {
        return of(machine, entry -> entry.machine().equals(machine.id()), shop, plan);
    }

    public static WorkList ofPerson(Resource person, Shop shop, Plan plan) {
        return of(
                person.hours(),
                entry -> entry.uses().stream().anyMatch(use -> use.resource().equals(person.id())),
                shop,
                plan);
    }

    private static WorkList of(Machine station, Predicate<PlannedOperation> belongs, Shop shop, Plan plan) {
        List<PlannedOperation> own = plan.operations().stream()
                .filter(belongs)
                .sorted(Comparator.comparing(
                                (PlannedOperation entry) -> entry.status() == PlannedOperation.Status.PLANNED)
                        .thenComparing(PlannedOperation::start))
                .toList();
        Catalogue catalogue = new Catalogue(shop);
        List<Job> jobs = own.stream()
                .limit(MAX_JOBS)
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
                own.size() - jobs.size());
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
                .filter(progress -> entry.quantity() == null || entry.machine().equals(progress.machine()))
                .map(Progress::quantityDone)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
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
                waitsFor);
    }
}
