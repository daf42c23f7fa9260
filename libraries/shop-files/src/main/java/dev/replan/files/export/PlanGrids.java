package dev.replan.files.export;

import static java.util.Objects.requireNonNull;

import dev.replan.files.board.Board;
import dev.replan.files.sheet.shop.Grid;
import dev.replan.files.sheet.shop.Grid.Label;
import dev.replan.files.sheet.shop.Grid.Value;
import dev.replan.model.plan.PlannedOperation;
import dev.replan.model.shop.ResourceUse;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A plan as tables, in its shop's local time. */
final class PlanGrids {
    private final Board board;
    private final String inZone;

    PlanGrids(Board board) {
        this.board = board;
        this.inZone = " (" + board.timeZone() + ")";
    }

    /** The sheets for people and purchases are left out where they would be empty. */
    List<Grid> all() {
        return Stream.concat(
                        Stream.of(operations(), orders(), machines()),
                        Stream.of(resources(), purchases())
                                .filter(grid -> !grid.rows().isEmpty()))
                .toList();
    }

    private Grid resources() {
        return new Grid(
                "People and tools",
                List.of("Resource", "As", "Amount", "From" + inZone, "Until" + inZone, "Order", "Operation", "Machine"),
                board.plan().usesByResource().values().stream()
                        .flatMap(List::stream)
                        .map(each -> List.of(
                                new Label(each.use().resource()),
                                new Label(each.use().as()),
                                new Grid.Amount(plain(each.use().amount())),
                                moment(each.use().from()),
                                moment(each.use().until()),
                                new Label(each.operation().order()),
                                new Label(each.operation().operation()),
                                new Label(each.operation().machine())))
                        .toList());
    }

    private Grid purchases() {
        return new Grid(
                "Purchases",
                List.of("Material", "Quantity", "Needed at" + inZone),
                board.plan().purchases().stream()
                        .map(purchase -> List.of(
                                new Label(purchase.material()),
                                new Grid.Amount(plain(purchase.quantity())),
                                moment(purchase.neededAt())))
                        .toList());
    }

    private static BigDecimal plain(BigDecimal number) {
        return number.setScale(Math.max(0, number.scale()));
    }

    /** By machine and time, and then what is unscheduled. */
    Grid operations() {
        Map<String, List<PlannedOperation>> byMachine = byMachine(board);
        Stream<List<Value>> planned = byMachine.values().stream()
                .flatMap(List::stream)
                .map(operation -> List.of(
                        new Label(operation.order()),
                        new Label(operation.operation()),
                        new Label(operation.machine()),
                        moment(operation.setupStart()),
                        moment(operation.start()),
                        moment(operation.end()),
                        new Label(operation.status().label()),
                        new Label(remarks(operation))));
        Stream<List<Value>> unscheduled = board.plan().unscheduled().stream()
                .map(left -> Grid.words(left.order(), left.operation(), "", "", "", "", "unscheduled", left.reason()));
        return new Grid(
                "Operations",
                List.of(
                        "Order",
                        "Operation",
                        "Machine",
                        "Setup start" + inZone,
                        "Start" + inZone,
                        "End" + inZone,
                        "Status",
                        "Remarks"),
                Stream.concat(planned, unscheduled).toList());
    }

    Grid orders() {
        return new Grid(
                "Orders",
                List.of("Order", "End" + inZone, "Due" + inZone, "Late by (h)", "Why late"),
                board.plan().orders().stream()
                        .map(order -> List.of(
                                new Label(order.id()),
                                moment(order.end()),
                                moment(order.due()),
                                order.tardiness() > 0 ? hours(order.tardiness()) : Grid.BLANK,
                                new Label(
                                        order.whyLate() == null
                                                ? ""
                                                : order.whyLate().summary())))
                        .toList());
    }

    Grid machines() {
        return new Grid(
                "Machines",
                List.of("Machine", "Busy (h)", "Available (h)", "Load (%)"),
                board.lanes().stream()
                        .map(lane -> List.of(
                                new Label(lane.machine()),
                                hours(lane.busy()),
                                hours(lane.available()),
                                new Grid.Amount(BigDecimal.valueOf(Math.round(100 * lane.load())))))
                        .toList());
    }

    /** In the order of the lanes, each by time. */
    static Map<String, List<PlannedOperation>> byMachine(Board board) {
        Map<String, List<PlannedOperation>> byMachine = new LinkedHashMap<>();
        board.lanes().forEach(lane -> byMachine.put(lane.machine(), new ArrayList<>()));
        board.plan().operations().stream()
                .sorted(Comparator.comparing(PlannedOperation::start))
                .forEach(operation ->
                        requireNonNull(byMachine.get(operation.machine())).add(operation));
        return byMachine;
    }

    static String remarks(PlannedOperation operation) {
        return Stream.of(
                        operation.frozen() ? "frozen" : "",
                        operation.pinned() ? "pinned" : "",
                        operation.batch() == null ? "" : "batch " + operation.batch(),
                        operation.quantity() == null
                                ? ""
                                : "part of " + operation.quantity().toPlainString() + " units",
                        operation.uses().isEmpty()
                                ? ""
                                : operation.uses().stream()
                                        .map(ResourceUse::resource)
                                        .distinct()
                                        .collect(Collectors.joining(" + ", "with ", "")))
                .filter(word -> !word.isEmpty())
                .collect(Collectors.joining(", "));
    }

    private Value moment(@Nullable Instant time) {
        return time == null ? Grid.BLANK : new Grid.Moment(LocalDateTime.ofInstant(time, board.zone()));
    }

    private static Value hours(long seconds) {
        return new Grid.Amount(BigDecimal.valueOf(seconds).divide(BigDecimal.valueOf(3600), 2, RoundingMode.UP));
    }
}
