package dev.replan.files.sheet.shop;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.replan.files.sheet.Findings;
import dev.replan.files.sheet.Question;
import dev.replan.files.sheet.cell.Literals;
import dev.replan.files.sheet.cell.PlacedCell;
import dev.replan.files.sheet.cell.Values;
import dev.replan.files.sheet.heading.Column;
import dev.replan.files.sheet.heading.ColumnMapping;
import dev.replan.files.sheet.heading.Meaning;
import dev.replan.files.sheet.heading.Words;
import dev.replan.files.sheet.table.Line;
import dev.replan.files.sheet.table.Table;
import dev.replan.model.json.Field;
import dev.replan.model.json.Json;
import dev.replan.model.shop.Durations;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the machines and the times of one operation. */
final class OptionLines {
    private static final Pattern OF_COMPONENT = Pattern.compile(".*(componente?|komponente|requireditem).*");
    private static final Pattern SAYS_PER_LOT = Pattern.compile(".*(lot|batch|order|job|total|expected).*");
    private static final Pattern DURATION = Pattern.compile("(duration|dauer|duree|duracion|duracao|durata|时长).*");

    /**
     * The quantities that a routing's times depend on.
     *
     * @param ofOrder is absent for a product
     * @param base the units that a time is for, in a bill of materials
     */
    record Quantities(@Nullable BigDecimal ofOrder, Optional<BigDecimal> base) {}

    private final Values values;
    private final Findings findings;
    private final MachineNames names;
    private final boolean hasLots;
    private final Set<Map.Entry<Table, Integer>> checkedForWholeLot = new HashSet<>();

    /** Unless it {@code hasLots}, every order of a product is for one unit. */
    OptionLines(Values values, Findings findings, MachineNames names, boolean hasLots) {
        this.hasLots = hasLots;
        this.values = values;
        this.findings = findings;
        this.names = names;
    }

    ArrayNode read(Steps.RoutingStep step, Quantities quantities) {
        Map<List<JsonNode>, ObjectNode> options = new LinkedHashMap<>();
        for (Line line : step.lines()) {
            for (ObjectNode option : optionsOf(line, quantities)) {
                ObjectNode earlier = options.putIfAbsent(List.of(option.path("machine"), option.path("needs")), option);
                if (earlier != null && earlier.equals(option) && listsComponents(line)) {
                    findings.note("Rows that repeat an operation for each of its components count once.");
                } else if (earlier != null) {
                    findings.refuse(
                            line.place(Column.MACHINE),
                            "operation \"" + step.id() + "\" of this order is listed twice for \""
                                    + option.path("machine").asText() + '"');
                }
            }
        }
        return Json.object().arrayNode().addAll(options.values());
    }

    /** The one machine that a row names, if it names only one. */
    Optional<String> onlyMachine(Line line) {
        List<Literals.Item> machines = line.get(Column.MACHINE)
                .map(entry -> names.in(entry, givesRunTime(line)))
                .orElse(List.of());
        return machines.size() == 1
                ? line.get(Column.MACHINE)
                        .map(entry -> names.inShop(machines.get(0).name(), entry))
                : Optional.empty();
    }

    private List<Literals.Item> machinesIn(PlacedCell entry, Line line) {
        boolean isList = line.get(Column.ALTERNATIVES)
                .filter(list -> list.index() == entry.index() && list.table().equals(entry.table()))
                .isPresent();
        List<Literals.Item> machines = isList ? names.inList(entry.text()) : names.in(entry, givesRunTime(line));
        machines.forEach(machine -> Field.id("", machine.name()));
        return machines;
    }

    private static boolean listsComponents(Line line) {
        return line.table().hasHeading(OF_COMPONENT);
    }

    private Set<ObjectNode> optionsOf(Line line, Quantities quantities) {
        ObjectNode common = values.fill(Json.object(), line, Layouts.OPTION);
        BigDecimal setup = line.get(Column.SETUP_TIME).map(this::setupSeconds).orElse(BigDecimal.ZERO);
        Optional<PlacedCell> named = line.get(Column.MACHINE)
                .or(() -> line.get(Column.GROUP))
                .or(() -> values.required(line, Column.MACHINE));
        Set<ObjectNode> options = new LinkedHashSet<>();
        for (PlacedCell entry : Stream.concat(named.stream(), line.get(Column.ALTERNATIVES).stream())
                .toList()) {
            for (Literals.Item machine :
                    values.read(entry, text -> machinesIn(entry, line)).orElse(List.of())) {
                ObjectNode option = common.deepCopy().put("machine", names.inShop(machine.name(), entry));
                if (!machine.detail().isEmpty()) {
                    PlacedCell like = line.get(Column.DURATION).orElse(entry);
                    values.read(entry, text -> values.duration(machine.detail(), like))
                            .ifPresent(own -> option.put("duration", Durations.exactSeconds(own)));
                } else if (!givesRunTime(line)) {
                    reportNoRunTime(line);
                }
                options.add(withTimes(option, line, setup, quantities));
            }
        }
        return options;
    }

    private static boolean givesRunTime(Line line) {
        return line.givesAny(Column.DURATION, Column.PER_UNIT, Column.RATE);
    }

    /** A step may be a setup and nothing else, but the cell may as well have been forgotten. */
    private void reportNoRunTime(Line line) {
        line.get(Column.SETUP_TIME)
                .ifPresentOrElse(
                        setup -> findings.warn(
                                setup.columnPlace()
                                        + ": these rows have no run time, and take only their setup time; write 0 if that is meant",
                                "row " + setup.row().number()),
                        () -> values.required(
                                line,
                                Stream.of(Column.DURATION, Column.PER_UNIT, Column.RATE)
                                        .filter(line::has)
                                        .findFirst()
                                        .orElse(Column.DURATION)));
    }

    private BigDecimal setupSeconds(PlacedCell entry) {
        findings.note(entry.columnPlace() + ": added once to each operation's time");
        return values.duration(entry).map(Durations::exactSeconds).orElse(BigDecimal.ZERO);
    }

    /** Works out the time for the lot and that for each unit. */
    private ObjectNode withTimes(ObjectNode option, Line line, BigDecimal setup, Quantities quantities) {
        BigDecimal forLot = option.path("duration").decimalValue();
        BigDecimal perUnit = option.path("perUnit").decimalValue();
        Optional<BigDecimal> base =
                line.get(Column.BASE_QUANTITY).flatMap(values::positive).or(quantities::base);
        Optional<BigDecimal> batch =
                line.get(Column.BATCH_SIZE).flatMap(values::number).filter(units -> units.signum() > 0);
        base = batch.isPresent() ? Optional.of(batch.get().multiply(base.orElse(BigDecimal.ONE))) : base;
        boolean hasUnitTimes = line.has(Column.PER_UNIT) || line.has(Column.RATE);
        if (base.isPresent()
                && !hasUnitTimes
                && quantities.ofOrder() == null
                && !line.get(Column.FIXED_TIME).flatMap(values::flag).orElse(false)) {
            perUnit = forLot;
            forLot = BigDecimal.ZERO;
        } else if (!hasUnitTimes
                && base.isEmpty()
                && (quantities.ofOrder() == null
                        ? hasLots
                        : quantities.ofOrder().compareTo(BigDecimal.ONE) != 0)) {
            line.get(Column.DURATION)
                    .filter(duration -> checkedForWholeLot.add(Map.entry(duration.table(), duration.index())))
                    .ifPresent(this::askIfForWholeLot);
        }
        perUnit = divided(perUnit, base.orElse(BigDecimal.ONE));
        perUnit = perUnit.add(line.get(Column.RATE)
                .flatMap(rate -> values.positive(rate)
                        .map(units -> divided(values.unitOf(rate).inSeconds(BigDecimal.ONE), units)))
                .orElse(BigDecimal.ZERO));
        // After scrap, or with several parts to a unit, an operation has a quantity of its own.
        Optional<BigDecimal> own = line.get(Column.QUANTITY).flatMap(values::positive);
        if (own.isPresent() && quantities.ofOrder() != null) {
            perUnit = divided(perUnit.multiply(own.get()), quantities.ofOrder());
        }
        return option.put("duration", forLot.add(setup).stripTrailingZeros())
                .put("perUnit", perUnit.stripTrailingZeros());
    }

    /** The duration of an order's own operation is its lot's. The manual gives two more headings that meaning, and those get only a warning. */
    private void askIfForWholeLot(PlacedCell duration) {
        Table table = duration.table();
        Meaning meaning = table.header.columns().get(duration.index());
        String letters = Words.joined(duration.heading());
        boolean isDuration = DURATION.matcher(letters).matches();
        if (meaning == null
                || meaning.column() != Column.DURATION
                || meaning.rank() <= 0
                || table.header.headings().meanings().get(duration.index()).stream()
                        .anyMatch(each -> each.column() == Column.SETUP_TIME)
                || table.header.headings().isOfErpSystem()
                || SAYS_PER_LOT.matcher(letters).matches()
                || (isDuration && table.has(Column.ORDER))) {
            return;
        }
        String unit = meaning.unit() == null ? "" : " (" + meaning.unit().symbol() + ")";
        if (isDuration ? table.isPlain : table.has(Column.SETUP_TIME) && letters.startsWith("runtime")) {
            findings.warn(duration.columnPlace()
                    + ": taken as the time for the whole lot. If it is for each unit, say so with "
                    + ColumnMapping.howToGive(duration.heading(), Column.PER_UNIT.title() + unit));
        } else {
            findings.ask(
                    duration.columnPlace(),
                    "this time may be for the whole lot or for each unit.",
                    Question.Reading.ofColumn(
                            "The lot takes " + duration.text(), duration.heading(), Column.DURATION.title() + unit),
                    Question.Reading.ofColumn(
                            "Each unit takes " + duration.text(), duration.heading(), Column.PER_UNIT.title() + unit));
        }
    }

    /** Rounding down keeps a whole lot from taking a second more. */
    private static BigDecimal divided(BigDecimal seconds, BigDecimal by) {
        return seconds.divide(by, 9, RoundingMode.DOWN);
    }
}
