package dev.replan.model.event;

import dev.replan.model.json.Field;
import dev.replan.model.json.ShopReader;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Policy;
import dev.replan.model.shop.Product;
import dev.replan.model.shop.Reference;
import dev.replan.model.shop.ShiftCalendar;
import dev.replan.model.shop.Shop;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * {@code shop.configured}: adds or replaces entries by id, and keeps what the floor has reported.
 *
 * @param holdStated the orders for which the file says whether they are held
 */
record Configuration(Shop part, boolean replace, Set<String> holdStated) implements Change {
    static Configuration read(Field data, Shop shop) {
        boolean replace = data.get("replace").orElse(false, Field::flag);
        Shop part =
                ShopReader.readPart(data, replace ? ShopState.empty(shop.id()).shop() : shop);
        if (!part.id().equals(shop.id())) {
            data.get("id").refuse("is \"" + part.id() + "\", but the event is for shop \"" + shop.id() + '"');
        }
        Set<String> holdStated = new HashSet<>();
        data.node().path("orders").forEach(order -> {
            if (order.hasNonNull("held")) {
                holdStated.add(order.path("id").asText());
            }
        });
        return new Configuration(part, replace, holdStated);
    }

    /** The zone and the clock change first, as the event's own time is read by them. */
    ShopState withSettings(ShopState state) {
        Shop old = state.shop();
        Shop shop = old.withPolicy(part.policy()).withCalendars(part.timeZone(), old.calendars());
        Instant now = Stream.of(old.now(), part.now())
                .filter(Objects::nonNull)
                .max(Comparator.naturalOrder())
                .orElse(null);
        return new ShopState(
                shop.at(part.policy().clock() == Policy.TimeSource.EVENTS ? now : null), state.machineLogs());
    }

    @Override
    public void applyTo(Draft draft) {
        Shop old = draft.shop();
        noteWhatDoesNotApply(draft);
        List<Machine> machines = part.machines().stream()
                .map(machine -> configured(machine, draft))
                .toList();
        draft.set(old.withCalendars(old.timeZone(), merged(old.calendars(), part.calendars(), ShiftCalendar::id))
                .withProducts(merged(old.products(), part.products(), Product::id))
                .withMachines(
                        merged(old.machines(), machines, Machine::id),
                        ById.merged(old.removedMachines(), part.removedMachines(), name -> name)));
        mergeOrders(draft, old);
        Removal.releaseWorkOnLostMachines(draft, old);
        draft.settleAndValidate();
    }

    private void noteWhatDoesNotApply(Draft draft) {
        Instant now = draft.shop().now();
        if (part.now() != null && now == null) {
            draft.note("\"now\" is ignored on the wall clock; to use it, set policy.clock to \"events\"");
        } else if (part.now() != null && now != null && now.isAfter(part.now())) {
            draft.note("\"now\" is ignored, as the events have already reached " + now);
        }
        if (!part.reference().equals(Reference.NONE)) {
            draft.note("\"reference\" is ignored: a live shop refers to its own last final plan");
        }
    }

    private Machine configured(Machine machine, Draft draft) {
        MachineLog log = draft.log(machine.id()).configured(machine.downtime(), draft.exactTime());
        String family = machine.family() != null
                ? machine.family()
                : draft.shop().machine(machine.id()).map(Machine::family).orElse(null);
        return draft.logged(machine.withFamily(family), log);
    }

    private void mergeOrders(Draft draft, Shop old) {
        Map<String, Order> known = old.orders().stream().collect(Collectors.toMap(Order::id, order -> order));
        Reports reports = new Reports(old, draft.shop());
        List<Order> given = new ArrayList<>();
        for (Order order : part.orders()) {
            Order before = known.get(order.id());
            if (before != null) {
                given.add(reports.carriedOver(before, order, holdStated.contains(order.id())));
            } else {
                draft.hasLeft(order.id())
                        .ifPresentOrElse(left -> draft.note(left + ", and stays so"), () -> given.add(order));
            }
        }
        // A changed product changes the routing of orders that the file does not mention.
        List<Order> others = old.orders().stream()
                .map(order -> reports.carriedOver(order, order.withReports(false, Map.of(), Map.of()), false))
                .toList();
        draft.set(draft.shop().withOrders(merged(others, given, Order::id), old.closedOrders()));
        part.closedOrders().forEach(draft::close);
    }

    private <T> List<T> merged(List<T> existing, List<T> given, Function<T, String> id) {
        return replace ? given : ById.merged(existing, given, id);
    }
}
