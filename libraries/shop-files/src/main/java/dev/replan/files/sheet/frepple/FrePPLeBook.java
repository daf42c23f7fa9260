package dev.replan.files.sheet.frepple;

import static java.util.Objects.requireNonNullElse;

import dev.replan.files.sheet.Answers;
import dev.replan.files.sheet.Findings;
import dev.replan.files.sheet.Hints;
import dev.replan.files.sheet.Question;
import dev.replan.files.sheet.cell.Dates;
import dev.replan.files.sheet.cell.Literals;
import dev.replan.files.sheet.cell.Unit;
import dev.replan.files.sheet.cell.Unreadable;
import dev.replan.files.sheet.container.CellFormats;
import dev.replan.files.sheet.container.Sheet;
import dev.replan.files.sheet.frepple.FrePPLeSheet.Item;
import dev.replan.files.sheet.table.TableKind;
import dev.replan.model.shop.Limits;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads the values of a frePPLe workbook, and gathers the sheets that it is rewritten as. */
final class FrePPLeBook {
    /** frePPLe's last day, which stands for never. */
    static final LocalDateTime NEVER = LocalDateTime.of(2030, 12, 30, 0, 0);

    private static final Pattern DURATION = Pattern.compile(
            "(?:(\\d{1,5}) ?(?:d|days?,?)? ?(?=$|\\d+:)(?<=\\D))?(?:(\\d{1,6}):(\\d\\d)(?::(\\d\\d(?:\\.\\d{1,9})?))?)?");
    private static final Pattern NUMBER = Pattern.compile("-?\\d{1,15}([.,]\\d{1,20})?");

    /** No operation takes so many days. */
    private static final int SURELY_SECONDS = 1000;

    final LocalDateTime now;
    final Findings findings;

    private final List<Sheet> sheets;
    private final Set<Sheet> used = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Map<String, List<Sheet.Row>> lists = new LinkedHashMap<>();
    private final Dates dates;
    private final Unit bareUnit;
    private LocalDateTime lastDue;

    FrePPLeBook(List<Sheet> sheets, Hints hints, LocalDateTime now, Findings findings) {
        this.sheets = sheets;
        this.now = now;
        this.lastDue = now;
        this.findings = findings;
        this.dates = new Dates(
                hints.dates(),
                sheets.stream().flatMap(sheet -> sheet.rows().stream()).flatMap(row -> row.filled().stream()));
        this.bareUnit = items("parameter").stream()
                .filter(parameter -> parameter.text("name").equals("excel_duration_in_days"))
                .map(parameter -> parameter.isSet("value") ? Unit.DAYS : Unit.SECONDS)
                .findFirst()
                .or(() -> Optional.ofNullable(hints.unit()))
                .orElseGet(this::unitWithoutParameter);
        findings.note("Read as a frePPLe workbook, with durations that are bare numbers as " + bareUnit.label() + ".");
    }

    List<Item> items(String pattern) {
        Optional<FrePPLeSheet> found = FrePPLeSheet.named(pattern, sheets);
        found.ifPresent(sheet -> used.add(sheet.sheet()));
        return found.map(FrePPLeSheet::items).orElse(List.of());
    }

    Map<String, List<Item>> itemsBy(String pattern, String field) {
        return items(pattern).stream()
                .collect(Collectors.groupingBy(item -> item.text(field), LinkedHashMap::new, Collectors.toList()));
    }

    Map<String, Item> itemsByName(String pattern) {
        return items(pattern).stream()
                .collect(Collectors.toMap(
                        item -> item.text("name"), item -> item, (one, other) -> one, LinkedHashMap::new));
    }

    /** A name, and then those of its owners. */
    static List<String> withOwners(String name, Map<String, Item> all) {
        Set<String> names = new LinkedHashSet<>();
        String next = name;
        while (!next.isEmpty() && names.add(next)) {
            next = all.containsKey(next) ? all.get(next).text("owner") : "";
        }
        return List.copyOf(names);
    }

    /** An operation's loads or materials. Those with one name are alternates, and the others stand alone. */
    static List<List<Item>> alternatesOf(List<Item> own) {
        return own.stream()
                .map(item -> item.text("name").isEmpty()
                        ? List.of(item)
                        : own.stream()
                                .filter(other -> other.text("name").equals(item.text("name")))
                                .toList())
                .distinct()
                .toList();
    }

    double number(Sheet.Cell cell, double fallback) {
        return read(cell, text -> {
                    if (!NUMBER.matcher(text).matches()) {
                        throw Unreadable.expected("a number", text);
                    }
                    return Double.parseDouble(text.replace(',', '.'));
                })
                .orElse(fallback);
    }

    double seconds(Sheet.Cell cell) {
        if (NUMBER.matcher(cell.text()).matches()) {
            return bareUnit.inSeconds(BigDecimal.ONE).doubleValue() * number(cell, 0);
        }
        return read(cell, text -> {
                    Matcher parts = DURATION.matcher(text);
                    if (!parts.matches()) {
                        throw Unreadable.expected("a duration such as 01:30:00 or 2 d", text);
                    }
                    IntToDoubleFunction part = group -> Double.parseDouble(requireNonNullElse(parts.group(group), "0"));
                    return ((part.applyAsDouble(1) * 24 + part.applyAsDouble(2)) * 60 + part.applyAsDouble(3)) * 60
                            + part.applyAsDouble(4);
                })
                .orElse(0.0);
    }

    Optional<LocalDateTime> time(Sheet.Cell cell) {
        return read(cell, dates::read)
                .map(moment ->
                        moment.day().atStartOfDay().plusSeconds(moment.second().orElse(0)));
    }

    <T> Optional<T> read(Sheet.Cell cell, Function<String, T> reader) {
        try {
            return cell.text().isEmpty() ? Optional.empty() : Optional.of(reader.apply(cell.text()));
        } catch (Unreadable e) {
            refuse(cell, String.valueOf(e.getMessage()));
            return Optional.empty();
        }
    }

    void plansUntil(LocalDateTime due) {
        lastDue = Collections.max(List.of(lastDue, due));
    }

    /** Whether it holds now. A change of that before the last order is due cannot be planned. */
    boolean isEffective(Item item) {
        Stream.of(item.cell("effectivestart"), item.cell("effectiveend"))
                .filter(cell -> time(cell)
                        .filter(change -> change.isAfter(now) && change.isBefore(lastDue) && change.isBefore(NEVER))
                        .isPresent())
                .forEach(cell -> cannotHold(
                        "effective-dates",
                        cell,
                        "a routing that changes before the orders are due",
                        "Plan with what holds now"));
        return holdsNow(item);
    }

    boolean holdsNow(Item item) {
        return time(item.cell("effectivestart")).filter(now::isBefore).isEmpty()
                && time(item.cell("effectiveend"))
                        .filter(time -> time.isBefore(NEVER) && !time.isAfter(now))
                        .isEmpty();
    }

    /** Refuses the workbook by the name of a feature, unless the user has chosen to plan without that. */
    void cannotHold(String feature, Sheet.Cell cell, String what, String without) {
        if (findings.answers.to(Answers.Topic.LEAVE_OUT, feature).isPresent()) {
            findings.warn("These features of the frePPLe workbook are left out, as was chosen", feature);
        } else {
            findings.ask(
                    placeOf(cell),
                    "Replan cannot plan " + what + ".",
                    Question.Reading.of(without, Answers.Topic.LEAVE_OUT, feature, "yes"));
        }
    }

    void refuse(Sheet.Cell cell, String cause) {
        findings.refuse(placeOf(cell), cause);
    }

    /** Adds a row to a sheet that has these headings, which bars part. */
    void add(TableKind list, String headings, Sheet.Cell... cells) {
        List<Sheet.Row> rows = lists.computeIfAbsent(
                list.title(),
                unused -> new ArrayList<>(List.of(new Sheet.Row(
                        1,
                        Pattern.compile("\\|")
                                .splitAsStream(headings)
                                .map(Sheet.Cell::typed)
                                .toList()))));
        Limits.require(
                rows.size(), Sheet.MOST_ROWS, "rows of " + list.inWords() + " that follow from the frePPLe workbook");
        rows.add(new Sheet.Row(rows.size() + 1L, List.of(cells)));
    }

    List<Sheet> rewritten() {
        sheets.stream()
                .filter(sheet -> !used.contains(sheet) && sheet.rows().size() > 1)
                .forEach(sheet -> findings.warn("These sheets of the frePPLe workbook are not read", sheet.name()));
        return lists.entrySet().stream()
                .map(list -> new Sheet(list.getKey(), list.getValue(), false))
                .toList();
    }

    static Sheet.Cell id(String name) {
        return Sheet.Cell.typed(name.isEmpty() ? "" : Literals.writeInList(name));
    }

    static Sheet.Cell value(double number) {
        return new Sheet.Cell(plain(number), Sheet.Kind.VALUE);
    }

    static String plain(double number) {
        return CellFormats.plain(BigDecimal.valueOf(number).setScale(9, RoundingMode.HALF_UP));
    }

    private static String placeOf(Sheet.Cell cell) {
        return requireNonNullElse(cell.origin(), "the frePPLe workbook");
    }

    /** frePPLe writes days as bare numbers beside time cells, and people write seconds so. */
    private Unit unitWithoutParameter() {
        List<Sheet.Cell> times = Stream.concat(
                        items("operation").stream()
                                .flatMap(operation -> Stream.of(
                                        operation.cell("duration"), operation.cell("durationperunit", "durationper"))),
                        items("itemsupplier").stream().map(supplier -> supplier.cell("leadtime")))
                .toList();
        List<Sheet.Cell> bare = times.stream()
                .filter(cell -> NUMBER.matcher(cell.text()).matches() && number(cell, 0) > 0)
                .toList();
        boolean hasTimeCells = times.stream()
                .anyMatch(cell -> cell.kind() == Sheet.Kind.VALUE && cell.text().contains(":"));
        boolean hasWrittenDays = times.stream().anyMatch(cell -> cell.text().contains("d"));
        if (hasTimeCells
                && !hasWrittenDays
                && !bare.isEmpty()
                && bare.stream().allMatch(cell -> number(cell, 0) < SURELY_SECONDS)) {
            findings.ask(
                    placeOf(bare.get(0)),
                    "the workbook has no parameter excel_duration_in_days to give the unit of this number.",
                    new Question.Reading("It is " + bare.get(0).text() + " days", "unit", "d"),
                    new Question.Reading("It is " + bare.get(0).text() + " seconds", "unit", "s"));
        }
        return Unit.SECONDS;
    }
}
