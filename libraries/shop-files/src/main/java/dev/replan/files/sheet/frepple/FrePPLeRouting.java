package dev.replan.files.sheet.frepple;

import static java.util.Objects.requireNonNull;

import dev.replan.files.sheet.cell.Literals;
import dev.replan.files.sheet.cell.Unreadable;
import dev.replan.files.sheet.container.Sheet;
import dev.replan.files.sheet.frepple.FrePPLeSheet.Item;
import dev.replan.files.sheet.shop.Steps;
import dev.replan.files.sheet.table.TableKind;
import dev.replan.model.shop.Limits;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One product's routing: an operation's steps, and before them those of all that it takes and is blocked by. */
final class FrePPLeRouting {
    private static final int MOST_STEPS = 1000;
    private static final String HEADINGS =
            "Product|Sequence|Operation|Machine|Duration (s)|Per unit (s)|Wait (s)|After|Needs|Consumes|Produces|Transfer quantity";

    /** What the next step waits for: other steps by their ids, and materials as a cell lists them. */
    private record Inputs(List<String> steps, List<String> materials) {
        static final Inputs NONE = new Inputs(List.of(), List.of());

        Inputs and(Inputs more) {
            return new Inputs(
                    Stream.concat(steps.stream(), more.steps.stream())
                            .distinct()
                            .toList(),
                    Stream.concat(materials.stream(), more.materials.stream()).toList());
        }
    }

    /** An operation, and its units for each unit of the product. */
    private record Share(Item operation, double units) {}

    /** A step's seconds for the lot, for each unit of the product, and after its end. */
    private record Times(double forLot, double perUnit, double after) {}

    private final FrePPLe workbook;
    private final FrePPLeBook book;
    private final FrePPLeSupply supply;
    private final String product;
    private final Set<String> ids = new HashSet<>();
    private final Deque<Item> path = new ArrayDeque<>();
    private final Map<Item, Inputs> added = new HashMap<>();
    private final List<Share> lots = new ArrayList<>();

    FrePPLeRouting(FrePPLe workbook, String product) {
        this.workbook = workbook;
        this.book = workbook.book;
        this.supply = workbook.supply;
        this.product = product;
    }

    void addForDemand(Item demand) {
        Optional<Item> delivery = supply.deliveryOf(demand);
        Inputs last = delivery.map(operation -> add(operation, 1, Inputs.NONE)).orElse(Inputs.NONE);
        if (delivery.isEmpty()) {
            last = provide(demand.cell("item"), demand.text("location"), 0, 1);
        }
        if (!last.materials().isEmpty()) {
            addStep("deliver", workbook.resources.none(), new Times(0, 0, 0), last, List.of(), 0);
        } else if (ids.isEmpty()) {
            book.refuse(
                    demand.cell("item"),
                    "no operation that holds now makes " + Unreadable.quoted(demand.text("item"))
                            + (demand.text("location").isEmpty()
                                    ? ""
                                    : " for " + Unreadable.quoted(demand.text("location")))
                            + ", and no supplier has it");
        }
    }

    void addForOperation(Item operation) {
        add(operation, 1, Inputs.NONE);
    }

    /** An order is one lot of just its quantity. */
    void requireNoLotSizing(double quantity) {
        for (Share lot : lots) {
            double units = quantity * lot.units();
            Item operation = lot.operation();
            double multiples = units / Math.max(Double.MIN_NORMAL, book.number(operation.cell("sizemultiple"), 0));
            Optional<String> broken = units < book.number(operation.cell("sizeminimum"), 0)
                            && book.number(operation.cell("sizeminimum"), 0) != 1
                    ? Optional.of("sizeminimum")
                    : units > book.number(operation.cell("sizemaximum"), units)
                            ? Optional.of("sizemaximum")
                            : Math.abs(multiples - Math.rint(multiples)) > 1e-6
                                    ? Optional.of("sizemultiple")
                                    : Optional.empty();
            broken.ifPresent(size -> book.cannotHold(
                    "lot-sizes",
                    operation.cell(size),
                    "lots of another size than an order needs",
                    "Plan each order as one lot"));
        }
    }

    /** Adds what brings an item to a location. */
    private Inputs provide(Sheet.Cell item, String location, double fixed, double units) {
        String name = item.text();
        Item maker = workbook.makesUpstreamWork() ? supply.maker(name, location).orElse(null) : null;
        if (maker != null) {
            supply.requireNoStock(name);
            if (fixed > 0) {
                book.cannotHold(
                        "fixed-quantities",
                        item,
                        "a fixed quantity of an item that is made",
                        "Make only that for each unit");
            }
            return units == 0 ? Inputs.NONE : add(maker, units / yieldOf(maker, name), Inputs.NONE);
        }
        Item route = workbook.makesUpstreamWork()
                ? supply.distribution(name, location).orElse(null)
                : null;
        if (route != null && enter(route, item)) {
            Inputs shipped = provide(item, route.text("origin"), fixed, units);
            path.pop();
            return addStep(
                    "ship " + name + " to " + location,
                    workbook.resources.none(),
                    new Times(book.seconds(route.cell("leadtime")), 0, 0),
                    shipped,
                    List.of(),
                    0);
        }
        boolean isMaterial = supply.isBought(name) || workbook.isOrdered(name);
        if (!isMaterial && workbook.makesUpstreamWork() && supply.isMade(name)) {
            book.refuse(
                    item,
                    "no operation that holds now makes " + Unreadable.quoted(name) + " for "
                            + Unreadable.quoted(location));
        }
        return isMaterial ? new Inputs(List.of(), List.of(supply.material(name, fixed, units))) : Inputs.NONE;
    }

    private double yieldOf(Item maker, String item) {
        return workbook.withParts(maker)
                .flatMap(operation -> supply.flowsOf(operation).stream())
                .filter(flow -> flow.text("item").equals(item))
                .mapToDouble(supply::amountOf)
                .filter(amount -> amount > 0)
                .findFirst()
                .orElse(1);
    }

    private Inputs add(Item operation, double units, Inputs before) {
        if (!enter(operation, operation.cell("name"))) {
            return Inputs.NONE;
        }
        lots.add(new Share(operation, units));
        Inputs inputs = before.and(inputsOf(operation, units));
        Inputs last = switch (operation.text("type")) {
            case "routing" -> addSteps(workbook.partsOf(operation), units, inputs);
            case "alternate", "split" ->
                supply.preferred(workbook.linksOf(operation))
                        .flatMap(workbook::partOf)
                        .map(part -> add(part, units, inputs))
                        .orElse(inputs);
            default -> addStep(operation, units, inputs);
        };
        path.pop();
        added.put(operation, last);
        return last;
    }

    /** Steps that block each other follow only those links. */
    private Inputs addSteps(List<Item> steps, double units, Inputs first) {
        boolean areLinked = steps.stream()
                .flatMap(step -> workbook.blockersOf(step).stream())
                .flatMap(link -> workbook.blockerIn(link).stream())
                .anyMatch(steps::contains);
        steps.forEach(added::remove);
        Inputs next = first;
        Inputs all = Inputs.NONE;
        for (Item step : steps) {
            Inputs last = added.containsKey(step) ? added.get(step) : add(step, units, next);
            all = all.and(last);
            next = areLinked ? new Inputs(first.steps(), List.of()) : last;
        }
        return areLinked ? all : next;
    }

    private Inputs inputsOf(Item operation, double units) {
        Inputs inputs = Inputs.NONE;
        for (Item flow : supply.flowsOf(operation)) {
            String item = flow.text("item");
            boolean isTaken = supply.amountOf(flow) < 0 || supply.fixedAmountOf(flow) < 0;
            boolean isOwnOutput = isTaken
                    && workbook.withParts(workbook.topOf(operation))
                            .flatMap(part -> supply.flowsOf(part).stream())
                            .anyMatch(other -> other.text("item").equals(item)
                                    && (supply.amountOf(other) > 0 || supply.fixedAmountOf(other) > 0));
            if (isOwnOutput) {
                supply.requireNoStock(item);
            } else if (isTaken) {
                inputs = inputs.and(provide(
                        flow.cell("item"),
                        operation.text("location"),
                        Math.max(0, -supply.fixedAmountOf(flow)),
                        Math.max(0, -supply.amountOf(flow)) * units));
            }
        }
        for (Item link : workbook.blockersOf(operation)) {
            if (book.seconds(link.cell("hardsafetyleadtime")) > 0) {
                book.cannotHold(
                        "safety-lead-times",
                        link.cell("hardsafetyleadtime"),
                        "a wait that holds for only one link",
                        "Plan without it");
            }
            Item blocker = workbook.blockerIn(link).orElse(null);
            if (blocker != null
                    && (workbook.makesUpstreamWork() || workbook.topOf(blocker).equals(workbook.topOf(operation)))) {
                inputs = inputs.and(
                        added.containsKey(blocker)
                                ? added.get(blocker)
                                : add(blocker, units * book.number(link.cell("quantity"), 1), Inputs.NONE));
            }
        }
        return inputs;
    }

    private Inputs addStep(Item operation, double units, Inputs inputs) {
        List<Item> owners = workbook.withOwners(operation);
        List<Item> ending = owners.stream()
                .filter(owner -> workbook.endsWith(owner, operation))
                .toList();
        List<Item> outputs = ending.stream()
                .flatMap(owner -> supply.flowsOf(owner).stream())
                .filter(flow -> supply.amountOf(flow) > 0)
                .toList();
        Map<String, Double> made = new LinkedHashMap<>();
        outputs.forEach(flow -> made.merge(flow.text("item"), supply.amountOf(flow), Double::sum));
        Item top = workbook.topOf(operation);
        if (ending.contains(top)
                && workbook.withParts(top)
                        .flatMap(part -> supply.flowsOf(part).stream())
                        .noneMatch(flow -> flow.text("item").equals(top.text("item")))) {
            made.put(top.text("item"), 1.0);
        }
        return addStep(
                operation.text("name"),
                workbook.resources.of(owners),
                new Times(
                        book.seconds(operation.cell("duration")),
                        operation.text("type").equals("time_per")
                                ? units * book.seconds(operation.cell("durationperunit", "durationper"))
                                : 0,
                        ending.stream()
                                .mapToDouble(owner -> book.seconds(owner.cell("postoptime", "posttime")))
                                .sum()),
                inputs,
                made.keySet().stream()
                        .filter(workbook::isOrdered)
                        .map(item -> supply.material(item, 0, requireNonNull(made.get(item)) * units))
                        .toList(),
                outputs.stream()
                        .filter(flow -> flow.text("type").equals("transfer_batch") && workbook.makesUpstreamWork())
                        .mapToDouble(flow -> book.number(flow.cell("transferbatchquantity", "transferbatch"), 0)
                                / supply.amountOf(flow)
                                / units)
                        .max()
                        .orElse(0));
    }

    private Inputs addStep(
            String name,
            FrePPLeResources.Loading loading,
            Times times,
            Inputs inputs,
            List<String> produces,
            double transfer) {
        String id = Steps.unique(name, ids);
        Limits.require(
                ids.size(), MOST_STEPS, "steps that " + Unreadable.quoted(product) + " needs in the frePPLe workbook");
        for (FrePPLeResources.Way way : loading.ways()) {
            book.add(
                    TableKind.ROUTINGS,
                    HEADINGS,
                    FrePPLeBook.id(product),
                    FrePPLeBook.value(ids.size()),
                    FrePPLeBook.id(id),
                    FrePPLeBook.id(way.machine()),
                    FrePPLeBook.value(times.forLot() * way.stretch()),
                    FrePPLeBook.value(times.perUnit() * way.stretch()),
                    times.after() == 0 ? Sheet.Cell.EMPTY : FrePPLeBook.value(times.after()),
                    Sheet.Cell.typed(
                            inputs.steps().isEmpty()
                                    ? Literals.NONE
                                    : inputs.steps().stream()
                                            .map(Literals::writeInList)
                                            .collect(Collectors.joining(", "))),
                    Sheet.Cell.typed(loading.needs()),
                    Sheet.Cell.typed(String.join(", ", inputs.materials())),
                    Sheet.Cell.typed(String.join(", ", produces)),
                    transfer == 0 ? Sheet.Cell.EMPTY : FrePPLeBook.value(transfer));
        }
        return new Inputs(List.of(id), List.of());
    }

    private boolean enter(Item item, Sheet.Cell place) {
        if (path.contains(item) || path.size() > MOST_STEPS / 5) {
            book.refuse(place, "is needed for itself, or through too many levels");
            return false;
        }
        path.push(item);
        return true;
    }
}
