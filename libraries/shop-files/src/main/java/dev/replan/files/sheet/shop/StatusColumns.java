package dev.replan.files.sheet.shop;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.replan.files.sheet.Answers;
import dev.replan.files.sheet.Findings;
import dev.replan.files.sheet.Question;
import dev.replan.files.sheet.cell.PlacedCell;
import dev.replan.files.sheet.cell.Unreadable;
import dev.replan.files.sheet.cell.Values;
import dev.replan.files.sheet.cell.WorkStatus;
import dev.replan.files.sheet.heading.Column;
import dev.replan.files.sheet.heading.Words;
import dev.replan.files.sheet.table.Line;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What status columns say of orders and operations. */
final class StatusColumns {
    private static final Pattern REMAINING =
            Pattern.compile(".*(remain|open|outstanding|balance|rest|offen|pend|saldo).*");

    private final Values values;
    private final Findings findings;
    private final OptionLines options;

    /** The names that no further work can run on. */
    private final Set<String> taken;

    private final Supplier<Instant> now;

    StatusColumns(Values values, Findings findings, OptionLines options, Set<String> groups, Supplier<Instant> now) {
        this.values = values;
        this.findings = findings;
        this.options = options;
        this.taken = new HashSet<>(groups);
        this.now = now;
    }

    /** The one that all rows with a status agree on. */
    WorkStatus of(List<Line> lines, Column column) {
        Set<WorkStatus> all = lines.stream()
                .flatMap(line -> of(line, column).stream())
                .collect(Collectors.toCollection(() -> EnumSet.noneOf(WorkStatus.class)));
        return all.isEmpty()
                ? WorkStatus.OPEN
                : all.stream()
                        .filter(status -> !status.isOver())
                        .findFirst()
                        .orElse(all.iterator().next());
    }

    Optional<BigDecimal> fewerPassedOn(Steps.RoutingStep step, BigDecimal lot) {
        BigDecimal own =
                step.first().get(Column.QUANTITY).flatMap(values::number).orElse(lot);
        return of(step.lines(), Column.STATUS) == WorkStatus.FINISHED && own.compareTo(lot) == 0
                ? doneOf(step).filter(done -> done.compareTo(lot) < 0)
                : Optional.empty();
    }

    /**
     * A step that is in progress runs on its machine, unless that is unclear: an order's status is often repeated on all its steps.
     * What is done of any other step is not planned again.
     */
    void addProgress(List<Steps.RoutingStep> open, ObjectNode order, BigDecimal lot) {
        List<Steps.RoutingStep> running = open.stream()
                .filter(step -> of(step.lines(), Column.STATUS) == WorkStatus.RUNNING)
                .toList();
        if (open.get(0).first().has(Column.STATUS) || open.get(0).first().has(Column.QUANTITY_DONE)) {
            order.withArray("progress");
        }
        for (Steps.RoutingStep step : open) {
            // A step with a quantity of its own has done that share of the lot.
            BigDecimal own =
                    step.first().get(Column.QUANTITY).flatMap(values::positive).orElse(lot);
            Optional<BigDecimal> done = doneOf(step)
                    .map(units -> lot.signum() == 0 || own.compareTo(lot) == 0
                            ? units
                            : units.multiply(lot).divide(own, 6, RoundingMode.DOWN));
            Optional<String> machine = options.onlyMachine(step.first())
                    .filter(name ->
                            running.equals(List.of(step)) && step.lines().size() == 1 && taken.add(name));
            if (machine.isEmpty() && running.contains(step)) {
                findings.note(
                        "These orders are in progress, but it is not clear what runs where, so their work is planned as not running",
                        order.path("id").asText());
            }
            if (done.filter(units -> units.compareTo(lot) >= 0).isPresent()
                    && !of(step.lines(), Column.STATUS).isOver()) {
                findings.warn(
                        "These orders have an open step whose whole quantity is done, so no time is planned for it",
                        order.path("id").asText());
            }
            if (machine.isPresent() || done.isPresent()) {
                boolean isFinished = of(step.lines(), Column.STATUS).isOver();
                Instant since = step.first()
                        .get(Column.STARTED)
                        .filter(entry -> !isFinished)
                        .flatMap(entry -> values.instant(entry, false))
                        .orElseGet(now);
                order.withArray("progress")
                        .addObject()
                        .put("operation", step.id())
                        .put("status", isFinished ? "completed" : machine.isPresent() ? "running" : "aborted")
                        .put("machine", machine.orElse(null))
                        .put("since", since.toString())
                        .put("quantityDone", done.orElse(null))
                        .put("reportedAt", done.isPresent() ? now.get().toString() : null);
            }
        }
    }

    /** A quantity that is what remains has been reduced by it already. */
    private Optional<BigDecimal> doneOf(Steps.RoutingStep step) {
        String heading =
                step.first().get(Column.QUANTITY).map(PlacedCell::heading).orElse("");
        if (REMAINING.matcher(Words.joined(heading)).matches()) {
            return Optional.empty();
        }
        return values.agreed(step.lines(), Column.QUANTITY_DONE, values::number)
                .filter(quantity -> quantity.signum() > 0);
    }

    /** An ERP system gives the end of the last sitting while work goes on, so only work that is otherwise open has ended by it. */
    private Optional<WorkStatus> of(Line line, Column column) {
        Optional<WorkStatus> stated = line.get(column).map(this::read);
        Optional<PlacedCell> end = line.get(Column.ENDED)
                .filter(entry -> column == Column.STATUS
                        && stated.orElse(WorkStatus.OPEN) == WorkStatus.OPEN
                        && entry.text().matches(".*[1-9].*"));
        end.ifPresent(entry -> findings.note(entry.columnPlace() + ": rows that have ended are taken as finished"));
        return end.isPresent() ? Optional.of(WorkStatus.FINISHED) : stated;
    }

    private WorkStatus read(PlacedCell entry) {
        String word = entry.text();
        Optional<WorkStatus> status = WorkStatus.of(word, findings.answers);
        if (status.isEmpty()) {
            findings.ask(
                    entry.place(),
                    "the status " + Unreadable.quoted(word) + " is not known.",
                    Stream.of(
                                    WorkStatus.OPEN,
                                    WorkStatus.RUNNING,
                                    WorkStatus.HELD,
                                    WorkStatus.FINISHED,
                                    WorkStatus.CANCELLED)
                            .map(each -> Question.Reading.of(
                                    "It is " + each.label(), Answers.Topic.STATUS, word, each.label()))
                            .toArray(Question.Reading[]::new));
        }
        return status.orElse(WorkStatus.OPEN);
    }
}
