package dev.replan.model.event;

import dev.replan.model.shop.Catalogue;
import dev.replan.model.shop.InvalidInputException;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.OperationKey;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Product;
import dev.replan.model.shop.Progress;
import dev.replan.model.shop.Shop;
import dev.replan.model.shop.Spelling;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Machines and products that leave the shop. The orders that need them stay. */
final class Removal {
    private Removal() {}

    record OfMachine(String id) implements Change {
        @Override
        public void applyTo(Draft draft) {
            Shop old = draft.shop();
            if (old.machine(id).isEmpty() && old.removedMachines().contains(id)) {
                draft.note("machine \"" + id + "\" is already removed");
                return;
            }
            Machine removed = draft.machine(id);
            draft.set(old.withMachines(
                    old.machines().stream()
                            .filter(machine -> !machine.equals(removed))
                            .toList(),
                    old.removedMachines()));
            releaseWorkOnLostMachines(draft, old);
            draft.settleAndValidate();
        }
    }

    record OfProduct(String id) implements Change {
        @Override
        public void applyTo(Draft draft) {
            Shop shop = draft.shop();
            List<String> known = shop.products().stream().map(Product::id).toList();
            if (!known.contains(id)) {
                throw new InvalidInputException("unknown product \"" + id + '"' + Spelling.hint(id, known));
            }
            Catalogue catalogue = new Catalogue(shop);
            List<Order> orders = shop.orders().stream()
                    .map(order -> id.equals(order.product())
                            ? order.withRouting(null, order.quantity(), catalogue.routing(order), order.after())
                            : order)
                    .toList();
            draft.set(shop.withProducts(shop.products().stream()
                            .filter(product -> !product.id().equals(id))
                            .toList())
                    .withOrders(orders, shop.closedOrders()));
        }
    }

    /**
     * Aborts the work on machines that the draft has lost since {@code old}, and remembers their names so that routings
     * may go on naming them.
     */
    static void releaseWorkOnLostMachines(Draft draft, Shop old) {
        Shop shop = draft.shop();
        Set<String> present = new Catalogue(shop).machineNames();
        Set<String> lost = new LinkedHashSet<>(shop.removedMachines());
        lost.addAll(new Catalogue(old).machineNames());

        lost.removeAll(present);
        List<Order> orders = shop.orders().stream()
                .map(order -> withoutWorkOn(lost, order, draft))
                .toList();
        draft.set(shop.withMachines(shop.machines(), List.copyOf(lost)).withOrders(orders, shop.closedOrders()));
    }

    private static Order withoutWorkOn(Set<String> lost, Order order, Draft draft) {
        Order released = order;
        for (Map.Entry<String, Progress> entry : order.progress().entrySet()) {
            Progress progress = entry.getValue();
            if (progress.holdsMachine() && lost.contains(progress.machine())) {
                released = released.withProgress(
                        entry.getKey(), progress.withStatus(Progress.Status.ABORTED, draft.time(), null));
                draft.note(new OperationKey(order.id(), entry.getKey()) + " was aborted, as its machine is removed");
            }
        }
        return released;
    }
}
