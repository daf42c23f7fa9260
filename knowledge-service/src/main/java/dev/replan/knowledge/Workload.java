package dev.replan.knowledge;

import static java.util.Objects.requireNonNull;

import dev.replan.model.json.Json;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Shop;
import dev.replan.model.work.OpenOperation;
import dev.replan.model.work.OpenWork;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A shop's unstarted work, described without order ids or dates, so that it can be compared with another's. */
record Workload(Shop shop, long now, List<Job> jobs) {
    /**
     * One order's unstarted operations.
     *
     * @param routing the same for orders whose operations use the same machines in the same order
     * @param dueIn seconds from now; absent without a due date
     */
    record Job(
            Order order,
            List<OpenOperation> operations,
            String routing,
            long work,
            @Nullable Long dueIn) {}

    static Workload of(Shop shop) {
        long now = requireNonNull(shop.now()).getEpochSecond();
        Map<Integer, List<OpenOperation>> byOrder = new OpenWork(shop)
                .operations().stream()
                        .filter(operation -> !operation.isRunning()
                                && !operation.order().held()
                                && !operation.choices().isEmpty())
                        .collect(Collectors.groupingBy(OpenOperation::orderIndex, TreeMap::new, Collectors.toList()));
        return new Workload(
                shop,
                now,
                byOrder.values().stream()
                        .map(operations -> job(operations, now))
                        .toList());
    }

    /** Shops with the same machine ids are one plant, and learn from each other. */
    UUID plant() {
        return digest(shop.machines().stream().map(Machine::id).sorted().toList());
    }

    private static Job job(List<OpenOperation> operations, long now) {
        Order order = operations.get(0).order();
        UUID routing = digest(operations.stream()
                .map(operation -> operation.choices().stream()
                        .map(choice -> choice.machine().id())
                        .sorted()
                        .toList())
                .toList());
        long work = operations.stream()
                .mapToLong(operation -> operation.choices().stream()
                        .mapToLong(OpenOperation.Choice::seconds)
                        .min()
                        .orElse(0))
                .sum();
        return new Job(
                order,
                operations,
                routing.toString(),
                work,
                order.due() == null ? null : order.due().getEpochSecond() - now);
    }

    private static UUID digest(Object value) {
        return UUID.nameUUIDFromBytes(Json.write(value));
    }
}
