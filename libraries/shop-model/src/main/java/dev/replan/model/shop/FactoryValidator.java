package dev.replan.model.shop;

import static dev.replan.model.shop.Problems.named;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Validates what a shop says about people, tools, materials, batches and the flow between steps. */
final class FactoryValidator {
    private final Shop shop;
    private final Catalogue catalogue;
    private final Problems problems;
    private final Set<String> resourceNames;
    private final Set<String> materials;
    private final Map<String, Long> batchCapacities = new HashMap<>();

    FactoryValidator(Shop shop, Catalogue catalogue, Problems problems) {
        this.shop = shop;
        this.catalogue = catalogue;
        this.problems = problems;
        resourceNames = new LinkedHashSet<>(new Roster(shop).names());
        resourceNames.addAll(shop.removedResources());
        materials = new LinkedHashSet<>(shop.removedMaterials());
        shop.materials().forEach(material -> materials.add(material.id()));
        for (Machine machine : shop.machines()) {
            if (machine.batchCapacity() != null) {
                batchCapacities.put(machine.id(), Amounts.fixed(machine.batchCapacity()));
            }
        }
    }

    void checkPlant(Set<String> calendars) {
        problems.uniqueIds(Place.list("resources"), shop.resources(), Resource::id);
        for (Resource resource : shop.resources()) {
            Place place = Place.entry("resource", resource.id());
            problems.requireKnown(place, "calendar", resource.calendar(), calendars);
            problems.requireAtMost(place, resource.skills(), Limits.SKILLS_PER_RESOURCE, "skills");
            requirePositive(place.field("capacity"), resource.capacity());
        }
        problems.uniqueIds(Place.list("materials"), shop.materials(), Material::id);
        for (Material material : shop.materials()) {
            Place place = Place.entry("material", material.id()).field("receipts");
            problems.uniqueIds(place, material.receipts(), Material.Receipt::id);
            problems.requireAtMost(
                    place,
                    material.receipts().stream()
                            .filter(receipt -> !receipt.made())
                            .toList(),
                    Limits.RECEIPTS_PER_MATERIAL,
                    "receipts");
        }
        shop.machines().forEach(this::checkMachine);
        Set<String> workers = new LinkedHashSet<>(shop.removedMachines());
        workers.addAll(shop.removedResources());
        shop.machines().forEach(machine -> workers.add(machine.id()));
        shop.resources().forEach(resource -> workers.add(resource.id()));
        for (ShiftCalendar calendar : shop.calendars()) {
            calendar.extra().stream()
                    .flatMap(period -> period.only().stream())
                    .distinct()
                    .forEach(worker -> problems.requireKnown(
                            Place.entry("calendar", calendar.id())
                                    .field("extra")
                                    .field("only"),
                            "machine or resource",
                            worker,
                            workers));
        }
    }

    private void checkMachine(Machine machine) {
        Place place = Place.entry("machine", machine.id());
        checkNeeds(place, machine.needs());
        requirePositive(place.field("batch").field("capacity"), machine.batchCapacity());
        if (machine.unlimited() && machine.runsBatches()) {
            problems.add(place, "is unlimited and runs batches; it can only be one of the two");
        }
        if (machine.unlimited() && !machine.setups().isEmpty()) {
            problems.add(place, "is unlimited, so it cannot have setups");
        }
    }

    void checkOperation(Place place, Operation operation) {
        operation.options().stream().map(Option::needs).distinct().forEach(needs -> checkNeeds(place, needs));
        checkMaterials(place.field("consumes"), operation.consumes());
        checkMaterials(place.field("produces"), operation.produces());
        requirePositive(place.field("transferQuantity"), operation.transferQuantity());
        requirePositive(place.field("split").field("minQuantity"), operation.minSplitQuantity());
        Duration maxWait = operation.maxWait();
        if (maxWait != null && maxWait.toSeconds() < Durations.wholeSeconds(operation.waitAfter())) {
            problems.add(
                    place,
                    "its maxWait of " + Durations.inWords(maxWait.toSeconds()) + " is below its wait of "
                            + Durations.inWords(Durations.wholeSeconds(operation.waitAfter())));
        }
    }

    /** An operation that has not begun must fit at least one of its machines, and its own {@code maxDuration}. */
    void checkFit(Place orderPlace, Order order) {
        for (Operation operation : catalogue.routing(order)) {
            boolean mayNotFit = !batchCapacities.isEmpty() || operation.maxDuration() != null;
            if (mayNotFit && !order.progress().containsKey(operation.id())) {
                checkFit(
                        orderPlace.item("operation", operation.id()),
                        operation,
                        catalogue.lotSize(order, order.progress(), operation));
            }
        }
    }

    private void checkFit(Place place, Operation operation, BigDecimal units) {
        Comparator<String> byCapacity = Comparator.comparing(this::capacity);
        catalogue.optionsByMachine(operation).keySet().stream()
                .max(byCapacity)
                .filter(largest -> operation.sizeOf(units) > capacity(largest))
                .ifPresent(largest -> problems.add(
                        place,
                        "its size of " + Amounts.text(operation.sizeOf(units)) + " is above the capacity of "
                                + named("machine", largest) + ", which is " + Amounts.text(capacity(largest))));
        long shortest = operation.options().stream()
                .mapToLong(option -> option.seconds(units))
                .min()
                .orElse(0);
        if (operation.maxDuration() != null && operation.maxDuration().toSeconds() < shortest) {
            problems.add(
                    place,
                    "its maxDuration of "
                            + Durations.inWords(operation.maxDuration().toSeconds()) + " is below its duration of "
                            + Durations.inWords(shortest));
        }
    }

    private long capacity(String machine) {
        return batchCapacities.getOrDefault(machine, Long.MAX_VALUE);
    }

    private void checkNeeds(Place place, List<Need> needs) {
        problems.requireAtMost(place, needs, Limits.NEEDS, "needs");
        for (Need need : needs) {
            if (!resourceNames.contains(need.resource())) {
                problems.add(
                        place.field("needs"),
                        InputProblem.Code.UNKNOWN_NAME,
                        need.resource(),
                        "no resource has the id or skill \"" + need.resource() + '"'
                                + problems.hint(need.resource(), resourceNames));
            }
            requirePositive(place.field("needs").field("amount"), need.amount());
        }
    }

    private void checkMaterials(Place place, List<MaterialUse> uses) {
        if (!uses.isEmpty()) {
            problems.requireAtMost(place, uses, Limits.MATERIALS_PER_OPERATION, "materials");
            problems.uniqueIds(place, uses, MaterialUse::material);
            uses.forEach(use -> problems.requireKnown(place, "material", use.material(), materials));
        }
    }

    private void requirePositive(Place place, @Nullable BigDecimal amount) {
        if (amount != null && Amounts.fixed(amount) <= 0) {
            problems.add(place, "must be at least " + Amounts.text(1));
        }
    }
}
