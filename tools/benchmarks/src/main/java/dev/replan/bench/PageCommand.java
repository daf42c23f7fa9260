package dev.replan.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.replan.cli.Subcommand;
import dev.replan.model.json.Json;
import dev.replan.model.plan.Plan;
import dev.replan.model.plan.PlannedOrder;
import dev.replan.model.shop.InvalidInputException;
import dev.replan.model.shop.Policy;
import dev.replan.model.shop.Shop;
import dev.replan.model.shop.Weights;
import dev.replan.stack.Polling;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.openqa.selenium.chrome.ChromeDriver;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "page",
        description =
                "The page's first paint and frame rate, and the time of quotes and remedies. Needs replan up --no-demo, and Chromium.")
final class PageCommand extends Subcommand implements Runnable {
    private static final int PAGE_OPERATIONS = 10_000;
    private static final int QUOTE_OPERATIONS = 1000;
    private static final int REPEATS = 7;
    private static final Duration TIMEOUT = Duration.ofMinutes(2);

    private static final Duration POLL = Duration.ofMillis(500);

    /** An order for which no remedy is offered has no promise to keep. */
    private record Trial(double millis, long searched, OptionalDouble percentKept) {}

    private static final String AWAIT_FIRST_PAINT = """
            const done = arguments[0];
            new PerformanceObserver((marks) => requestAnimationFrame(() => done(performance.now())))
              .observe({ type: 'mark', buffered: true });""";

    /** Pans to and fro in every frame for two seconds. */
    private static final String COUNT_FRAMES = """
            const [done, began, chart] = [arguments[0], performance.now(), document.getElementById('chart')];
            let frames = 0;
            requestAnimationFrame(function frame() {
              chart.dispatchEvent(new WheelEvent('wheel', { deltaX: ++frames % 20 < 10 ? 7 : -7, cancelable: true }));
              const seconds = (performance.now() - began) / 1000;
              if (seconds < 2) requestAnimationFrame(frame); else done(frames / seconds);
            });""";

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    @Option(names = "--page", paramLabel = "URL", description = "Default: http://127.0.0.1:8080.")
    String page = "http://127.0.0.1:8080";

    @Override
    public void run() {
        ChromeDriver browser = Chromium.start().orElseThrow(() -> new InvalidInputException(Chromium.MISSING));
        MarkdownTable table = new MarkdownTable(out(), 52, "Measure", "Median", "Least", "Most");
        try {
            withShop(generated(PAGE_OPERATIONS), shop -> measurePage(browser, shop, table));
        } finally {
            browser.quit();
        }
        withShop(
                generated(QUOTE_OPERATIONS),
                shop -> repeat(table, "Quote at 1,000 operations, ms", () -> quoteMillis(shop)));
        withShop(FullModelShops.factory(QUOTE_OPERATIONS), shop -> measureRemedies(shop, table));
    }

    private void measurePage(ChromeDriver browser, Shop shop, MarkdownTable table) {
        for (String view : List.of("today", "chart")) {
            repeat(table, "First paint of 10,000 operations in " + view + ", ms", () -> {
                browser.get(page + "/?view=" + view + "&shop=" + shop.id());
                return number(browser, AWAIT_FIRST_PAINT);
            });
        }
        repeat(table, "Panning the first view, frames a second", () -> number(browser, COUNT_FRAMES));
        browser.executeScript("document.getElementById('fit').click()");
        repeat(table, "Panning the whole plan, frames a second", () -> number(browser, COUNT_FRAMES));
    }

    /** Asks about the latest orders one after the other, applies each one's best remedy, and compares the final plan with what it promised. */
    private void measureRemedies(Shop shop, MarkdownTable table) {
        String route = "/shops/" + shop.id();
        List<Trial> trials = new ArrayList<>();
        Set<String> helped = new HashSet<>();
        while (helped.size() < REPEATS) {
            PlannedOrder order = finalPlan(route).orders().stream()
                    .filter(each -> !helped.contains(each.id()))
                    .max(Comparator.comparingLong(PlannedOrder::tardiness))
                    .orElseThrow();
            helped.add(order.id());
            long began = System.nanoTime();
            JsonNode remedies = call(
                            "POST",
                            route + "/remedies",
                            Json.write(Json.object().put("order", order.id())))
                    .path("remedies");
            double millis = (double) (System.nanoTime() - began) / 1e6;
            if (remedies.isEmpty()) {
                trials.add(new Trial(millis, 0, OptionalDouble.empty()));
                continue;
            }
            call("POST", route + "/edits", Json.write(remedies.at("/0/events")));
            Instant end = finalPlan(route).orders().stream()
                    .filter(each -> each.id().equals(order.id()))
                    .findFirst()
                    .orElseThrow()
                    .end();
            trials.add(new Trial(
                    millis,
                    remedies.valueStream()
                            .filter(remedy -> remedy.path("searched").asBoolean())
                            .count(),
                    OptionalDouble.of(100.0
                            * (double) Duration.between(end, order.end()).toSeconds()
                            / remedies.at("/0/gain").asDouble())));
        }
        table.spread("Remedies at 1,000 operations, ms", trials.stream().mapToDouble(Trial::millis));
        table.spread("Remedies that a search has found", trials.stream().mapToDouble(Trial::searched));
        double[] kept = trials.stream()
                .flatMapToDouble(trial -> trial.percentKept().stream())
                .toArray();
        if (kept.length > 0) {
            table.spread("Gain of the first, % of its promise, " + kept.length + " orders", DoubleStream.of(kept));
        }
    }

    private Plan finalPlan(String route) {
        AtomicReference<Plan> latest = new AtomicReference<>();
        awaitFinal(() -> {
            Plan plan = Json.read(Json.write(call("GET", route + "/plan", new byte[0])), Plan.class);
            latest.set(plan);
            return plan.stage() == Plan.Stage.FINAL;
        });
        return requireNonNull(latest.get());
    }

    private static void awaitFinal(BooleanSupplier isFinal) {
        if (!Polling.until(TIMEOUT, POLL, isFinal)) {
            throw new IllegalStateException("No final plan came within " + TIMEOUT);
        }
    }

    /** An answer without a search does not count. */
    private double quoteMillis(Shop shop) {
        ObjectNode order = ((ObjectNode) Json.tree(shop).path("orders").path(0)).put("id", "asked");
        long began = System.nanoTime();
        boolean searched = call("POST", "/shops/" + shop.id() + "/quotes", Json.write(order))
                .path("searched")
                .asBoolean();
        return searched ? (double) (System.nanoTime() - began) / 1e6 : Double.POSITIVE_INFINITY;
    }

    private static void repeat(MarkdownTable table, String name, DoubleSupplier measure) {
        table.spread(name, DoubleStream.generate(measure).limit(REPEATS));
    }

    private static Shop generated(int operations) {
        Shop shop = GeneratedShops.FULL_MODEL.of(operations);
        return shop.withPolicy(shop.policy().withWeights(Weights.DEFAULT));
    }

    /** Sends a shop, waits for its final plan, and deletes it afterwards. */
    private void withShop(Shop given, Consumer<Shop> work) {
        Shop shop = given.withId("bench-" + UUID.randomUUID())
                .withPolicy(given.policy().toBuilder()
                        .clock(Policy.TimeSource.EVENTS)
                        .knowledge(false)
                        .build());
        call("PUT", "/shops/" + shop.id(), Json.write(shop));
        try {
            awaitFinal(() -> call("GET", "/boards", new byte[0])
                    .valueStream()
                    .anyMatch(each -> each.path("shop").asText().equals(shop.id())
                            && each.path("stage").asText().equals("final")));
            work.accept(shop);
        } finally {
            call(
                    "POST",
                    "/shops/" + shop.id() + "/events",
                    Json.write(Json.object().put("id", "end").put("type", "shop.deleted")));
        }
    }

    private JsonNode call(String method, String path, byte[] body) {
        try {
            HttpRequest request = HttpRequest.newBuilder(URI.create(page + path))
                    .method(method, HttpRequest.BodyPublishers.ofByteArray(body))
                    .timeout(TIMEOUT)
                    .build();
            HttpResponse<byte[]> response = http.sendAsync(request, HttpResponse.BodyHandlers.ofByteArray())
                    .join();
            if (response.statusCode() >= 300) {
                throw new InvalidInputException(
                        page + path + ": answered " + response.statusCode() + " " + new String(response.body(), UTF_8));
            }
            return Json.parse(response.body());
        } catch (CompletionException | IllegalArgumentException e) {
            throw new InvalidInputException("--page " + page + ": no answer; start Replan with replan up --no-demo");
        }
    }

    private static double number(ChromeDriver browser, String script) {
        return ((Number) requireNonNull(browser.executeAsyncScript(script))).doubleValue();
    }
}
