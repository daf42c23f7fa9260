package dev.replan.events.apply.order;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.replan.events.apply.Change;
import dev.replan.events.apply.ShopDraft;
import dev.replan.events.apply.merge.Baseline;
import dev.replan.events.apply.merge.Coverage;
import dev.replan.events.apply.merge.EntryUpdates;
import dev.replan.events.apply.merge.OrderWriter;
import dev.replan.events.apply.merge.StatedShop;
import dev.replan.events.apply.merge.ThreeWayMerge;
import dev.replan.events.change.EntryKey;
import dev.replan.events.change.EntryKind;
import dev.replan.events.change.StatedFields;
import dev.replan.events.change.Statement;
import dev.replan.model.json.Field;
import dev.replan.model.json.Json;
import dev.replan.model.json.OrderReader;
import dev.replan.model.shop.ClosedOrder;
import dev.replan.model.shop.InvalidInputException;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Shop;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code order.placed}, or an {@code order.changed} that says what it was based on. Either is merged as a part of a shop is. */
public record OrderDescription(Order order, StatedShop given, Baseline baseline, boolean places) implements Change {

    public static Change placed(Field data, Shop shop, String source) {
        Order order = OrderReader.orderOfEvent(data, shop.timeZone());
        return new OrderDescription(order, stated(data, order, shop), baseline(data, order, shop, source), true);
    }

    public static Change changed(Field data, Shop shop) {
        Order values = OrderReader.orderOfEvent(data, shop.timeZone());
        if (data.get("base").isGiven()) {
            return new OrderDescription(values, stated(data, values, shop), baseline(data, values, shop, ""), false);
        }
        if (data.get("onConflict").isGiven()) {
            data.get("onConflict").refuse("needs a base beside it");
        }
        return new OrderChange.Changed(
                values, data.node().propertyStream().map(Map.Entry::getKey).collect(Collectors.toSet()));
    }

    /** After a problem, the order holds stand-ins and the event is refused. */
    private static StatedShop stated(Field data, Order order, Shop shop) {
        return StatedShop.ofOrder(data.problemCount() == 0 ? data.node() : Json.object(), order, shop);
    }

    private static Baseline baseline(Field data, Order order, Shop shop, String source) {
        return Baseline.read(data, source, base -> {
            Order read = OrderReader.order(base, shop.timeZone());
            if (!read.id().equals(order.id())) {
                base.get("id").refuse("must be the order's own, \"" + order.id() + '"');
            }
            return stated(base, read, shop);
        });
    }

    @Override
    public List<String> awaitedOrders() {
        return Stream.concat(places ? Stream.empty() : Stream.of(order.id()), OrderChange.followed(order).stream())
                .toList();
    }

    @Override
    public @Nullable String awaitedProduct() {
        return order.product();
    }

    @Override
    public void applyTo(ShopDraft draft) {
        OrderBook orders = draft.orders();
        EntryKey key = EntryKind.ORDER.key(order.id());
        Order open = draft.shop().order(order.id()).orElse(null);
        ClosedOrder left = open == null ? orders.closedOrder(order.id()).orElse(null) : null;
        LoggedOrder known = orders.find(order.id()).orElse(null);
        boolean laterThanLeaving = left != null
                && draft.time()
                        .overrules(known == null ? left.readyAt() : known.log().newest());
        if (places && left != null && left.outcome() == ClosedOrder.Outcome.FINISHED && laterThanLeaving) {
            throw new InvalidInputException(orders.hasLeft(order.id()).orElseThrow() + "; a new order needs a new id");
        }
        if (left != null && known == null && !(places && laterThanLeaving)) {
            orders.hasLeft(order.id()).ifPresent(draft::note);
        } else if (known == null) {
            placeFirst(draft, key);
        } else {
            merge(draft, known);
        }
        if (places && left != null && (known != null || laterThanLeaving)) {
            draft.note(orders.hasLeft(order.id()).orElse(key + " was cancelled, and is placed again"));
        } else if (places && open != null) {
            draft.note(key + " is already placed"
                    + (draft.shop().order(order.id()).equals(Optional.of(open))
                            ? ""
                            : " with other fields, which these replace"));
        }
    }

    private void placeFirst(ShopDraft draft, EntryKey key) {
        LoggedOrder placed = new OrderMerge(draft, draft.shop()).first(order);
        draft.orders().put(draft.time().dated() ? OrderChange.placedOrCancelled(placed, false, draft) : placed);
        draft.orders().validateAndSettle(order.id());
        String source = baseline.source();
        draft.statements().expectNone(key);
        draft.statements()
                .put(
                        requireNonNullElse(source, Statement.PLANNERS),
                        key,
                        source == null ? Json.object() : StatedFields.alone(requireNonNull(given.fieldsOf(key))),
                        source != null && draft.time().dated() ? draft.time().exact() : null);
    }

    /** A change of a cancelled order holds too, since a later event may bring the order back. */
    private void merge(ShopDraft draft, LoggedOrder known) {
        if (places
                && (draft.time().dated() || known.log().cancelled())
                && !known.log().isRemoved()) {
            draft.orders().put(OrderChange.placedOrCancelled(known, false, draft));
            draft.orders().validateAndSettle(order.id());
        }
        Shop old = draft.shop();
        EntryUpdates updates =
                new ThreeWayMerge(draft, given, baseline, places ? Coverage.ENTRIES : Coverage.NAMED_FIELDS).run();
        new OrderWriter(draft, old, updates).write(false);
    }
}
