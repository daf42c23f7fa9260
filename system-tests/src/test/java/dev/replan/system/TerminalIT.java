package dev.replan.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.replan.model.json.Json;
import dev.replan.model.shop.Progress;
import dev.replan.model.testing.Fixtures;
import java.net.URLEncoder;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;

/** The floor's terminal on the wall clock, with slips of the finger and a poor network. */
class TerminalIT extends InBrowser {
    private static final String LATHE = """
            'policy': {'timeLimit': 0.2}, 'machines': [{'id': 'lathe'}],
            'products': [{'id': 'p', 'operations': [{'id': 10, 'machine': 'lathe', 'perUnit': 60}]}],
            'orders': [{'id': 'A', 'product': 'p', 'quantity': 40, 'due': '2020-01-01', 'weight': 9}, {'id': 'B', 'product': 'p', 'quantity': 50}]""";

    @Test
    void aCompletionThatIsTakenBackLeavesNothing() {
        try (Mes mes = open("terminal undo", LATHE, "machine=lathe")) {
            page.click("Breakdown");
            page.click("Unknown");
            page.click("Complete");
            List.of("3", "8", "Complete it").forEach(page::click);
            await().until(() -> mes.get("/performance").at("/total/ordersShort").asInt() == 1);
            boolean wasDown = isDown(mes);

            page.click("Take back: A/10 is done, with 38 of 40.");

            await().until(() -> mes.state().order("A").isPresent());
            assertThat(mes.state().order("A").orElseThrow().progress()).isEmpty();
            assertThat(mes.get("/performance").at("/total/orders").asInt()).isZero();
            assertThat(List.of(wasDown, isDown(mes))).containsOnly(true);
            page.awaitText("#job h2", "A/10", "Waiting");
        }
    }

    @Test
    void itAsksBeforeAnUnlikelyBookingAndAPauseKeepsTheCount() {
        try (Mes mes = open("terminal questions", LATHE, "machine=lathe")) {
            List.of("Start", "Count", "4", "0", "0", "Book the count").forEach(page::click);
            page.awaitText("dialog[open]", "400 is more than the lot of 40");
            List.of("Correct it", "1", "0", "Book the count", "B/10", "Start").forEach(page::click);
            page.awaitText("dialog[open]", "lathe is running A/10");
            page.click("Pause that");

            await().until(() -> !mes.state().order("B").orElseThrow().progress().isEmpty());
            Progress paused = mes.state().order("A").orElseThrow().progress().get("10");
            assertThat(paused.status()).isEqualTo(Progress.Status.PAUSED);
            assertThat(paused.quantityDone()).isEqualByComparingTo("10");

            page.open(mes.shop, "today");
            page.awaitText("#bookings", "A/10 counted, 10 good");
            page.click("Take back B/10 started");
            await().until(() -> mes.state().order("B").orElseThrow().progress().isEmpty());
        }
    }

    @Test
    void bookingsOutlastALostAnswerACutAndARestartAndCountOnce() {
        try (Mes mes = open("terminal cut", LATHE, "machine=lathe")) {
            browser.executeScript("""
                    const original = fetch;
                    let isCut = false;
                    window.fetch = async (address, request) => {
                      if (!isCut) isCut = request?.method === 'POST' && Boolean(await original(address, request));
                      if (isCut) throw new TypeError('cut');
                      return original(address, request);
                    };""");
            List.of("Complete", "Complete it").forEach(page::click);
            page.awaitText("#job h2", "B/10");
            List.of("Start", "Count", "7", "Book the count").forEach(page::click);
            page.awaitText("#job", "7 of 50", "3 bookings kept here");
            assertThat(mes.get("/bookings")).hasSize(1);

            browser.navigate().refresh();

            await().untilAsserted(() -> assertThat(mes.get("/bookings").findValuesAsText("type"))
                    .containsExactly("operation.progressed", "operation.started", "operation.completed"));
            Progress running = mes.state().order("B").orElseThrow().progress().get("10");
            assertThat(running.reportedAt()).isAfter(running.since());
        }
    }

    @Test
    void aPersonBooksABatchAsAWholeAndEndsABreakdownThatTheyReported() {
        String orders = IntStream.range(0, 15)
                .mapToObj(number -> "{'id': 'O" + number + "', 'product': 'p', 'quantity': 10}")
                .collect(Collectors.joining(", "));
        try (Mes mes = open("terminal oven", """
                'policy': {'timeLimit': 0.2}, 'resources': [{'id': 'P'}],
                'machines': [{'id': 'oven', 'batch': {'capacity': 15}, 'needs': [{'resource': 'P'}]}],
                'products': [{'id': 'p', 'operations': [{'id': 1, 'machine': 'oven', 'duration': 7200}]}], 'orders': [%s]""".formatted(orders), "resource=P")) {
            page.awaitText("#queue", "15 orders");
            page.click("Start");
            await().until(() -> mes.state().orders().stream()
                    .noneMatch(order -> order.progress().isEmpty()));
            List.of("Complete", "O3/1: 10 of 10", "9", "Go on", "Complete all").forEach(page::click);
            await().until(() -> mes.state().orders().isEmpty());
            assertThat(mes.get("/performance").at("/total/ordersShort").asInt()).isEqualTo(1);

            mes.send("broken", "machine.down", "'machine': 'oven'");
            page.click("oven is repaired");
            await().until(() -> !isDown(mes));
        }
    }

    @Test
    void onAPhoneAllKeysAreOnTheScreenAndASecondTapDoesNothing() {
        browser.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", 390, "height", 700, "deviceScaleFactor", 1, "mobile", true));
        try (Mes mes = open("terminal phone", LATHE, "machine=lathe")) {
            page.awaitText("#job", "Breakdown");
            assertThat(browser.executeScript("""
                    return [...document.querySelectorAll('#job .keys button')].filter((key) => {
                      const { right, bottom } = key.getBoundingClientRect();
                      return right <= 390 && bottom <= 700 && key.scrollWidth <= key.clientWidth;
                    }).length;""")).isEqualTo(6L);

            page.find("#job .keys .primary[aria-disabled=false]");
            browser.executeAsyncScript("""
                    document.querySelector('#job .keys .primary').click();
                    setTimeout(() => arguments[0]([...document.querySelectorAll('dialog .keys button')][4].click()), 200);""");
            page.click("Complete it");

            await().until(() -> mes.state().order("A").isEmpty());
            assertThat(mes.get("/performance").at("/total/ordersShort").asInt()).isZero();
        } finally {
            browser.executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
        }
    }

    @Test
    void aPlannerSeesScrapAndHasItMadeAgain() {
        try (Mes mes = open(
                "terminal scrap",
                LATHE.replace("60}]}]", "60}, {'id': 20, 'machine': 'lathe', 'duration': 60}]}]"),
                "machine=lathe")) {
            mes.send("scrap", "operation.completed", "'order': 'A', 'operation': 10, 'quantityDone': 30");
            page.open(mes.shop, "today");
            page.awaitText("#scrap", "10 short");

            page.click("Make the scrap of A again");

            await().until(() -> browser.findElements(By.id("scrap")).isEmpty());
            assertThat(mes.state().order("A").orElseThrow().quantity()).isEqualByComparingTo("50");
        }
    }

    private static boolean isDown(Mes mes) {
        return mes.state().machines().get(0).downtime().stream().anyMatch(span -> span.until() == null);
    }

    private Mes open(String shop, String fields, String station) {
        Mes mes = new Mes(shop);
        mes.configure(Json.parse(Fixtures.json("{" + fields + "}")));
        browser.get(RunningReplan.get()
                .address("gantt", "/terminal.html?shop=" + URLEncoder.encode(shop, UTF_8) + "&" + station)
                .toString());
        return mes;
    }
}
