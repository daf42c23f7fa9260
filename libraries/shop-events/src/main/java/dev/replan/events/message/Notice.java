package dev.replan.events.message;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.replan.model.plan.Plan;
import dev.replan.model.plan.PlannedOperation;
import dev.replan.model.plan.PlannedOrder;
import dev.replan.model.shop.OperationKey;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A message on {@code shop.changes}: one thing that differs between two final plans. */
public sealed interface Notice {
    /** How many operations a dispatch list shows. */
    int DISPATCH_LENGTH = 5;

    String type();

    /** A machine's next operations are other ones, or in another order. */
    record DispatchChanged(String type, String shop, long version, String machine, List<PlannedOperation> next)
            implements Notice {}

    /** The next operations of a person or a tool are other ones, or in another order. Its type is that of a machine's list. */
    record ResourceDispatchChanged(String type, String shop, long version, String resource, List<PlannedOperation> next)
            implements Notice {}

    /** An order has become late, or is late no more. */
    record OrderOutlook(
            String type,
            String shop,
            long version,
            String order,
            @Nullable Instant end,
            @Nullable Instant due,
            long tardiness,
            @Nullable String reason)
            implements Notice {}

    /** What the notices so far have said. The next notices depend on nothing else. */
    record Told(
            Map<String, List<OperationKey>> dispatch,
            Set<String> late,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, List<OperationKey>> resources) {
        public static final Told NOTHING = new Told(Map.of(), Set.of(), Map.of());

        public Told {
            resources = requireNonNullElse(resources, Map.of());
        }

        /** What is told once the notices for {@code plan} are out. An order without an end stays as it was. */
        public Told after(Plan plan) {
            Set<String> stillLate = plan.orders().stream()
                    .filter(order -> order.end() == null ? late.contains(order.id()) : order.tardiness() > 0)
                    .map(PlannedOrder::id)
                    .collect(Collectors.toSet());
            return new Told(keys(nextOperations(plan)), stillLate, keys(nextOfResources(plan)));
        }

        public List<Notice> noticesFor(Plan plan) {
            Told next = after(plan);
            Map<String, List<PlannedOperation>> operations = nextOperations(plan);
            Map<String, List<PlannedOperation>> ofResources = nextOfResources(plan);
            List<Notice> notices = new ArrayList<>();
            changed(dispatch, next.dispatch())
                    .forEach(machine -> notices.add(new DispatchChanged(
                            "dispatch.changed",
                            plan.shop(),
                            plan.version(),
                            machine,
                            operations.getOrDefault(machine, List.of()))));
            changed(resources, next.resources())
                    .forEach(resource -> notices.add(new ResourceDispatchChanged(
                            "dispatch.changed",
                            plan.shop(),
                            plan.version(),
                            resource,
                            ofResources.getOrDefault(resource, List.of()))));
            for (PlannedOrder order : plan.orders()) {
                boolean isLate = next.late().contains(order.id());
                if (isLate != late.contains(order.id())) {
                    String reason =
                            order.whyLate() == null ? null : order.whyLate().summary();
                    notices.add(new OrderOutlook(
                            isLate ? "order.late" : "order.recovered",
                            plan.shop(),
                            plan.version(),
                            order.id(),
                            order.end(),
                            order.due(),
                            order.tardiness(),
                            reason));
                }
            }
            return notices;
        }

        private static Stream<String> changed(
                Map<String, List<OperationKey>> before, Map<String, List<OperationKey>> after) {
            return Stream.concat(before.keySet().stream(), after.keySet().stream())
                    .distinct()
                    .sorted()
                    .filter(id -> !Objects.equals(before.get(id), after.get(id)));
        }

        private static Map<String, List<OperationKey>> keys(Map<String, List<PlannedOperation>> lists) {
            Map<String, List<OperationKey>> keys = new TreeMap<>();
            lists.forEach((id, next) ->
                    keys.put(id, next.stream().map(PlannedOperation::key).toList()));
            return keys;
        }

        private static Map<String, List<PlannedOperation>> nextOfResources(Plan plan) {
            Map<String, List<PlannedOperation>> next = new HashMap<>();
            plan.usesByResource()
                    .forEach((resource, uses) -> next.put(
                            resource,
                            uses.stream()
                                    .map(Plan.Assignment::operation)
                                    .distinct()
                                    .limit(DISPATCH_LENGTH)
                                    .toList()));
            return next;
        }

        private static Map<String, List<PlannedOperation>> nextOperations(Plan plan) {
            Map<String, List<PlannedOperation>> next = new HashMap<>();
            plan.operations().stream()
                    .sorted(Comparator.comparing(PlannedOperation::start))
                    .forEach(operation -> {
                        List<PlannedOperation> list =
                                next.computeIfAbsent(operation.machine(), machine -> new ArrayList<>());
                        // A batch is listed whole.
                        if (list.size() < DISPATCH_LENGTH
                                || (operation.batch() != null
                                        && operation
                                                .batch()
                                                .equals(list.get(list.size() - 1)
                                                        .batch()))) {
                            list.add(operation);
                        }
                    });
            return next;
        }
    }
}
