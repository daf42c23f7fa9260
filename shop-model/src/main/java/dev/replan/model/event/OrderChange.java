package dev.replan.model.event;

import dev.replan.model.shop.ClosedOrder;
import dev.replan.model.shop.InvalidInputException;
import dev.replan.model.shop.Operation;
import dev.replan.model.shop.OperationKey;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Pin;
import dev.replan.model.shop.Progress;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the office and the planners do to an order. */
final class OrderChange {
    private OrderChange() {}

    record Placed(Order order) implements Change {
        @Override
        public void applyTo(Draft draft) {
            Optional<Order> known = draft.shop().order(order.id());
            if (known.isEmpty()) {
                draft.hasLeft(order.id()).ifPresent(left -> {
                    throw new InvalidInputException(left + "; a new order needs a new id");
                });
                draft.put(order);
                draft.settleAndValidate(order.id());
            } else if (known.get()
                    .withReports(order.held(), order.progress(), order.pins())
                    .equals(order)) {
                draft.note("order \"" + order.id() + "\" is already placed");
            } else {
                throw new InvalidInputException("order \"" + order.id()
                        + "\" is already placed with other fields; send order.changed to change it");
            }
        }
    }

    /** Of {@code values}, only the {@code fields} that the event names apply. A null resets one to its default. */
    record Changed(Order values, Set<String> fields) implements Change {
        @Override
        public String awaitedOrder() {
            return values.id();
        }

        @Override
        public void applyTo(Draft draft) {
            Order old = openOrder(draft, values.id());
            boolean newProduct = values.product() != null && !values.product().equals(old.product());
            Order changed = values.withDates(
                            from("release", old).release(),
                            from("due", old).due(),
                            from("weight", old).weight())
                    .withRouting(
                            from("product", old).product(),
                            from("quantity", old).quantity(),
                            newProduct
                                    ? values.operations()
                                    : from("operations", old).operations(),
                            from("after", old).after());
            draft.put(new Reports(draft.shop(), draft.shop()).carriedOver(old, changed, fields.contains("held")));
            draft.settleAndValidate(old.id());
        }

        private Order from(String field, Order old) {
            return fields.contains(field) ? values : old;
        }
    }

    record Cancelled(String awaitedOrder) implements Change {
        @Override
        public void applyTo(Draft draft) {
            if (draft.shop().order(awaitedOrder).isEmpty()) {
                draft.hasLeft(awaitedOrder).ifPresent(draft::note);
                return;
            }
            draft.close(new ClosedOrder(awaitedOrder, ClosedOrder.Outcome.CANCELLED, draft.time()));
            draft.settleOrders();
        }
    }

    record Held(String awaitedOrder, boolean held) implements Change {
        @Override
        public void applyTo(Draft draft) {
            Order order = openOrder(draft, awaitedOrder);
            draft.put(order.withReports(held, order.progress(), order.pins()));
        }
    }

    /** Without a pin, unpins. */
    record Pinned(OperationKey key, @Nullable Pin pin) implements Change {
        @Override
        public String awaitedOrder() {
            return key.order();
        }

        @Override
        public void applyTo(Draft draft) {
            Order order = openOrder(draft, key.order());
            Operation operation = draft.operation(order, key.operation());
            if (pin != null) {
                draft.machine(pin.machine());
                Progress progress = order.progress().get(operation.id());
                if (progress != null && progress.status() == Progress.Status.COMPLETED) {
                    throw new InvalidInputException(key + " is already completed");
                }
            }
            draft.put(order.withPin(operation.id(), pin));
        }
    }

    private static Order openOrder(Draft draft, String id) {
        return draft.shop()
                .order(id)
                .orElseThrow(() -> new InvalidInputException(draft.hasLeft(id).orElseThrow()));
    }
}
