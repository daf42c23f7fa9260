package dev.replan.events.apply;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.replan.events.apply.machine.MachineLog;
import dev.replan.events.apply.order.LoggedOrder;
import dev.replan.events.apply.order.OrderLog;
import dev.replan.events.apply.stock.StockLog;
import dev.replan.events.envelope.Event;
import dev.replan.model.json.Json;
import dev.replan.model.shop.Downtime;
import dev.replan.model.shop.Learned;
import dev.replan.model.shop.Product;
import dev.replan.model.shop.Reference;
import dev.replan.model.shop.Shop;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A live shop, with the reports that let late events take their right place.
 *
 * @param shop its {@code now} is the latest event time on the events clock, and absent on the wall clock
 * @param machineLogs by machine id
 * @param orderLogs by id, for the open orders that need one
 * @param stamps when machines, products, calendars and the policy's fields were last configured or removed
 * @param revisions by product id, the last change of its routing
 * @param resourceLogs by resource id; a person or a tool is reported down and up as a machine is
 * @param stockLogs by material id
 * @param origin absent for a shop that format 1 or 2 began
 */
public record ShopState(
        Shop shop,
        Map<String, MachineLog> machineLogs,
        Map<String, OrderLog> orderLogs,
        Stamps stamps,
        Map<String, Revision> revisions,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, MachineLog> resourceLogs,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, StockLog> stockLogs,
        @Nullable Origin origin) {

    /**
     * Where a shop comes from.
     *
     * @param mark tells it from earlier shops of its name
     * @param onlySource the source that has configured it, as long as no other has
     */
    public record Origin(String mark, @Nullable String onlySource) {}

    /** What a product was until a time. An order keeps that routing if a report from before then arrives late. */
    public record Revision(Product former, Instant at) {}

    /** Format 1 stored the shop and the machine logs alone. */
    public ShopState {
        machineLogs = Map.copyOf(machineLogs);
        orderLogs = Map.copyOf(requireNonNullElse(orderLogs, Map.of()));
        stamps = requireNonNullElse(stamps, Stamps.NONE);
        revisions = Map.copyOf(requireNonNullElse(revisions, Map.of()));
        resourceLogs = Map.copyOf(requireNonNullElse(resourceLogs, Map.of()));
        stockLogs = Map.copyOf(requireNonNullElse(stockLogs, Map.of()));
    }

    public static ShopState empty(String shopId) {
        return new ShopState(
                Shop.of(shopId, List.of(), List.of()),
                Map.of(),
                Map.of(),
                Stamps.NONE,
                Map.of(),
                Map.of(),
                Map.of(),
                null);
    }

    static ShopState begunBy(Event event, Instant wallClock) {
        String mark = UUID.nameUUIDFromBytes(Json.write(List.of(event.source(), event.id(), wallClock)))
                .toString();
        return empty(event.subject()).withOrigin(new Origin(mark, event.source()));
    }

    private ShopState withOrigin(Origin first) {
        return new ShopState(shop, machineLogs, orderLogs, stamps, revisions, resourceLogs, stockLogs, first);
    }

    /** An open order. */
    public Optional<LoggedOrder> logged(String order) {
        return shop.order(order).map(open -> LoggedOrder.of(open, orderLogs.get(order)));
    }

    public ShopState withReference(Reference reference) {
        return withShop(shop.withReference(reference));
    }

    /** On the wall clock, a state has no time of its own and stays as it is. */
    public ShopState withNow(Instant now) {
        return shop.now() == null ? this : withShop(shop.at(now));
    }

    public ShopState withLearned(Learned learned) {
        return withShop(shop.withLearned(learned));
    }

    /**
     * The shop as it was configured, for an editor. It lacks the breakdowns, setups and outputs that the floor has reported, so sending
     * an entry back changes none of them.
     */
    public Shop asConfigured() {
        return shop.toBuilder()
                .machines(shop.machines().stream()
                        .map(machine -> machine.withFamily(null)
                                .withDowntime(configuredDowntime(machineLogs.get(machine.id()))))
                        .toList())
                .resources(shop.resources().stream()
                        .map(resource -> resource.withDowntime(configuredDowntime(resourceLogs.get(resource.id()))))
                        .toList())
                .materials(shop.materials().stream()
                        .map(material -> material.withStock(
                                material.stock(),
                                material.receipts().stream()
                                        .filter(receipt -> !receipt.made())
                                        .toList()))
                        .toList())
                .reference(Reference.NONE)
                .learned(Learned.NONE)
                .build();
    }

    private static List<Downtime> configuredDowntime(@Nullable MachineLog log) {
        return Stream.ofNullable(log)
                .flatMap(known -> known.reports().stream())
                .filter(report -> report.kind() == MachineLog.Kind.CONFIGURED)
                .map(MachineLog.Report::stated)
                .toList();
    }

    public ShopState withShop(Shop changed) {
        return new ShopState(changed, machineLogs, orderLogs, stamps, revisions, resourceLogs, stockLogs, origin);
    }

    /** Tells this shop from earlier ones of its name. */
    public String mark() {
        return origin == null ? "" : origin.mark();
    }
}
