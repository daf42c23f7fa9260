package dev.replan.events.apply.merge;

import dev.replan.events.apply.ShopDraft;
import dev.replan.events.apply.order.OrderLog;
import dev.replan.events.change.Differences;
import dev.replan.events.change.EntryKind;
import dev.replan.events.change.FieldChange;
import dev.replan.model.shop.Order;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * An edit of one step gives an order a copy of its product's routing. Until the order is begun, that copy takes the product's
 * changes wherever the edits have left it alone.
 */
final class RoutingCopies {
    private RoutingCopies() {}

    static void follow(EntryUpdates updates, ShopDraft draft) {
        Map<String, List<FieldChange>> byProduct = new HashMap<>();
        updates.of(EntryKind.PRODUCT).forEach((id, update) -> {
            if (update.before() != null && update.after() != null) {
                byProduct.put(
                        id,
                        Differences.between(EntryKind.PRODUCT.key(id), update.before(), update.after()).stream()
                                .filter(change -> change.field().equals("operations")
                                        && change.path().size() > 1)
                                .toList());
            }
        });
        for (Order order : byProduct.isEmpty() ? List.<Order>of() : draft.shop().orders()) {
            List<FieldChange> changes = byProduct.getOrDefault(order.product(), List.of());
            if (!changes.isEmpty() && !order.operations().isEmpty()) {
                OrderLog log = updates.entries().log(order.id());
                if (log.stamps().of(OrderLog.COPIED) != null && !log.begunBy(draft.time())) {
                    updates.amendSteps(EntryKind.ORDER.key(order.id()), changes);
                }
            }
        }
    }
}
