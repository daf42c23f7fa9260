package dev.replan.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.replan.engine.SearchOptions;
import dev.replan.events.envelope.Event;
import dev.replan.events.envelope.EventReader;
import dev.replan.events.envelope.EventType;
import dev.replan.events.testing.RandomEvents;
import dev.replan.model.check.PlanChecker;
import dev.replan.model.json.Json;
import dev.replan.model.shop.InvalidInputException;
import dev.replan.model.shop.Policy;
import dev.replan.model.shop.Shop;
import dev.replan.model.testing.RandomShops;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Events with the largest and smallest values that can be written. Each is refused with a reason, or gets a valid plan.
 */
class ExtremeValuesTest {
    private static final int ROUNDS = Integer.getInteger("replan.fuzz.rounds", 15);
    private static final int[] HORIZON_FILLING_SEEDS = {58};
    private static final List<String> NUMBERS = List.of(
            "0", "0.000000001", "1", "315360000", "315359999", "1000000000", "2147483648", "9223372036854775808", "-1");
    private static final List<String> TIMES = List.of(
            "0001-01-01T00:00:00Z",
            "1970-01-01T00:00:00Z",
            "2037-01-01T00:00:00Z",
            "2095-02-01T00:00:00Z",
            "9999-12-31T23:59:59Z");
    private static final Pattern VALUE = Pattern.compile("(?<=:)[\\d.]+(?=[,}])|\\d{4}-\\d\\d-\\d\\dT[\\d:]+Z");

    private static Event extreme(Event event, Random random) {
        String json = VALUE.matcher(new String(Json.write(event), UTF_8)).replaceAll(value -> {
            List<String> extremes = value.group().endsWith("Z") ? TIMES : NUMBERS;
            return random.nextInt(event.type() == EventType.SHOP_CONFIGURED ? 30 : 4) == 0
                    ? extremes.get(random.nextInt(extremes.size()))
                    : value.group();
        });
        return EventReader.read(null, Map.of(), json.getBytes(UTF_8));
    }

    @Test
    void nothingOverflows() {
        int plans = 0;
        for (int seed : IntStream.concat(IntStream.range(0, ROUNDS), IntStream.of(HORIZON_FILLING_SEEDS))
                .toArray()) {
            Random random = new Random(seed);
            RandomShops shops = new RandomShops(seed, 3);
            RandomEvents events = new RandomEvents(shops);
            Shop generated = shops.shop(4, 3);
            Shop shop = generated.withPolicy(generated.policy().withClock(Policy.TimeSource.EVENTS));
            InProcessLoop loop = new InProcessLoop(shop.id(), SearchOptions.repeatable(200), (planned, plan) -> {
                assertThat(PlanChecker.check(planned, plan)).isEmpty();
                assertThat(Json.read(Json.write(planned), Shop.class).orders()).isEqualTo(planned.orders());
            });
            for (int step = 0; step < 6; step++) {
                Snapshot now = loop.snapshot();
                try {
                    loop.handle(List.of(extreme(
                            now.plan() == null
                                    ? RandomEvents.configured(shop)
                                    : events.next(now.state().shop(), now.plan()),
                            random)));
                    plans++;
                } catch (InvalidInputException refused) {
                    assertThat(refused.problems()).noneMatch(problem -> problem.startsWith("not a "));
                } catch (RuntimeException e) {
                    throw new AssertionError("Seed " + seed + ", step " + step, e);
                }
            }
        }
        assertThat(plans).isGreaterThan(ROUNDS);
    }
}
