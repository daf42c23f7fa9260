package dev.replan.files.sheet;

import static java.util.Objects.requireNonNullElse;

import dev.replan.files.sheet.FrePPLeSheet.Item;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Rewrites a frePPLe workbook as Replan's own lists of orders, routings, machines and shifts. */
final class FrePPLe {
    private static final List<String> DAYS =
            List.of("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday");
    private static final int MOST_ALIKE = 1000;

    /** For an operation that loads no resource. */
    private static final String NO_RESOURCE = "no resource";

    private final List<Sheet> sheets;
    private final Findings findings;
    private final Set<Sheet> used = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Map<String, List<Sheet.Row>> lists = new LinkedHashMap<>();
    private final Map<String, Item> operations = new LinkedHashMap<>();
    private final Map<String, List<Item>> loads;
    private final Map<String, List<Item>> children = new HashMap<>();
    private final Set<String> routed = new HashSet<>();
    private final Unit bareUnit;
    private boolean lacksResource;

    private FrePPLe(List<Sheet> sheets, Findings findings) {
        this.sheets = sheets;
        this.findings = findings;
        items("operation").forEach(operation -> operations.put(operation.text("name"), operation));
        loads = items("operationresource").stream().collect(Collectors.groupingBy(load -> load.text("operation")));
        BiConsumer<String, Item> adopt = (parent, child) ->
                children.computeIfAbsent(parent, unused -> new ArrayList<>()).add(child);
        operations.values().forEach(operation -> adopt.accept(operation.text("owner"), operation));
        items("suboperation").forEach(link -> adopt.accept(link.text("operation"), link));
        // Since release 7.2, a time of less than a day is a time cell, and a longer one a number of days. Before,
        // numbers were seconds.
        boolean hasTimeCells = operations.values().stream()
                .flatMap(operation ->
                        Stream.of(operation.cell("duration"), operation.cell("durationperunit", "durationper")))
                .anyMatch(cell -> cell.kind() == Sheet.Kind.VALUE && cell.text().contains(":"));
        bareUnit = hasTimeCells ? Unit.DAYS : Unit.SECONDS;
    }

    /** Any other sheets come back as they are. */
    static List<Sheet> adapt(List<Sheet> sheets, Findings findings) {
        boolean isFrePPLe = FrePPLeSheet.named("operation", sheets)
                        .filter(sheet -> sheet.columns().containsKey("name"))
                        .isPresent()
                && FrePPLeSheet.named("operationresource", sheets).isPresent();
        return isFrePPLe ? new FrePPLe(sheets, findings).rewritten() : sheets;
    }

    private List<Sheet> rewritten() {
        findings.note("Read as a frePPLe workbook, with durations that are bare numbers as " + bareUnit.label() + ".");
        addOrders();
        addMachines();
        addCalendars();
        sheets.stream()
                .filter(sheet -> !used.contains(sheet) && sheet.rows().size() > 1)
                .forEach(sheet -> findings.warn(sheet.place() + " of the frePPLe workbook is not read"));
        return lists.entrySet().stream()
                .map(list -> new Sheet(list.getKey(), list.getValue(), false))
                .toList();
    }

    /** Manufacturing orders are frePPLe's answer to the sales orders, so they count only where there are none of those. */
    private void addOrders() {
        List<Item> demands = items("salesorder|demand");
        for (Item order : demands.isEmpty() ? items("manufacturingorder") : demands) {
            if (demands.isEmpty() && !order.text("owner").isEmpty()) {
                continue;
            }
            boolean isOver = order.text("status").matches("inquiry|closed|canceled|completed");
            Sheet.Cell product = demands.isEmpty() ? order.cell("operation") : order.cell("item");
            if (!isOver && routed.add(product.text())) {
                producerOf(product.text(), demands.isEmpty())
                        .ifPresent(operation -> addSteps(product, operation, new HashSet<>()));
            }
            add(
                    "Orders",
                    "Order|Product|Quantity|Due|Status",
                    order.cell("name", "reference"),
                    product,
                    order.cell("quantity"),
                    order.cell("due", "enddate"),
                    Sheet.Cell.typed(isOver ? "closed" : "open"));
        }
        if (demands.stream().map(order -> order.text("priority")).distinct().count() > 1) {
            findings.warn("The sales orders' priorities are not read, so all have the weight 1.");
        }
    }

    private Optional<Item> producerOf(String name, boolean isOperation) {
        List<Item> producers = children.getOrDefault("", List.of()).stream()
                .filter(operation ->
                        operation.text(isOperation ? "name" : "item").equals(name))
                .toList();
        return preferred(producers, name);
    }

    private Optional<Item> preferred(List<Item> alternates, String of) {
        if (alternates.size() > 1) {
            findings.note("Of the alternate operations for each of these, only the preferred one is planned", of);
        }
        return alternates.stream()
                .filter(each -> each.number("priority", 1) != 0)
                .min(Comparator.comparingDouble(each -> each.number("priority", 1)));
    }

    private void addSteps(Sheet.Cell product, Item link, Set<String> visited) {
        Item operation = operations.get(link.text("suboperation", "name"));
        if (operation == null || !visited.add(operation.text("name")) || visited.size() > MOST_ALIKE) {
            findings.refuse(
                    requireNonNullElse(link.cell("suboperation", "name").origin(), "the frePPLe workbook"),
                    "an operation that is unknown, or is a part of itself");
            return;
        }
        List<Item> parts = children.getOrDefault(operation.text("name"), List.of());
        switch (operation.text("type")) {
            case "routing" ->
                parts.stream()
                        .sorted(Comparator.comparingDouble(part -> part.number("priority", 1)))
                        .forEach(part -> addSteps(product, part, visited));
            case "alternate", "split" ->
                preferred(parts, operation.text("name")).ifPresent(part -> addSteps(product, part, visited));
            default -> addStep(product, operation, visited.size());
        }
    }

    /** Loads with one name are alternatives. The first load gives the machine. */
    private void addStep(Sheet.Cell product, Item operation, int sequence) {
        List<Item> own = loads.getOrDefault(operation.text("name"), List.of());
        List<Item> machines = own.stream()
                .filter(load -> load.equals(own.get(0))
                        || (!load.text("name").isEmpty()
                                && load.text("name").equals(own.get(0).text("name"))))
                .toList();
        if (machines.size() < own.size()
                || own.stream().anyMatch(load -> !load.text("skill").isEmpty())) {
            findings.warn(operation.cell("name").origin()
                    + ": only its first resource is planned, and without regard to skills");
        }
        lacksResource |= own.isEmpty();
        String names = own.isEmpty()
                ? NO_RESOURCE
                : machines.stream()
                        .map(load -> Literals.writeInList(load.text("resource")))
                        .collect(Collectors.joining(", "));
        Sheet.Cell duration = operation.cell("duration");
        add(
                "Routings",
                "Product|Sequence|Operation|Eligible machines|Duration (%1$s)|Per unit (%1$s)|Wait (%1$s)"
                        .formatted(bareUnit.symbol()),
                product,
                Sheet.Cell.typed(String.valueOf(sequence)),
                operation.cell("name"),
                Sheet.Cell.typed(names),
                duration.text().isEmpty() ? duration.withText("0") : duration,
                operation.text("type").equals("time_per")
                        ? operation.cell("durationperunit", "durationper")
                        : Sheet.Cell.EMPTY,
                operation.cell("postoptime", "posttime"));
    }

    /** A resource with children is a group, and so is one that can do several things at once. */
    private void addMachines() {
        String headings = "Machine|Group|Calendar|Unlimited";
        List<Item> resources = items("resource");
        Set<String> owners =
                resources.stream().map(resource -> resource.text("owner")).collect(Collectors.toSet());
        Map<String, String> hours = items("location").stream()
                .collect(Collectors.toMap(
                        location -> location.text("name"),
                        location -> location.text("available"),
                        (one, other) -> one));
        for (Item resource : resources.stream()
                .filter(each -> !owners.contains(each.text("name")))
                .toList()) {
            boolean unlimited = resource.text("type").matches("infinite|buckets.*");
            int count = unlimited ? 1 : (int) Math.max(1, Math.min(MOST_ALIKE, resource.number("maximum", 1)));
            if (resource.text("type").startsWith("buckets")) {
                findings.note("These resources have a capacity by period, which is not planned", resource.text("name"));
            }
            Sheet.Cell calendar = resource.text("available").isEmpty()
                    ? Sheet.Cell.typed(hours.getOrDefault(resource.text("location"), ""))
                    : resource.cell("available");
            for (int number = 1; number <= count; number++) {
                add(
                        "Machines",
                        headings,
                        resource.cell("name").withText(resource.text("name") + (count > 1 ? " " + number : "")),
                        resource.cell(count > 1 && resource.text("owner").isEmpty() ? "name" : "owner"),
                        calendar,
                        Sheet.Cell.typed(String.valueOf(unlimited)));
            }
        }
        if (lacksResource) {
            add(
                    "Machines",
                    headings,
                    Sheet.Cell.typed(NO_RESOURCE),
                    Sheet.Cell.EMPTY,
                    Sheet.Cell.EMPTY,
                    Sheet.Cell.typed("yes"));
        }
    }

    /** A bucket with a value is a weekly shift, and one without is a holiday. */
    private void addCalendars() {
        items("calendar").stream()
                .filter(calendar -> calendar.number("defaultvalue", 0) > 0)
                .forEach(calendar -> add(
                        "Shifts",
                        "Calendar|Days|From|To",
                        calendar.cell("name"),
                        Sheet.Cell.typed("daily"),
                        Sheet.Cell.typed("00:00"),
                        Sheet.Cell.typed("24:00")));
        for (Item bucket : items("calendarbucket")) {
            List<String> days = DAYS.stream()
                    .filter(day -> !bucket.text(day).matches("(?i)false|0"))
                    .toList();
            String from = bucket.text("starttime").isEmpty() ? "00:00" : bucket.text("starttime");
            String to = bucket.text("endtime").matches("|23:59:59") ? "24:00" : bucket.text("endtime");
            if (bucket.number("value", 0) > 0) {
                add(
                        "Shifts",
                        "Calendar|Days|From|To",
                        bucket.cell("calendar"),
                        Sheet.Cell.typed(days.isEmpty() ? Literals.NONE : String.join(",", days)),
                        bucket.cell("starttime").withText(from),
                        bucket.cell("endtime").withText(to));
                findings.note("A calendar bucket with a value is taken as a shift in every week, whatever its dates.");
            } else if (days.size() == DAYS.size() && from.matches("0?0:00.*") && to.equals("24:00")) {
                Sheet.Cell end = bucket.cell("enddate");
                add(
                        "Holidays",
                        "Calendar|From|To",
                        bucket.cell("calendar"),
                        bucket.cell("startdate"),
                        end.withText(end.text().contains(":") ? end.text() : end.text() + " 00:00"));
            } else {
                findings.warn(bucket.cell("value").origin()
                        + ": a break that comes every week is not read; give the shifts around it");
            }
        }
    }

    private List<Item> items(String pattern) {
        Optional<FrePPLeSheet> found = FrePPLeSheet.named(pattern, sheets);
        found.ifPresent(sheet -> used.add(sheet.sheet()));
        return found.map(FrePPLeSheet::items).orElse(List.of());
    }

    private void add(String list, String headings, Sheet.Cell... cells) {
        List<Sheet.Row> rows = lists.computeIfAbsent(
                list,
                unused -> new ArrayList<>(List.of(new Sheet.Row(
                        1,
                        Pattern.compile("\\|")
                                .splitAsStream(headings)
                                .map(Sheet.Cell::typed)
                                .toList()))));
        rows.add(new Sheet.Row(rows.size() + 1L, List.of(cells)));
    }
}
