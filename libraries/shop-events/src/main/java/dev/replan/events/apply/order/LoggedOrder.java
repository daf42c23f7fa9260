package dev.replan.events.apply.order;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.replan.model.json.Json;
import dev.replan.model.shop.Operation;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Product;
import dev.replan.model.shop.Shop;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An order with its log. As JSON it is the history of a closed order. */
public record LoggedOrder(Order order, OrderLog log) {
    /** An open order that has no log yet starts from the progress that it has. */
    public static LoggedOrder of(Order order, @Nullable OrderLog log) {
        return new LoggedOrder(order, log != null ? log : OrderLog.EMPTY.stating(order.progress()));
    }

    /**
     * For an order that has left. Its product may have gone since. It needs its own copy of the routing only if work has begun and the
     * product has changed.
     */
    public LoggedOrder in(Shop shop) {
        Product product = shop.products().stream()
                .filter(each -> each.id().equals(order.product()))
                .findFirst()
                .orElse(null);
        if (product == null) {
            return withoutProduct();
        }
        return log.keepsRouting()
                        && (order.progress().isEmpty() || product.operations().equals(order.operations()))
                ? withoutOwnRouting()
                : this;
    }

    public LoggedOrder withoutOwnRouting() {
        return new LoggedOrder(order.toBuilder().operations(List.of()).build(), log.keepingRouting(false));
    }

    public LoggedOrder with(Order changed) {
        return new LoggedOrder(changed, log);
    }

    public LoggedOrder with(OrderLog changed) {
        return new LoggedOrder(order, changed);
    }

    /** With a routing of its own in place of its product's. */
    public LoggedOrder keeping(List<Operation> routing) {
        return order.operations().isEmpty() && !routing.isEmpty()
                ? new LoggedOrder(
                        order.withRouting(order.product(), order.quantity(), routing, order.after()),
                        log.keepingRouting(true))
                : this;
    }

    public LoggedOrder withoutProduct() {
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
