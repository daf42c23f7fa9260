package dev.replan.live.remedy;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.replan.events.envelope.EventType;
import dev.replan.model.json.Json;
import dev.replan.model.plan.Lateness;
import dev.replan.model.plan.Plan;
import dev.replan.model.plan.PlannedOperation;
import dev.replan.model.shop.Material;
import dev.replan.model.shop.Need;
import dev.replan.model.shop.Resource;
import dev.replan.model.shop.ResourceUse;
import dev.replan.model.shop.Roster;
import dev.replan.model.shop.ShiftCalendar;
import dev.replan.model.shop.ShiftCalendar.Period;
import dev.replan.model.shop.Shop;
import dev.replan.model.time.WorkingTime;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** More people or tools, and earlier material. */
final class SupplyMeasures {

    private static final int MAX_OF_A_KIND = 2;

    /** What is missing altogether is assumed to be there a day after it is ordered. */
    private static final Duration RUSH_DELIVERY = Duration.ofDays(1);

    private final OrderInPlan subject;
    private final Shop shop;

    SupplyMeasures(OrderInPlan subject) {
        this.subject = subject;
        this.shop = subject.shop();
    }

    List<Measure> all() {
        return Stream.of(
                        scarceNeeds().flatMap(need -> oneMore(need).stream()),
                        subject.delays(Lateness.Kind.MATERIAL)
                                .limit(MAX_OF_A_KIND)
                                .flatMap(this::earlier),
                        missingMaterial().stream())
                .flatMap(Function.identity())
                .distinct()
                .toList();
    }

    /** What the order waits for itself, and then what its machines need, since that holds up the queues before it. */
    private Stream<String> scarceNeeds() {
        Set<String> machines =
                subject.entries().stream().map(PlannedOperation::machine).collect(Collectors.toSet());
        return Stream.concat(
                        subject.delays(Lateness.Kind.RESOURCE)
                                .map(Lateness.Delay::need)
                                .filter(Objects::nonNull),
                        subject.plan().operations().stream()
                                .filter(entry -> machines.contains(entry.machine())
                                        && entry.start().isBefore(subject.lastEnd()))
                                .flatMap(entry -> entry.uses().stream())
                                .map(ResourceUse::as))
                .distinct()
                .limit(MAX_OF_A_KIND);
    }

    private Optional<Measure> oneMore(String need) {
        List<Resource> colleagues = new Roster(shop).candidates(Need.of(need));
        return colleagues.stream().findFirst().map(one -> one.isTool() ? anotherTool(one) : helper(need, colleagues));
    }

    private static Measure anotherTool(Resource tool) {
        ObjectNode data = Json.object();
        data.putArray("resources")
                .addObject()
                .put("id", tool.id())
                .put("capacity", tool.capacity().add(BigDecimal.ONE));
        data.putObject("base")
                .putArray("resources")
                .addObject()
                .put("id", tool.id())
                .put("capacity", tool.capacity());
        return new Measure(Remedy.Kind.TOOL, "Get one more " + tool.id(), EventType.SHOP_CONFIGURED, data);
    }

    /** The helper has a calendar of single days, and so leaves by itself. Colleagues on several shifts give it all of theirs. */
    private Measure helper(String need, List<Resource> colleagues) {
        WorkingTime time = new WorkingTime(shop, subject.plan().now());
        List<Period> hours = colleagues.stream()
                .map(colleague -> time.shifts(
                        colleague.hours(),
                        subject.soonest().getEpochSecond(),
                        subject.lastEnd().getEpochSecond()))
                .flatMap(shifts -> IntStream.range(0, shifts.size())
                        .mapToObj(i -> new Period(
                                Instant.ofEpochSecond(shifts.from(i)), Instant.ofEpochSecond(shifts.until(i)))))
                .distinct()
                .sorted(Comparator.comparing(Period::from))
                .toList();
        String id = unused(
                "extra " + need,
                name -> shop.resource(name).isPresent()
                        || shop.calendars().stream()
                                .anyMatch(calendar -> calendar.id().equals(name)));
        return new Measure(
                Remedy.Kind.PERSON,
                "Bring in another " + need + " from "
                        + subject.inWords(
                                hours.isEmpty()
                                        ? subject.soonest()
                                        : hours.get(0).from()) + " until " + subject.inWords(subject.lastEnd()),
                EventType.SHOP_CONFIGURED,
                OrderInPlan.adding(
                        List.of(new ShiftCalendar(id, null, List.of(), List.of(), hours)),
                        List.of(Resource.person(id, need).withCalendar(id))));
    }

    /** Halfway, and then as early as is of any use. */
    private Stream<Measure> earlier(Lateness.Delay delay) {
        Material material = shop.material(requireNonNull(delay.material())).orElse(null);
        Instant start =
                subject.entry(delay.operation()).map(PlannedOperation::start).orElse(null);
        if (material == null || start == null) {
            return Stream.empty();
        }
        Optional<Material.Receipt> awaited = material.receipts().stream()
                .filter(receipt ->
                        receipt.at().isAfter(subject.soonest()) && !receipt.at().isAfter(start))
                .max(Comparator.comparing(Material.Receipt::at));
        Optional<Material.Receipt> receipt = awaited.or(() -> subject.plan().purchases().stream()
                .filter(purchase -> purchase.material().equals(material.id())
                        && !purchase.neededAt().isAfter(start))
                .map(Plan.Purchase::quantity)
                .reduce(BigDecimal::add)
                .map(quantity -> new Material.Receipt(rushId(material), start, quantity)));
        return receipt.stream()
                .flatMap(late -> Stream.of(delay.seconds() / 2, delay.seconds())
                        .map(seconds -> Collections.max(List.of(
                                subject.soonest(),
                                late.at().minusSeconds(seconds).truncatedTo(ChronoUnit.HOURS))))
                        .filter(late.at()::isAfter)
                        .map(at -> new Material.Receipt(late.id(), at, late.quantity()))
                        .map(sooner -> awaited.isPresent()
                                ? earlierDelivery(material.id(), late, sooner)
                                : purchase(material.id(), sooner)));
    }

    /** All that the order lacks, since part of it would not let it end. */
    private Optional<Measure> missingMaterial() {
        Map<String, BigDecimal> missing = new TreeMap<>();
        subject.plan().unscheduled().stream()
                .filter(left ->
                        left.order().equals(subject.order().id()) && left.material() != null && left.missing() != null)
                .forEach(left -> missing.merge(
                        requireNonNull(left.material()), requireNonNull(left.missing()), BigDecimal::add));
        return shop.materials().stream()
                .filter(material -> missing.containsKey(material.id()))
                .map(material -> purchase(
                        material.id(),
                        new Material.Receipt(
                                rushId(material),
                                subject.soonest().plus(RUSH_DELIVERY),
                                requireNonNull(missing.get(material.id())))))
                .reduce(Measure::and)
                .map(all -> new Measure(List.of(Remedy.Kind.DELIVERY), all.summary(), all.events()));
    }

    private Measure purchase(String material, Material.Receipt receipt) {
        return new Measure(
                Remedy.Kind.DELIVERY,
                "Buy " + receipt.quantity().toPlainString() + " " + material + " for " + subject.inWords(receipt.at()),
                EventType.MATERIAL_EXPECTED,
                ((ObjectNode) Json.tree(receipt)).put("material", material));
    }

    /** It changes the date alone, and does not bring back a receipt that has come or been called off by then. */
    private Measure earlierDelivery(String material, Material.Receipt late, Material.Receipt sooner) {
        return new Measure(
                Remedy.Kind.DELIVERY,
                "Have " + late.id() + " (" + late.quantity().toPlainString() + " " + material + ") delivered by "
                        + subject.inWords(sooner.at()),
                EventType.SHOP_CONFIGURED,
                withReceipt(material, sooner).set("base", withReceipt(material, late)));
    }

    private static ObjectNode withReceipt(String material, Material.Receipt receipt) {
        ObjectNode file = Json.object();
        file.putArray("materials")
                .addObject()
                .put("id", material)
                .putArray("receipts")
                .add(Json.tree(receipt));
        return file;
    }

    private String rushId(Material material) {
        return unused(
                "for " + subject.order().id(),
                id -> material.receipts().stream()
                        .anyMatch(receipt -> receipt.id().equals(id)));
    }

    private static String unused(String name, Predicate<String> isTaken) {
        return IntStream.iterate(1, number -> number + 1)
                .mapToObj(number -> number == 1 ? name : name + " " + number)
                .filter(isTaken.negate())
                .findFirst()
                .orElseThrow();
    }
}
