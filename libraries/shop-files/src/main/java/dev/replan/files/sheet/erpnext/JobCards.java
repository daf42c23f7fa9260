package dev.replan.files.sheet.erpnext;

import dev.replan.files.sheet.Findings;
import dev.replan.files.sheet.cell.PlacedCell;
import dev.replan.files.sheet.cell.Values;
import dev.replan.files.sheet.cell.WorkStatus;
import dev.replan.files.sheet.container.Sheet;
import dev.replan.files.sheet.heading.Column;
import dev.replan.files.sheet.table.Line;
import dev.replan.files.sheet.table.Table;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** ERPNext's job cards. They are exported newest first, and an operation has a card for each part of its lot. */
public record JobCards(Values values, Findings findings) {
    private static final Pattern HEADING =
            Pattern.compile("expectedtimerequired.*|timerequired|operationrow(id|number)|forquantity");
    private static final Pattern ROW_HEADING = Pattern.compile("operationrow(id|number)");
    private static final Pattern ID_HEADING = Pattern.compile("id|name");
    private static final Pattern ORDER_HEADING = Pattern.compile("workorder");
    private static final Pattern POSITIVE = Pattern.compile("[1-9]\\d{0,8}(\\.0+)?");

    /** The cards of one operation. */
    private record Cards(String sequence, List<Line> lines) {}

    public static boolean are(List<Line> lines) {
        if (lines.isEmpty()) {
            return false;
        }
        Table table = lines.get(0).table();
        return table.hasHeading(HEADING)
                && table.hasHeading(ORDER_HEADING)
                && lines.get(0).has(Column.OPERATION);
    }

    /** One row for each operation and machine, with a sequence number. Cards on one machine add up. */
    public List<Line> asSteps(List<Line> cards) {
        List<Line> steps = new ArrayList<>();
        for (Cards operation : byOperation(cards)) {
            Collection<List<Line>> byMachine = operation.lines().stream()
                    .collect(Collectors.groupingBy(
                            card -> card.text(Column.MACHINE), LinkedHashMap::new, Collectors.toList()))
                    .values();
            if (byMachine.size() > 1) {
                findings.warn(
                        "These orders have an operation with job cards on several machines. Each is a step for the order's whole quantity, so book it without a count",
                        cards.get(0).text(Column.ORDER));
            }
            byMachine.forEach(own -> steps.add(with(addedUp(own), Column.SEQUENCE, operation.sequence())));
        }
        return steps;
    }

    /** The units of the operation whose cards add up to most. */
    public Optional<BigDecimal> quantity(List<Line> cards) {
        return byOperation(cards).stream()
                .map(operation -> unitsOf(operation.lines()))
                .filter(units -> units.signum() > 0)
                .max(Comparator.naturalOrder());
    }

    /** They go by their Sequence Id, or else by their operation's row in the work order, or else as they were made. */
    private List<Cards> byOperation(List<Line> cards) {
        List<Line> made = cards.stream()
                .sorted(Comparator.comparing(
                                (Line card) -> card.textUnder(ID_HEADING).length())
                        .thenComparing(card -> card.textUnder(ID_HEADING)))
                .toList();
        return Stream.<Function<Line, String>>of(
                        card -> card.text(Column.SEQUENCE), card -> card.textUnder(ROW_HEADING))
                .filter(number -> made.stream().map(number).allMatch(POSITIVE.asMatchPredicate()))
                .findFirst()
                .map(number -> made.stream()
                        .collect(Collectors.groupingBy(
                                card -> List.of(number.apply(card), card.text(Column.OPERATION)),
                                LinkedHashMap::new,
                                Collectors.toList()))
                        .values()
                        .stream()
                        .map(own -> new Cards(number.apply(own.get(0)), own))
                        .toList())
                .orElseGet(() -> asMade(made));
    }

    /** A later card belongs to the earlier operation of its name as long as that lacks units. Otherwise the operation comes twice. */
    private List<Cards> asMade(List<Line> made) {
        if (made.stream().map(card -> card.text(Column.OPERATION)).distinct().count() > 1
                && made.stream().anyMatch(card -> card.textUnder(ID_HEADING).isEmpty())) {
            findings.refuse(
                    made.get(0).place(Column.OPERATION),
                    "nothing tells the order of these job cards; export their ID or their Operation Row ID too");
        }
        BigDecimal largest = made.stream()
                .map(card -> unitsOf(List.of(card)))
                .max(Comparator.naturalOrder())
                .orElseThrow();
        List<Cards> operations = new ArrayList<>();
        String before = "";
        for (Line card : made) {
            String name = card.text(Column.OPERATION);
            boolean followsItsLike = name.equals(before);
            operations.stream()
                    .filter(operation ->
                            operation.lines().get(0).text(Column.OPERATION).equals(name))
                    .reduce((earlier, later) -> later)
                    .filter(operation ->
                            followsItsLike || unitsOf(operation.lines()).compareTo(largest) < 0)
                    .ifPresentOrElse(
                            operation -> operation.lines().add(card),
                            () -> operations.add(
                                    new Cards(String.valueOf(operations.size() + 1), new ArrayList<>(List.of(card)))));
            before = name;
        }
        return operations;
    }

    /** With the status of the first card that is not over. */
    private Line addedUp(List<Line> all) {
        List<Line> cards = all.stream()
                .filter(card -> statusOf(card) != WorkStatus.CANCELLED)
                .toList();
        if (cards.size() < 2) {
            return cards.isEmpty() ? all.get(0) : cards.get(0);
        }
        Line lead = cards.stream()
                .filter(card -> !statusOf(card).isOver())
                .min(Comparator.comparing(this::statusOf))
                .orElse(cards.get(0));
        Duration time = cards.stream()
                .flatMap(card -> card.get(Column.DURATION).flatMap(values::duration).stream())
                .reduce(Duration.ZERO, Duration::plus);
        BigDecimal done = cards.stream()
                .map(card -> card.get(Column.QUANTITY_DONE)
                        .flatMap(values::number)
                        .filter(units -> units.signum() > 0)
                        .orElse(statusOf(card).isOver() ? unitsOf(List.of(card)) : BigDecimal.ZERO))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
        Line sum = with(with(lead, Column.DURATION, time.toString()), Column.QUANTITY_DONE, done.toPlainString());
        return unitsOf(cards).signum() == 0
                ? sum
                : with(sum, Column.QUANTITY, unitsOf(cards).toPlainString());
    }

    private BigDecimal unitsOf(List<Line> cards) {
        return cards.stream()
                .filter(card -> statusOf(card) != WorkStatus.CANCELLED)
                .flatMap(card -> card.get(Column.QUANTITY).flatMap(values::positive).stream())
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    private WorkStatus statusOf(Line card) {
        return card.get(Column.STATUS)
                .flatMap(status -> WorkStatus.of(status.text(), findings.answers))
                .orElse(WorkStatus.OPEN);
    }

    private static Line with(Line card, Column column, String text) {
        int index = card.table().header.indexOf(column).orElse(0);
        return card.with(
                column, new PlacedCell(card.table(), card.row(), index, new Sheet.Cell(text, Sheet.Kind.VALUE), null));
    }
}
