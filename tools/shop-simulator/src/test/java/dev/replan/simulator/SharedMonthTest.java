package dev.replan.simulator;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.replan.engine.SearchOptions;
import dev.replan.events.envelope.Event;
import dev.replan.events.envelope.EventType;
import dev.replan.files.ShopFiles;
import dev.replan.files.sheet.Hints;
import dev.replan.live.InProcessLoop;
import dev.replan.model.json.Json;
import dev.replan.model.plan.Plan;
import dev.replan.model.shop.Catalogue;
import dev.replan.model.shop.Operation;
import dev.replan.model.shop.Option;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Progress;
import dev.replan.model.shop.ShiftCalendar;
import dev.replan.model.shop.ShiftCalendar.Period;
import dev.replan.model.shop.Shop;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A month of nightly exports, beside a messy floor and two planners. A second shop gets the same bookings, and is told each
 * change outright. The two must have the same facts after every night.
 */
@Tag("slow")
class SharedMonthTest {
    private static final Instant START = Instant.parse("2027-01-04T06:00:00Z");
    private static final int DAYS = 31;

    private final InProcessLoop shared = new InProcessLoop("test", SearchOptions.repeatable(1), (shop, plan) -> {});
    private final ShopReplica told = new ShopReplica(() -> START);
    private final PlanFollower follower = new PlanFollower();

    /** The due dates in the ERP, which knows nothing of the planners' edits. */
    private final Map<String, Instant> dueInErp = new HashMap<>();

    private final Set<String> exported = new HashSet<>();
    private final List<Period> overtime = new ArrayList<>();
    private final List<Period> holidays = new ArrayList<>();
    private Random random;
    private Floor floor;
    private int events;

    @ParameterizedTest
    @CsvSource({"1, true", "2, false"})
    void theShopIsWhatTheChangesImply(long seed, boolean numbered) {
        random = new Random(seed);
        Shop plant = DemoShop.create("test", START, seed);
        floor = new Floor(
                Scenario.usual(plant.withPolicy(plant.policy().withTimeLimit(Duration.ZERO))), seed, "floor", true);
        workUntil(START.plusSeconds(1));
        for (int day = 0; day < DAYS; day++) {
            Instant morning = START.plus(Duration.ofDays(day));
            workUntil(morning.plus(Duration.ofHours(4)));
            plannersEdit(morning.plus(Duration.ofDays(40)));
            // The export is some hours old when it comes.
            workUntil(morning.plus(Duration.ofHours(10)));
            Shop known = toldShop();
            workUntil(morning.plus(Duration.ofHours(18)));
            importExport(known, numbered);

            assertThat(facts(sharedShop())).as("day %d", day).isEqualTo(facts(toldShop()));
            assertThat(calendar().extra()).containsExactlyInAnyOrderElementsOf(overtime);
            assertThat(calendar().closed()).containsExactlyInAnyOrderElementsOf(holidays);
        }
        assertThat(exported).as("orders that came and went").hasSizeGreaterThan(100);
        assertThat(overtime).isNotEmpty().hasSizeLessThan(DAYS);
    }

    private void workUntil(Instant end) {
        for (long time = floor.now(); time < end.getEpochSecond(); time = floor.nextTime()) {
            report(floor.advance(time));
            report(floor.dispatch(follower));
        }
    }

    private void report(List<Event> reports) {
        if (!reports.isEmpty()) {
            for (Event report : reports) {
                told.apply(report);
            }
            Plan plan = shared.handle(reports);
            follower.follow(plan);
            told.follow(plan);
        }
    }

    /** Both start from one reading of the shop. The first sometimes takes an edit back after the second has saved. */
    private void plannersEdit(Instant day) {
        JsonNode read = Json.tree(shared.snapshot().state().asConfigured());
        int order = random.nextInt(read.path("orders").size());
        String id = read.path("orders").get(order).path("id").asText();
        Period extra = new Period(day, day.plusSeconds(7200));
        Period holiday = new Period(day.plusSeconds(7200), day.plusSeconds(10_800));
        int weight = 5 + random.nextInt(1000);

        Event first = edit(read, "extra", extra, order, entry -> entry.put("weight", weight));
        Event second = edit(read, "closed", holiday, order, entry -> entry.put("due", day.toString()));
        shared.handle(List.of(first, second));

        holidays.add(holiday);
        tell(EventType.ORDER_CHANGED, Json.object().put("id", id).put("due", day.toString()));
        dueInErp.computeIfAbsent(
                id,
                unused ->
                        Instant.parse(read.path("orders").get(order).path("due").asText()));
        if (random.nextInt(3) == 0) {
            shared.handle(List.of(event(
                    "planner", EventType.EVENT_WITHDRAWN, first.withdrawal().data())));
        } else {
            overtime.add(extra);
            tell(EventType.ORDER_CHANGED, Json.object().put("id", id).put("weight", weight));
        }
    }

    private Event edit(JsonNode read, String list, Period period, int order, Consumer<ObjectNode> change) {
        ObjectNode data = read.<ObjectNode>deepCopy().without("now");
        ((ObjectNode) data.path("calendars").get(0))
                .withArrayProperty(list)
                .addObject()
                .put("from", period.from().toString())
                .put("until", period.until().toString());
        change.accept((ObjectNode) data.path("orders").get(order));
        return event("planner", EventType.SHOP_CONFIGURED, data.set("base", read));
    }

    /** It lists the open steps of the open orders. Some orders get a new date, and what it states for the first time counts too. */
    private void importExport(Shop known, boolean numbered) {
        StringBuilder csv = new StringBuilder("Order," + (numbered ? "Operation," : "")
                + "Machine,Duration (s),Per unit (s),Quantity,Due,Status,Quantity done\n");
        Catalogue catalogue = new Catalogue(known);
        for (Order order : known.orders()) {
            boolean isNewDate = random.nextInt(20) == 0;
            Instant due = dueInErp.merge(
                    order.id(),
                    order.due(),
                    (earlier, unused) -> isNewDate ? earlier.plus(Duration.ofDays(1)) : earlier);
            List<Operation> open = catalogue.routing(order).stream()
                    .filter(step -> !order.progress().containsKey(step.id())
                            || order.progress().get(step.id()).status() != Progress.Status.COMPLETED)
                    .toList();
            if (!open.isEmpty() && (exported.add(order.id()) || isNewDate)) {
                tell(
                        EventType.ORDER_CHANGED,
                        Json.object().put("id", order.id()).put("due", due.toString()));
            }
            for (Operation step : open) {
                Optional<Progress> running = Optional.ofNullable(
                                order.progress().get(step.id()))
                        .filter(progress -> progress.status() == Progress.Status.RUNNING);
                for (Option option : numbered ? step.options() : step.options().subList(0, 1)) {
                    csv.append(String.join(
                                    ",",
                                    order.id() + (numbered ? "," + step.id() + ".0" : ""),
                                    option.machine(),
                                    String.valueOf(option.duration().toSeconds()),
                                    String.valueOf(option.perUnit().toSeconds()),
                                    order.quantity().toPlainString(),
                                    due.toString(),
                                    running.isPresent() ? "In progress" : "Open",
                                    running.map(Progress::quantityDone)
                                            .map(BigDecimal::toPlainString)
                                            .orElse("")))
                            .append('\n');
                }
            }
        }
        JsonNode data = ShopFiles.asConfiguration(
                        csv.toString().getBytes(UTF_8),
                        "test",
                        Hints.NONE,
                        shared.snapshot().state())
                .value();
        follower.follow(shared.handle(List.of(event("erp", EventType.SHOP_CONFIGURED, data))));
    }

    /** Each order's dates and weight, and each step's state, wait and family. A report that names no machine leaves that open. */
    private static Map<String, Object> facts(Shop shop) {
        Map<String, Object> facts = new TreeMap<>();
        Catalogue catalogue = new Catalogue(shop);
        for (Order order : shop.orders()) {
            facts.put(order.id(), List.of(order.due(), order.weight(), order.quantity(), order.after()));
            for (Operation step : catalogue.routing(order)) {
                Optional<Progress> progress =
                        Optional.ofNullable(order.progress().get(step.id()));
                facts.put(
                        order.id() + "/" + step.id(),
                        List.of(
                                step.waitAfter(),
                                String.valueOf(step.family()),
                                progress.map(each -> Arrays.asList(each.status(), each.since(), each.quantityDone()))));
            }
        }
        return facts;
    }

    private void tell(EventType type, JsonNode data) {
        told.apply(event("told", type, data));
    }

    private Event event(String source, EventType type, JsonNode data) {
        return new Event(source, "e" + events++, type, "test", null, data);
    }

    private ShiftCalendar calendar() {
        return sharedShop().calendars().get(0);
    }

    private Shop sharedShop() {
        return shared.snapshot().state().shop();
    }

    private Shop toldShop() {
        return told.shop().orElseThrow();
    }
}
