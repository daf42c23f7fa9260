package dev.replan.files.board;

import dev.replan.model.shop.Catalogue;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Policy;
import dev.replan.model.shop.Product;
import dev.replan.model.shop.Progress;
import dev.replan.model.shop.Shop;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What the page's forms need to know of a shop beyond its plan.
 *
 * @param wallClock whether its now is the wall clock's
 * @param downtime what is in effect or planned
 * @param absences the same for people and tools
 */
public record ShopDetails(boolean wallClock, List<String> products, List<Outage> downtime, List<Absence> absences) {
    /** Without {@code until} it lasts until the machine is reported up. */
    public record Outage(
            String machine, Instant from, @Nullable Instant until) {}

    /** As an {@link Outage}, of a person or a tool. */
    public record Absence(
            String resource, Instant from, @Nullable Instant until) {}

    /** One order, with the machines that each operation of its routing can run on. */
    public record OrderDetails(
            String id,
            @Nullable String product,
            BigDecimal quantity,
            double weight,
            @Nullable Instant release,
            boolean held,
            List<StepDetails> route) {}

    /** One operation of a routing. */
    public record StepDetails(String id, List<String> machines, boolean completed) {}

    public static ShopDetails of(Shop shop, Instant now) {
        return new ShopDetails(
                shop.policy().clock() == Policy.TimeSource.WALL,
                shop.products().stream().map(Product::id).toList(),
                shop.machines().stream()
                        .flatMap(machine -> machine.downtime().stream()
                                .map(down -> new Outage(machine.id(), down.from(), down.until())))
                        .filter(outage ->
                                outage.until() == null || outage.until().isAfter(now))
                        .toList(),
                shop.resources().stream()
                        .flatMap(resource -> resource.downtime().stream()
                                .map(down -> new Absence(resource.id(), down.from(), down.until())))
                        .filter(absence ->
                                absence.until() == null || absence.until().isAfter(now))
                        .toList());
    }

    public static OrderDetails of(Shop shop, Order order) {
        Catalogue catalogue = new Catalogue(shop);
        List<StepDetails> route = catalogue.routing(order).stream()
                .map(operation -> new StepDetails(
                        operation.id(),
                        List.copyOf(catalogue.optionsByMachine(operation).keySet()),
                        Optional.ofNullable(order.progress().get(operation.id()))
                                .filter(progress -> progress.status() == Progress.Status.COMPLETED)
                                .isPresent()))
                .toList();
        return new OrderDetails(
                order.id(), order.product(), order.quantity(), order.weight(), order.release(), order.held(), route);
    }
}
