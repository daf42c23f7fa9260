package dev.replan.model.event;

import dev.replan.model.json.Field;
import dev.replan.model.json.ShopReader;
import dev.replan.model.shop.ClosedOrder;
import dev.replan.model.shop.Learned;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.Material;
import dev.replan.model.shop.Policy;
import dev.replan.model.shop.Product;
import dev.replan.model.shop.Reference;
import dev.replan.model.shop.Resource;
import dev.replan.model.shop.ShiftCalendar;
import dev.replan.model.shop.Shop;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * {@code shop.configured}: adds or replaces entries by id, and keeps what the floor has reported.
 *
 * @param policyFields the fields of the policy that it states
 * @param materialFields by material id, the fields that it states
 */
record Configuration(
        Shop part, OrderSync orders, boolean replace, Set<String> policyFields, Map<String, Set<String>> materialFields)
        implements Change {
    /** The clock is not among them, since events cannot be compared by time until it is settled. */
    private static final Set<String> POLICY_FIELDS = Set.of(
            "weights",
            "frozenFor",
            "timeLimit",
            "tolerance",
            "assumedRepair",
            "algorithm",
            "knowledge",
            "lastStepFinishes",
            "durations");

    static Configuration read(Field data, Shop shop) {
        boolean replace = data.get("replace").orElse(false, Field::flag);
        Shop part = ShopReader.readPart(
                data, replace ? ShopState.empty(shop.id()).shop() : shop, (list, zone) -> List.of());
        OrderSync orders = OrderSync.read(
                data.get("orders"), part.timeZone(), data.get("skipInvalid").orElse(false, Field::flag));
        if (!part.id().equals(shop.id())) {
            data.get("id").refuse("is \"" + part.id() + "\", but the event is for shop \"" + shop.id() + '"');
        }
        Field policy = data.get("policy");
        return new Configuration(
                part,
                orders,
                replace,
                POLICY_FIELDS.stream()
                        .filter(field -> replace
                                || policy.get(field).isGiven()
                                || (field.equals("algorithm")
                                        && policy.get("parameters").isGiven()))
                        .collect(Collectors.toSet()),
                materialFields(data.get("materials")));
    }

    private static Map<String, Set<String>> materialFields(Field materials) {
        Map<String, Set<String>> fields = new HashMap<>();
        for (Field material : materials.node().isArray() ? materials.list(entry -> entry) : List.<Field>of()) {
            Field.idIfValid(material.node().get("id"))
                    .ifPresent(id -> fields.put(
                            id,
                            Stream.of("stock", "receipts")
                                    .filter(name -> material.get(name).isGiven())
                                    .collect(Collectors.toSet())));
        }
        return fields;
    }

    /** The zone and the clock change first, as the event's own time is read by them. */
    ShopState withSettings(ShopState state) {
        Shop old = state.shop();
        Shop shop =
                old.withPolicy(policy(old.policy(), field -> false)).withCalendars(part.timeZone(), old.calendars());
        Instant now = Stream.of(old.now(), part.now())
                .filter(Objects::nonNull)
                .max(Comparator.naturalOrder())
                .orElse(null);
        return state.withShop(shop.at(part.policy().clock() == Policy.TimeSource.EVENTS ? now : null));
    }

    @Override
    public void applyTo(ShopDraft draft) {
        Shop old = draft.shop();
        noteWhatDoesNotApply(draft);
        Set<String> current = new HashSet<>(current(draft, "policy field", List.copyOf(policyFields), field -> field));
        List<ShiftCalendar> calendars =
                merged(draft, "calendar", old.calendars(), part.calendars(), ShiftCalendar::id, calendar -> calendar);
        List<Product> products =
                merged(draft, "product", old.products(), part.products(), Product::id, product -> product);
        List<Machine> machines = merged(
                draft, "machine", old.machines(), part.machines(), Machine::id, machine -> configured(machine, draft));
        draft.set(old.withPolicy(policy(old.policy(), current::contains))
                .withCalendars(old.timeZone(), calendars)
                .withProducts(products)
                .withMachines(machines, ById.merged(old.removedMachines(), part.removedMachines(), name -> name)));
        recordRevisions(draft, old);
        configureSupply(draft, old);
        for (ClosedOrder closed : part.closedOrders()) {
            if (draft.orders().hasLeft(closed.id()).isEmpty()) {
                draft.orders().close(closed);
            }
        }
        orders.applyTo(draft, old.withOrders(draft.shop().orders(), old.closedOrders()), replace);
        Removal.releaseWorkOnLostMachines(draft, old);
        draft.orders().validateAndSettle();
    }

    private void configureSupply(ShopDraft draft, Shop old) {
        List<Resource> resources = merged(
                draft, "resource", old.resources(), part.resources(), Resource::id, draft.resources()::configured);
        List<Material> materials = merged(
                draft,
                "material",
                old.materials(),
                part.materials(),
                Material::id,
                material -> draft.stock().configured(material, materialFields.getOrDefault(material.id(), Set.of())));
        draft.set(draft.shop().toBuilder()
                .resources(resources)
                .materials(materials)
                .removedResources(ById.merged(old.removedResources(), part.removedResources(), name -> name))
                .removedMaterials(ById.merged(old.removedMaterials(), part.removedMaterials(), name -> name))
                .build());
        draft.resources().rememberLost(old);
        draft.stock().rememberLost(old);
    }

    private Policy policy(Policy old, Predicate<String> applies) {
        Function<String, Policy> from = field -> applies.test(field) ? part.policy() : old;
        return old.toBuilder()
                .weights(from.apply("weights").weights())
                .frozenFor(from.apply("frozenFor").frozenFor())
                .timeLimit(from.apply("timeLimit").timeLimit())
                .tolerance(from.apply("tolerance").tolerance())
                .assumedRepair(from.apply("assumedRepair").assumedRepair())
                .clock(part.policy().clock())
                .tuning(from.apply("algorithm").tuning())
                .knowledge(from.apply("knowledge").knowledge())
                .lastStepFinishes(from.apply("lastStepFinishes").lastStepFinishes())
                .durations(from.apply("durations").durations())
                .build();
    }

    private void noteWhatDoesNotApply(ShopDraft draft) {
        Instant now = draft.shop().now();
        if (part.now() != null && now == null) {
            draft.note("\"now\" is ignored on the wall clock; to use it, set policy.clock to \"events\"");
        } else if (part.now() != null && now != null && now.isAfter(part.now())) {
            draft.note("\"now\" is ignored, as the events have already reached a later time");
        }
        if (!part.learned().equals(Learned.NONE)) {
            draft.note("\"learned\" is ignored: a live shop learns from its own reports, and from history.recorded");
        }
        if (!part.reference().equals(Reference.NONE)) {
            draft.note("\"reference\" is ignored: a live shop refers to its own last final plan");
        }
    }

    private static Machine configured(Machine machine, ShopDraft draft) {
        MachineLog log = draft.machines()
                .log(machine.id())
                .configured(machine.downtime(), draft.time().exact());
        boolean statesFamily = machine.family() != null && draft.time().overrules(log.familyAt());
        String family = statesFamily
                ? machine.family()
                : draft.shop().machine(machine.id()).map(Machine::family).orElse(null);
        return draft.machines().logged(machine.withFamily(family), log);
    }

    private static void recordRevisions(ShopDraft draft, Shop old) {
        Map<String, Product> products = new HashMap<>();
        draft.shop().products().forEach(product -> products.put(product.id(), product));
        for (Product former : old.products()) {
            Product product = products.get(former.id());
            if (product == null) {
                draft.revisions().remove(former.id());
            } else if (!product.equals(former)) {
                draft.revisions()
                        .put(
                                former.id(),
                                new ShopState.Revision(former, draft.time().exact()));
            }
        }
    }

    /** What a newer event has configured or removed stays so, even if this one replaces the shop. */
    private <T> List<T> merged(
            ShopDraft draft,
            String kind,
            List<T> existing,
            List<T> given,
            Function<T, String> id,
            UnaryOperator<T> configure) {
        List<T> newer = existing.stream()
                .filter(entry -> draft.hasNewer(ShopDraft.named(kind, id.apply(entry))))
                .toList();
        List<T> current =
                current(draft, kind, given, id).stream().map(configure).toList();
        return replace ? ById.merged(current, newer, id) : ById.merged(existing, current, id);
    }

    /** Stamps and returns the entries that no newer event has set. */
    private static <T> List<T> current(ShopDraft draft, String kind, List<T> given, Function<T, String> id) {
        Function<T, String> name = entry -> ShopDraft.named(kind, id.apply(entry));
        given.stream().map(name).filter(draft::hasNewer).sorted().limit(20).forEach(draft::noteNewer);
        List<T> current = given.stream()
                .filter(entry -> !draft.hasNewer(name.apply(entry)))
                .toList();
        draft.stamp(current.stream().map(name).toList());
        return current;
    }
}
