package dev.replan.files.sheet.shop;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.replan.files.sheet.Answers;
import dev.replan.files.sheet.Findings;
import dev.replan.files.sheet.Question;
import dev.replan.files.sheet.cell.Literals;
import dev.replan.files.sheet.cell.PlacedCell;
import dev.replan.files.sheet.cell.Unreadable;
import dev.replan.files.sheet.cell.Values;
import dev.replan.files.sheet.cell.WorkStatus;
import dev.replan.files.sheet.heading.Column;
import dev.replan.files.sheet.heading.ColumnMapping;
import dev.replan.files.sheet.heading.Words;
import dev.replan.files.sheet.table.Line;
import dev.replan.model.json.Json;
import dev.replan.model.shop.SetupRule;
import dev.replan.model.shop.Spelling;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads a file's machines: those that it lists, those that its operations imply, and their setups. */
record MachineTable(Values values, Findings findings, ShopDocument document) {
    private static final Pattern DOWN = Pattern.compile(
            "down|off(line)?|broken|breakdown|(under|in)?(maintenance|repair)|inactive|unavailable|outof(order|service)|defekt|wartung");
    private static final Pattern UP =
            Pattern.compile("up|on(line)?|ok|idle|busy|free|available|operational|working|aktiv|verfugbar");

    /**
     * A machine that the shop has already keeps what the sheet has no column for.
     *
     * @param calendars the rows that define calendars, which tell whether "none" is a calendar's name
     */
    void addListed(List<Line> lines, List<Line> calendars) {
        // An export writes that name in quotation marks, which leaves the bare word free to mean no calendar.
        boolean noneIsName = document.exists("calendars", Literals.NONE)
                && Stream.concat(calendars.stream(), lines.stream())
                        .noneMatch(line -> line.text(Column.CALENDAR).equals(Literals.write(Literals.NONE)));
        for (Line line : lines) {
            document.listed("machines", line, Column.MACHINE, values, findings).ifPresent(machine -> {
                values.fill(machine, line, Layouts.MACHINE);
                line.get(Column.STATUS).ifPresent(status -> addStatus(machine, status));
                if (!noneIsName && line.text(Column.CALENDAR).equals(Literals.NONE)) {
                    Binding.setBlank(machine, "calendar");
                } else {
                    CalendarTables.requireKnown(withUsualCalendar(machine), line, document, findings);
                }
            });
        }
    }

    /** Adds the machines that are named and not known. Beside known ones, that may be a slip, so it is noted. */
    void addImplied(List<Line> listed) {
        Set<String> known = document.machineNames();
        Map<String, String> byLowerCase = new HashMap<>();
        List<String> named = Stream.of("products", "orders")
                .flatMap(list -> document.own(list).values().stream())
                .flatMap(holder -> holder.path("operations").findValuesAsText("machine").stream())
                .distinct()
                .toList();
        List<String> names =
                named.stream().filter(name -> !known.contains(name)).toList();
        if (!listed.isEmpty()
                && !names.isEmpty()
                && names.equals(named)
                && findings.answers.to(Answers.Topic.MACHINE, Answers.ANY).isEmpty()) {
            findings.ask(
                    listed.get(0).table().header.sheet().place(),
                    "the operations name " + Words.listed(names, 3)
                            + ", and none of these machines. If a column here has those names, say so with "
                            + ColumnMapping.howToGive("HEADING", Column.GROUP.title()) + ".",
                    Question.Reading.of("They are further machines", Answers.Topic.MACHINE, Answers.ANY, "new"));
        }
        for (String name : names) {
            withUsualCalendar(document.entry("machines", name));
            String twin = byLowerCase.putIfAbsent(name.toLowerCase(Locale.ROOT), name);
            if (!known.isEmpty()) {
                findings.note("Machine \"" + name + "\" is not among the listed ones, and was added"
                        + Spelling.hint(name, known) + ".");
            } else if (twin != null) {
                findings.note('"' + twin + "\" and \"" + name + "\" are taken as two machines.");
            }
        }
    }

    /** A rule is for a machine, a group, or without either for all. The most specific one holds. */
    void addSetups(List<Line> lines) {
        Map<String, Map<List<JsonNode>, ObjectNode>> rules = new HashMap<>();
        Set<String> names = document.machineNames();
        for (Line line : lines) {
            String machine = line.get(Column.MACHINE).flatMap(values::id).orElse(SetupRule.ANY);
            if (!names.contains(machine) && !machine.equals(SetupRule.ANY)) {
                findings.refuse(
                        line.place(Column.MACHINE),
                        "there is no machine or group \"" + machine + '"' + Spelling.hint(machine, names));
            }
            Line timed = values.required(line, line.has(Column.DURATION) ? Column.DURATION : Column.SETUP_TIME)
                    .map(time -> line.with(Column.DURATION, time))
                    .orElse(line);
            ObjectNode rule = values.fill(Json.object(), timed, Layouts.SETUP);
            Stream.of("from", "to").forEach(side -> Binding.fillIfBlank(rule, side, SetupRule.ANY));
            if (rules.computeIfAbsent(machine, unused -> new LinkedHashMap<>())
                            .put(List.of(rule.path("from"), rule.path("to")), rule)
                    != null) {
                findings.refuse(
                        line.place(Column.FROM), "a second rule from " + rule.path("from") + " to " + rule.path("to"));
            }
        }
        for (String id : document.ids("machines")) {
            Map<List<JsonNode>, ObjectNode> own = new LinkedHashMap<>();
            Stream.of(id, document.current("machines", id, "group"), SetupRule.ANY)
                    .forEach(name -> rules.getOrDefault(name, Map.of()).forEach(own::putIfAbsent));
            if (!own.isEmpty()) {
                document.entry("machines", id).putArray("setups").addAll(own.values());
            }
        }
    }

    /** A machine that is down stays so from when the shop first heard of it. */
    private void addStatus(ObjectNode machine, PlacedCell status) {
        String word = Words.joined(status.text());
        Optional<Boolean> isDown = DOWN.matcher(word).matches()
                ? Optional.of(true)
                : UP.matcher(word).matches()
                        ? Optional.of(false)
                        : WorkStatus.of(status.text(), findings.answers)
                                .map(known -> known == WorkStatus.HELD || known == WorkStatus.CANCELLED);
        if (isDown.isEmpty()) {
            findings.ask(
                    status.place(),
                    "the status " + Unreadable.quoted(status.text()) + " is not known.",
                    Question.Reading.of("The machine can work", Answers.Topic.STATUS, status.text(), "open"),
                    Question.Reading.of("It is down", Answers.Topic.STATUS, status.text(), "held"));
        }
        ArrayNode downtime = machine.withArray("downtime");
        if (isDown.orElse(false)) {
            String id = machine.path("id").asText();
            findings.warn(
                    "These machines are down, and no end is given, so the plan assumes the policy's repair time", id);
            downtime.addObject()
                    .put(
                            "from",
                            document.inShop("machines", id)
                                    .path("downtime")
                                    .valueStream()
                                    .filter(span -> !span.has("until"))
                                    .map(span -> span.path("from").asText())
                                    .findFirst()
                                    .orElseGet(() -> document.now().toString()));
        }
    }

    private ObjectNode withUsualCalendar(ObjectNode machine) {
        if (document.own("calendars").containsKey(CalendarTables.USUAL)
                && document.current("machines", machine.path("id").asText(), "calendar")
                        .isEmpty()) {
            machine.put("calendar", CalendarTables.USUAL);
        }
        return machine;
    }
}
