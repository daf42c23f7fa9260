package dev.replan.model.event;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.replan.model.json.Json;
import dev.replan.model.shop.Operation;
import dev.replan.model.shop.Order;
import java.util.List;

/** An order with its log. As JSON it is the history of a closed order. */
public record LoggedOrder(Order order, OrderLog log) {
    LoggedOrder with(Order changed) {
        return new LoggedOrder(changed, log);
    }

    LoggedOrder with(OrderLog changed) {
        return new LoggedOrder(order, changed);
    }

    /** With a routing of its own in place of its product's. */
    LoggedOrder keeping(List<Operation> routing) {
        return order.operations().isEmpty() && !routing.isEmpty()
                ? new LoggedOrder(
                        order.withRouting(order.product(), order.quantity(), routing, order.after()),
                        log.keepingRouting(true))
                : this;
    }

    LoggedOrder withoutProduct() {
        return new LoggedOrder(
                order.withRouting(null, order.quantity(), order.operations(), order.after()),
                log.keepingRouting(false));
    }

    String asHistory() {
        return new String(Json.write(this), UTF_8);
    }

    public static LoggedOrder ofHistory(String history) {
        return Json.read(history.getBytes(UTF_8), LoggedOrder.class);
    }
}
