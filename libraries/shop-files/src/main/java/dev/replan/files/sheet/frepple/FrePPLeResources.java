package dev.replan.files.sheet.frepple;

import static java.util.Objects.requireNonNull;

import dev.replan.files.sheet.cell.Literals;
import dev.replan.files.sheet.cell.Unreadable;
import dev.replan.files.sheet.container.Sheet;
import dev.replan.files.sheet.frepple.FrePPLeSheet.Item;
import dev.replan.files.sheet.table.TableKind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * frePPLe has one kind of resource, and an operation may load several. One that is always loaded first, and once, becomes a machine. The others
 * become people and tools.
 */
final class FrePPLeResources {
    private static final int MOST_ALIKE = 1000;
    private static final String NO_RESOURCE = "no resource";
    private static final String MACHINES = "Machine|Group|Calendar|Unlimited";

    /** A machine that can do an operation, and by how much its efficiency stretches the times. */
    record Way(String machine, double stretch) {}

    /** What an operation loads. {@code needs} is a cell's text. */
    record Loading(List<Way> ways, String needs) {}

    private final FrePPLeBook book;
    private final FrePPLeCalendars calendars;
    private final Map<String, Item> resources;
    private final Map<String, List<Item>> leaves = new HashMap<>();
    private final Map<String, List<Item>> loads;
    private final Map<String, List<Item>> skills;
    private final Set<String> loaded;
    private final Set<String> notMachines = new HashSet<>();

    /** By the name of each resource in use, the calendars that it works by. */
    private final Map<String, SortedSet<String>> hours = new LinkedHashMap<>();

    private final Map<String, Set<String>> roles = new HashMap<>();
    private final Set<SortedSet<String>> hoursWithoutResource = new LinkedHashSet<>();

    FrePPLeResources(FrePPLeBook book) {
        this.book = book;
        calendars = new FrePPLeCalendars(book);
        resources = book.itemsByName("resource");
        loads = book.itemsBy("operationresource|load", "operation");
        loaded = loads.values().stream()
                .flatMap(List::stream)
                .map(load -> load.text("resource"))
                .collect(Collectors.toSet());
        skills = book.itemsBy("resourceskill", "resource");
        Set<String> owners = resources.values().stream()
                .map(resource -> resource.text("owner"))
                .collect(Collectors.toSet());
        resources.forEach((name, resource) -> FrePPLeBook.withOwners(owners.contains(name) ? "" : name, resources)
                .forEach(owner -> leaves.computeIfAbsent(owner, unused -> new ArrayList<>())
                        .add(resource)));
        findNotMachines();
    }

    /** For a step, which comes first among its {@code owners}, and loads what they do too. */
    Loading of(List<Item> owners) {
        SortedSet<String> own = new TreeSet<>();
        owners.forEach(operation -> own.addAll(calendars.of(operation)));
        List<Way> ways = new ArrayList<>();
        List<String> needs = new ArrayList<>();
        for (List<Item> alternates : owners.stream()
                .flatMap(operation ->
                        FrePPLeBook.alternatesOf(loads.getOrDefault(operation.text("name"), List.of()).stream()
                                        .filter(book::isEffective)
                                        .toList())
                                .stream())
                .toList()) {
            List<Item> able = alternates.stream()
                    .flatMap(load -> ableFor(load).stream())
                    .distinct()
                    .filter(this::isLimited)
                    .toList();
            if (able.isEmpty()) {
                continue;
            }
            if (able.stream().anyMatch(this::isPersonOrTool)) {
                needs.add(need(alternates, able));
            } else if (ways.isEmpty()) {
                able.forEach(machine -> ways.add(way(machine, own, owners.get(0))));
            } else {
                book.cannotHold(
                        "second-machines",
                        alternates.get(0).cell("resource"),
                        "a resource that a routing holds through its steps",
                        "Plan only each step's own");
            }
        }
        if (ways.isEmpty()) {
            hoursWithoutResource.add(own);
            ways.add(new Way(withoutResource(own), 1));
        }
        return new Loading(ways, String.join(", ", needs));
    }

    /** For a step that is no operation, such as a transport. */
    Loading none() {
        return of(List.of());
    }

    /** Writes those that are in use. */
    void write() {
        hours.forEach((name, own) -> {
            Item resource = requireNonNull(resources.get(name));
            Sheet.Cell calendar = FrePPLeBook.id(calendars.write(own));
            double count = book.number(resource.cell("maximum"), 1);
            if (isPersonOrTool(resource)) {
                book.add(
                        TableKind.PEOPLE,
                        "Person or tool|Skills|Capacity|Calendar",
                        FrePPLeBook.id(name),
                        Sheet.Cell.typed(roles.getOrDefault(name, Set.of()).stream()
                                .map(Literals::writeInList)
                                .collect(Collectors.joining(", "))),
                        resource.cell("maximum"),
                        calendar);
            } else {
                IntStream.rangeClosed(1, (int) count)
                        .forEach(number -> book.add(
                                TableKind.MACHINES,
                                MACHINES,
                                FrePPLeBook.id(count > 1 ? name + " " + number : name),
                                FrePPLeBook.id(count > 1 ? name : resource.text("owner")),
                                calendar,
                                Sheet.Cell.EMPTY));
            }
        });
        hoursWithoutResource.forEach(own -> book.add(
                TableKind.MACHINES,
                MACHINES,
                FrePPLeBook.id(withoutResource(own)),
                Sheet.Cell.EMPTY,
                FrePPLeBook.id(calendars.write(own)),
                Sheet.Cell.typed("yes")));
    }

    /** Making one resource a person or a tool may make another the first of an operation's loads, but never a later one. */
    private void findNotMachines() {
        for (Item resource : resources.values()) {
            double count = book.number(resource.cell("maximum"), 1);
            if (count != Math.rint(count) || count < 1 || count > MOST_ALIKE) {
                notMachines.add(rootOf(resource));
            }
        }
        loads.values().stream()
                .flatMap(List::stream)
                .filter(load -> book.number(load.cell("quantity"), 1) != 1)
                .flatMap(load -> rootsOf(List.of(load)))
                .forEach(notMachines::add);
        int known = -1;
        while (known < notMachines.size()) {
            known = notMachines.size();
            for (List<Item> own : loads.values()) {
                boolean hasMachine = false;
                for (List<Item> alternates : FrePPLeBook.alternatesOf(
                        own.stream().filter(book::holdsNow).toList())) {
                    List<String> roots = rootsOf(alternates).toList();
                    if (hasMachine || roots.stream().anyMatch(notMachines::contains)) {
                        notMachines.addAll(roots);
                    } else {
                        hasMachine = !roots.isEmpty();
                    }
                }
            }
        }
    }

    private Stream<String> rootsOf(List<Item> alternates) {
        return alternates.stream()
                .flatMap(load -> leaves.getOrDefault(load.text("resource"), List.of()).stream())
                .filter(FrePPLeResources::takesTurns)
                .map(this::rootOf);
    }

    /** Resources that one load may name must be of one kind, and others need not, though they share an owner. */
    private String rootOf(Item resource) {
        List<String> owners = FrePPLeBook.withOwners(resource.text("name"), resources);
        return owners.stream()
                .filter(loaded::contains)
                .reduce((lower, higher) -> higher)
                .orElse(resource.text("name"));
    }

    private boolean isPersonOrTool(Item resource) {
        return notMachines.contains(rootOf(resource));
    }

    private List<Item> ableFor(Item load) {
        String skill = load.text("skill");
        List<Item> able = leaves.getOrDefault(load.text("resource"), List.of()).stream()
                .filter(resource -> skill.isEmpty()
                        || skills.getOrDefault(resource.text("name"), List.of()).stream()
                                .anyMatch(own -> own.text("skill").equals(skill) && book.isEffective(own)))
                .toList();
        if (able.isEmpty()) {
            book.refuse(
                    load.cell("resource"),
                    "there is no resource " + Unreadable.quoted(load.text("resource"))
                            + (skill.isEmpty() ? "" : " with the skill " + Unreadable.quoted(skill)));
        }
        return book.number(load.cell("quantity"), 1) == 0 ? List.of() : able;
    }

    private static boolean takesTurns(Item resource) {
        return resource.isSet("constrained") && !resource.text("type").matches("infinite|buckets.*");
    }

    private boolean isLimited(Item resource) {
        if (resource.isSet("constrained") && resource.text("type").startsWith("buckets")) {
            book.cannotHold(
                    "capacity-by-period", resource.cell("type"), "a capacity by period", "Plan without its limit");
        } else if (takesTurns(resource)) {
            requireEmpty(
                    resource.cell("maximumcalendar"),
                    "maximum-calendars",
                    "a capacity that changes by a calendar",
                    "Plan with its Maximum");
            requireEmpty(
                    resource.cell("efficiencycalendar"),
                    "efficiency-calendars",
                    "an efficiency that changes by a calendar",
                    "Plan with its Efficiency");
            requireEmpty(
                    resource.cell("setupmatrix"), "setup-matrices", "frePPLe's setup matrices", "Plan without setups");
            if (resource.text("subcategory").startsWith("tool")) {
                book.cannotHold(
                        "tools",
                        resource.cell("subcategory"),
                        "a tool that stays with an order between its steps",
                        "Hold it only while a step runs");
            }
        }
        return takesTurns(resource);
    }

    private void requireEmpty(Sheet.Cell cell, String feature, String what, String without) {
        if (!cell.text().isEmpty()) {
            book.cannotHold(feature, cell, what, without);
        }
    }

    private Way way(Item machine, SortedSet<String> ofOperation, Item operation) {
        SortedSet<String> both = calendars.of(machine);
        both.addAll(ofOperation);
        if (!hours.computeIfAbsent(machine.text("name"), unused -> both).equals(both)) {
            book.cannotHold(
                    "operation-calendars",
                    operation.cell("name"),
                    "operations with different calendars on one resource",
                    "Use that of its first operation");
        }
        return new Way(machine.text("name"), 100 / efficiencyOf(machine));
    }

    private double efficiencyOf(Item resource) {
        double percent = book.number(resource.cell("efficiency"), 100);
        if (percent <= 0) {
            book.refuse(resource.cell("efficiency"), "must be above 0");
        }
        return percent <= 0 ? 100 : percent;
    }

    private String need(List<Item> alternates, List<Item> able) {
        String role = alternates.stream()
                .map(load -> load.text("resource") + (load.text("skill").isEmpty() ? "" : " for " + load.text("skill")))
                .collect(Collectors.joining(" or "));
        for (Item resource : able) {
            hours.putIfAbsent(resource.text("name"), calendars.of(resource));
            if (!role.equals(resource.text("name"))) {
                roles.computeIfAbsent(resource.text("name"), unused -> new TreeSet<>())
                        .add(role);
            }
            if (efficiencyOf(resource) != 100) {
                book.cannotHold(
                        "second-efficiencies",
                        resource.cell("efficiency"),
                        "the efficiency of a resource that is loaded beside another, or several at once",
                        "Plan it at 100%");
            }
        }
        return Literals.writeInList(role) + " ("
                + FrePPLeBook.plain(book.number(alternates.get(0).cell("quantity"), 1)) + ")";
    }

    private static String withoutResource(SortedSet<String> calendars) {
        return calendars.isEmpty() ? NO_RESOURCE : NO_RESOURCE + " in " + String.join(" and ", calendars);
    }
}
