package dev.replan.events.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.replan.model.json.Json;
import dev.replan.model.plan.Plan;
import dev.replan.model.plan.PlannedOperation;
import dev.replan.model.plan.PlannedOrder;
import dev.replan.model.shop.OperationKey;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A short story from a floor, in {@code floor-cases.json}: a shop, what happens to it, and what a planner expects of
 * the last plan.
 */
public record FloorCase(String name, JsonNode file) {
    public static List<FloorCase> all() {
        return in("/floor-cases.json");
    }

    public static List<FloorCase> in(String resource) {
        try (InputStream in = FloorCase.class.getResourceAsStream(resource)) {
            return Json.parse(in.readAllBytes())
                    .propertyStream()
                    .map(each -> new FloorCase(each.getKey(), each.getValue()))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public byte[] configuration() {
        ObjectNode event = Json.object().put("id", "configuration").put("type", "shop.configured");
        event.set("data", file.get("shop").<ObjectNode>deepCopy().without("id"));
        return Json.write(event);
    }

    /** The values of the Kafka records that follow the configuration. */
    public List<byte[]> records() {
        List<byte[]> records = new ArrayList<>();
        for (JsonNode event : file.path("events")) {
            records.add(Json.write(
                    event.<ObjectNode>deepCopy().put("id", event.path("id").asText("event-" + records.size()))));
        }
        file.path("records").forEach(record -> records.add(record.asText().getBytes(UTF_8)));
        return records;
    }

    public String key(String shop) {
        return file.path("quotedKey").asBoolean() ? '"' + shop + '"' : shop;
    }

    public int rejections() {
        return file.at("/expect/rejected").asInt();
    }

    /** Checks the final plans, of which the first answers the configuration. */
    public void check(List<Plan> finals) {
        JsonNode expect = file.get("expect");
        Plan last = finals.get(finals.size() - 1);
        for (JsonNode wanted : expect.path("plan")) {
            PlannedOperation planned = last.operationsByKey()
                    .get(new OperationKey(
                            wanted.get("order").asText(),
                            wanted.get("operation").asText()));
            assertThat(planned).as("%s", wanted).isNotNull();
            assertHas(Json.tree(planned), wanted, expect.path("within").asLong());
        }
        expect.path("orders")
                .forEach(wanted -> assertHas(
                        Json.tree(last.orders().stream()
                                .filter(order ->
                                        order.id().equals(wanted.get("id").asText()))
                                .findFirst()
                                .orElseThrow()),
                        wanted,
                        0));
        expect.path("gone")
                .forEach(order -> assertThat(Stream.concat(
                                last.operations().stream().map(PlannedOperation::order),
                                last.orders().stream()
                                        .filter(each -> each.end() != null)
                                        .map(PlannedOrder::id)))
                        .doesNotContain(order.asText()));
        expect.path("lastEnd")
                .properties()
                .forEach(machine -> assertThat(last.operations().stream()
                                .filter(operation -> operation.machine().equals(machine.getKey()))
                                .map(PlannedOperation::end)
                                .max(Comparator.naturalOrder()))
                        .contains(Instant.parse(machine.getValue().asText())));
        if (expect.has("warningNames")) {
            assertThat(last.warnings())
                    .anyMatch(warning -> warning.message()
                            .contains(expect.get("warningNames").asText()));
        }
        expect.path("againstFirstPlan")
                .properties()
                .forEach(limit -> assertThat(change(limit.getKey(), finals.get(0), last))
                        .as(limit.getKey())
                        .isLessThanOrEqualTo(limit.getValue().asLong()));
    }

    @Override
    public String toString() {
        return name;
    }

    private static long change(String measure, Plan first, Plan last) {
        Map<OperationKey, PlannedOperation> before = first.operationsByKey();
        long result = 0;
        for (PlannedOperation now : last.operations()) {
            PlannedOperation then = before.get(now.key());
            long delay = Duration.between(then.start(), now.start()).toSeconds();
            boolean reassigned = !then.machine().equals(now.machine());
            result = switch (measure) {
                case "changed" -> result + (reassigned || delay != 0 ? 1 : 0);
                case "reassigned" -> result + (reassigned ? 1 : 0);
                case "longestDelay" -> Math.max(result, delay);
                default -> throw new IllegalArgumentException(measure);
            };
        }
        return result;
    }

    /** Its start and its end may be off by so many seconds. */
    private static void assertHas(JsonNode actual, JsonNode wanted, long seconds) {
        wanted.forEachEntry((field, value) -> {
            String found = actual.path(field).asText();
            if (seconds > 0 && List.of("start", "end").contains(field)) {
                assertThat(Instant.parse(found))
                        .as("%s", wanted)
                        .isCloseTo(Instant.parse(value.asText()), within(seconds, ChronoUnit.SECONDS));
            } else {
                assertThat(found).as("%s", wanted).isEqualTo(value.asText());
            }
        });
    }
}
