package dev.replan.files.sheet.shop;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.replan.files.sheet.Findings;
import dev.replan.files.sheet.cell.Dates;
import dev.replan.files.sheet.cell.PlacedCell;
import dev.replan.files.sheet.cell.Unreadable;
import dev.replan.files.sheet.cell.Values;
import dev.replan.files.sheet.cell.Weekdays;
import dev.replan.files.sheet.heading.Column;
import dev.replan.files.sheet.heading.Words;
import dev.replan.files.sheet.table.Line;
import dev.replan.files.sheet.table.Table;
import dev.replan.model.json.Json;
import dev.replan.model.shop.Spelling;
import java.time.DayOfWeek;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads calendars: their weekly shifts, holidays and overtime. */
record CalendarTables(Values values, Findings findings, ShopDocument document) {
    /** For shifts that name no calendar. It holds for every machine that names none either. */
    static final String USUAL = "shifts";

    private static final int DAY = 86_400;

    static void requireKnown(ObjectNode user, Line line, ShopDocument document, Findings findings) {
        String calendar = user.path("calendar").asText();
        if (!calendar.isEmpty() && !document.exists("calendars", calendar)) {
            findings.refuse(
                    line.place(Column.CALENDAR),
                    "no shifts are given for \"" + calendar + '"' + Spelling.hint(calendar, document.ids("calendars")));
        }
    }

    void addListed(List<Line> lines) {
        lines.forEach(line -> values.required(line, Column.CALENDAR)
                .flatMap(values::id)
                .ifPresent(id -> {
                    document.markListed("calendars", id);
                    values.fill(document.entry("calendars", id), line, Layouts.CALENDAR);
                }));
    }

    void addShifts(List<Line> lines) {
        Map<Table, String> above = new HashMap<>();
        Map<String, ArrayNode> weekly = new HashMap<>();
        for (Line line : lines) {
            String calendar =
                    line.get(Column.CALENDAR).flatMap(values::id).orElse(above.getOrDefault(line.table(), USUAL));
            above.put(line.table(), calendar);
            document.markListed("calendars", calendar);
            int from = second(line, Column.FROM);
            ObjectNode shift = weekly.computeIfAbsent(
                            calendar, id -> document.entry("calendars", id).putArray("weekly"))
                    .addObject();
            ArrayNode days = shift.put("from", timeOfDay(from))
                    .put("to", timeOfDay(second(line, Column.TO)))
                    .putArray("days");
            // A shift that begins at 24:00 begins on the next day.
            values.required(line, Column.DAYS)
                    .flatMap(entry -> values.read(entry, Weekdays::read))
                    .orElse(List.of())
                    .forEach(day -> days.add(Weekdays.code(day.plus(from / DAY))));
        }
    }

    /** A row without a calendar holds for all. Without any, the machines get one that is otherwise always open. */
    void addHolidays(List<Line> lines) {
        if (!lines.isEmpty() && document.ids("calendars").isEmpty()) {
            ArrayNode days = document.entry("calendars", USUAL)
                    .putArray("weekly")
                    .addObject()
                    .put("from", "00:00")
                    .put("to", "24:00")
                    .putArray("days");
            Arrays.stream(DayOfWeek.values()).map(Weekdays::code).forEach(days::add);
        }
        for (Line line : lines) {
            Optional<PlacedCell> day = Stream.of(Column.FROM, Column.DATE, Column.HOLIDAY)
                    .filter(line::has)
                    .findFirst()
                    .flatMap(column -> values.required(line, column));
            ObjectNode span = day.map(from -> values.fill(
                            Json.object(),
                            line.with(Column.FROM, from)
                                    .with(Column.TO, line.get(Column.TO).orElse(from)),
                            Layouts.SPAN))
                    .orElse(Json.object());
            String list = line.get(Column.KIND)
                    .flatMap(entry -> values.read(entry, CalendarTables::listOf))
                    .orElse("closed");
            line.get(Column.ONLY_FOR).ifPresent(entry -> {
                if (list.equals("closed")) {
                    findings.refuse(
                            entry.place(), "a holiday holds for its whole calendar; only overtime can be for some");
                }
                values.json(entry, Binding.Type.IDS).ifPresent(workers -> span.set("only", workers));
            });
            Optional<String> named = line.get(Column.CALENDAR).flatMap(values::id);
            requireKnown(Json.object().put("calendar", named.orElse("")), line, document, findings);
            for (String id : named.map(Set::of).orElse(document.ids("calendars"))) {
                document.entry("calendars", id).withArray(list).add(span);
            }
        }
    }

    void noteUnused() {
        Set<String> used = Stream.of("machines", "resources")
                .flatMap(list -> document.ids(list).stream().map(id -> document.current(list, id, "calendar")))
                .collect(Collectors.toSet());
        document.own("calendars").keySet().stream()
                .filter(id -> !used.contains(id))
                .forEach(id -> findings.note(
                        "No machine works by the calendar \"" + id + "\"; name it in a list of machines."));
    }

    private static String listOf(String kind) {
        return switch (Words.joined(kind)) {
            case "closed", "holiday" -> "closed";
            case "overtime", "extra", "open" -> "extra";
            default -> throw Unreadable.expected("closed or overtime", kind);
        };
    }

    private static String timeOfDay(int second) {
        return LocalTime.MIDNIGHT.plusSeconds(second).toString();
    }

    private int second(Line line, Column column) {
        return values.required(line, column)
                .flatMap(entry -> values.read(entry, Dates::secondOfDay))
                .orElse(0);
    }
}
