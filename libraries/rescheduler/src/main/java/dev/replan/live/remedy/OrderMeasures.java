package dev.replan.live.remedy;

import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.replan.events.envelope.EventDraft;
import dev.replan.events.envelope.EventType;
import dev.replan.model.json.Json;
import dev.replan.model.plan.Lateness;
import dev.replan.model.plan.PlannedOperation;
import dev.replan.model.shop.Catalogue;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.Operation;
import dev.replan.model.shop.Order;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Changes to the order itself. Its due date and its quantity belong to the customer, and stay. */
final class OrderMeasures {

    /** A lot is divided into at most this many parts, or moves on in as many. */
    private static final BigDecimal PARTS = BigDecimal.valueOf(4);

    private static final int WEIGHT_FACTOR = 3;

    private final OrderInPlan subject;
    private final Order order;
    private final Catalogue catalogue;

    OrderMeasures(OrderInPlan subject) {
        this.subject = subject;
        this.order = subject.order();
        this.catalogue = new Catalogue(subject.shop());
    }

    List<Measure> all() {
        return Stream.of(release(), unpin(), split(), overlap(), weight())
                .flatMap(Optional::stream)
                .toList();
    }

    private Optional<Measure> release() {
        if (order.held()) {
            return Optional.of(new Measure(
                    Remedy.Kind.RELEASE, "Lift the hold on " + order.id(), EventType.ORDER_RELEASED, naming()));
        }
        return Optional.ofNullable(order.release())
                .filter(release ->
                        order.progress().isEmpty() && subject.soonest().isBefore(release))
                .map(release -> new Measure(
                        Remedy.Kind.RELEASE,
                        "Release " + order.id() + " by " + subject.inWords(subject.soonest()),
                        EventType.ORDER_CHANGED,
                        subject.changing(
                                "release", TextNode.valueOf(subject.soonest().toString()))));
    }

    private Optional<Measure> unpin() {
        List<String> steps = subject.entries().stream()
                .filter(PlannedOperation::pinned)
                .map(PlannedOperation::operation)
                .distinct()
                .toList();
        return steps.isEmpty()
                ? Optional.empty()
                : Optional.of(new Measure(
                        List.of(Remedy.Kind.UNPIN),
                        "Unpin " + inWords(steps),
                        steps.stream()
                                .map(step -> new EventDraft(
                                        EventType.OPERATION_UNPINNED,
                                        Json.object().put("order", order.id()).put("operation", step)))
                                .toList()));
    }

    private Optional<Measure> split() {
        return rerouted(
                Remedy.Kind.SPLIT,
                "Let %s be split among machines, in parts of at least %s",
                step -> step.minSplitQuantity() == null
                        && catalogue.optionsByMachine(step).size() > 1,
                step -> step.toBuilder().minSplitQuantity(part()).build());
    }

    private Optional<Measure> overlap() {
        List<Operation> routing = catalogue.routing(order);
        return rerouted(
                Remedy.Kind.OVERLAP,
                "Pass the parts of %s on in lots of %s",
                step -> step.transferQuantity() == null
                        && step.maxWait() == null
                        && !step.equals(routing.get(routing.size() - 1)),
                step -> step.toBuilder().transferQuantity(part()).build());
    }

    /** Changes the unstarted steps that go unit by unit. */
    private Optional<Measure> rerouted(
            Remedy.Kind kind, String wording, Predicate<Operation> suits, UnaryOperator<Operation> change) {
        List<Operation> routing = catalogue.routing(order);
        List<String> steps = routing.stream()
                .filter(step -> !order.progress().containsKey(step.id()) && goesUnitByUnit(step) && suits.test(step))
                .map(Operation::id)
                .toList();
        if (steps.isEmpty() || order.quantity().compareTo(part()) <= 0) {
            return Optional.empty();
        }
        Order changed = order.toBuilder()
                .operations(routing.stream()
                        .map(step -> steps.contains(step.id()) ? change.apply(step) : step)
                        .toList())
                .build();
        return Optional.of(new Measure(
                kind,
                wording.formatted(inWords(steps), part()),
                EventType.ORDER_CHANGED,
                subject.changing("operations", Json.tree(changed).get("operations"))));
    }

    private boolean goesUnitByUnit(Operation step) {
        return catalogue.ways(step).stream()
                .allMatch(way -> !way.option().perUnit().isZero()
                        && subject.shop()
                                .machine(way.machine())
                                .filter(Machine::runsBatches)
                                .isEmpty());
    }

    private BigDecimal part() {
        return order.quantity().divide(PARTS, 0, RoundingMode.CEILING).max(BigDecimal.ONE);
    }

    /** Enough to outweigh the orders that it waits for. */
    private Optional<Measure> weight() {
        double heaviest = subject.delays(Lateness.Kind.BUSY_MACHINE, Lateness.Kind.RESOURCE)
                .flatMap(delay -> delay.orders().stream())
                .flatMap(other -> subject.shop().order(other).stream())
                .mapToDouble(Order::weight)
                .reduce(Math.max(1, order.weight()), Math::max);
        BigDecimal weight =
                BigDecimal.valueOf(Math.ceil(WEIGHT_FACTOR * heaviest)).setScale(0, RoundingMode.CEILING);
        return Optional.of(new Measure(
                Remedy.Kind.WEIGHT,
                "Raise the weight of " + order.id() + " from "
                        + BigDecimal.valueOf(order.weight())
                                .stripTrailingZeros()
                                .toPlainString() + " to " + weight,
                EventType.ORDER_CHANGED,
                subject.changing("weight", DecimalNode.valueOf(weight))));
    }

    private ObjectNode naming() {
        return Json.object().put("id", order.id());
    }

    private static String inWords(List<String> steps) {
        return (steps.size() == 1 ? "operation " : "operations ") + String.join(", ", steps);
    }
}
