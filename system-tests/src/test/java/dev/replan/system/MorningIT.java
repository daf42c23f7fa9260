package dev.replan.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.replan.model.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;

/** A planner's morning. Every name in it has markup, which must stay text. */
class MorningIT extends InBrowser {
    private static final String SHOP = """
{'now': '2027-01-04T06:00:00', 'policy': {'clock': 'events', 'timeLimit': 0.3, 'frozenFor': 0},
 'calendars': [{'id': '<s>day', 'weekly': [{'days': ['MON', 'TUE', 'WED', 'THU', 'FRI'], 'from': '06:00', 'to': '14:00'}]}],
 'resources': [{'id': '<s>P1', 'skills': ['<s>welder'], 'calendar': '<s>day'}, {'id': '<s>P2', 'skills': ['<s>welder'], 'calendar': '<s>day'}],
 'materials': [{'id': '<s>wire', 'stock': 100}],
 'machines': [{'id': '<s>m', 'group': '<s>booths', 'calendar': '<s>day', 'needs': [{'resource': '<s>welder'}]},
              {'id': '<s>n', 'group': '<s>booths', 'calendar': '<s>day', 'needs': [{'resource': '<s>welder'}]}],
 'products': [{'id': '<s>frame', 'operations': [{'id': '<s>10', 'machine': '<s>n', 'perUnit': 'PT30M', 'family': '<s>steel', 'consumes': [{'material': '<s>wire', 'perUnit': 1}]}]}],
 'orders': [{'id': '<s>A', 'due': '2027-01-04T13:00:00', 'operations': [{'id': 1, 'machine': '<s>m', 'duration': 'PT5H'}]},
            {'id': '<s>B', 'product': '<s>frame', 'quantity': 10, 'due': '2027-01-04T12:00:00', 'weight': 3}]}""";

    @ParameterizedTest(name = "by keyboard: {0}")
    @ValueSource(booleans = {false, true})
    void aPlannerRunsTheDay(boolean byKeyboard, @TempDir Path folder) throws IOException {
        PlannerPage planner = new PlannerPage(browser, RunningReplan.get(), byKeyboard);
        try (Mes mes = new Mes("<s>morning " + byKeyboard)) {
            planner.open(mes.shop, "");
            planner.click("Import");
            planner.find("dialog[open] [name=file]")
                    .sendKeys(Files.write(folder.resolve("shop.json"), Fixtures.json(SHOP))
                            .toString());
            planner.awaitText("dialog[open]", "2 orders, 2 operations");
            planner.click("Import");
            shows(planner, "#late", "Every order is on time");

            takeASickCall(planner);
            applyARemedy(planner, mes);
            tryAScenario(planner, mes);
            workAtTheTerminal(planner, mes);
            lookBack(planner);
        }
    }

    private static void takeASickCall(PlannerPage planner) {
        planner.click("Sick call");
        planner.type("resource", "<s>P2");
        planner.click("Mark away");
        shows(planner, "#down", "<s>P2", "until Tue 5 Jan 00:00");
        shows(planner, "#late", "<s>A", "late", "<s>welder");
        shows(planner, "#since", "Now late", "<s>A");
    }

    private static void applyARemedy(PlannerPage planner, Mes mes) {
        planner.awaitText("#version", "final");
        planner.click("Remedies for <s>A");
        shows(planner, "#remedies li", "Bring in another <s>welder", "Ends Mon 4 Jan 12:00", "on time");
        shows(planner, "#remedies", "overtime on <s>m");
        planner.click("Apply");
        shows(planner, "#figures", "0 of 2");
        assertThat(mes.state().resource("extra <s>welder")).isPresent();
        planner.keys(Keys.ESCAPE);
    }

    private static void tryAScenario(PlannerPage planner, Mes mes) {
        planner.click("Scenarios");
        planner.click("New scenario");
        planner.type("name", "<s>Enquiry 1/2");
        planner.click("Begin");
        planner.click("New order");
        planner.type("id", "<s>C");
        planner.type("quantity", "4");
        planner.click("Place order");
        shows(planner, "#orders", "<s>C", "Mon 4 Jan 13:00");
        shows(planner, "#scenario", "<s>Enquiry 1/2", "1 change");
        planner.click("Compare");
        shows(planner, "#scenarios", "Place <s>C", "+1 h");
        shows(planner, "#differences", "<s>C", "not there");
        assertThat(mes.state().order("<s>C")).isEmpty();

        planner.click("Apply <s>Enquiry 1/2");
        shows(planner, "#scenarios", "A scenario collects changes");
        assertThat(mes.state().order("<s>C")).isPresent();
    }

    private static void workAtTheTerminal(PlannerPage planner, Mes mes) {
        planner.click("Terminal");
        shows(planner, "#stations", "<s>P1");
        planner.click("<s>n");
        planner.click("<s>B/<s>10");
        shows(planner, "#job", "10 <s>frame");
        for (List<String> step : List.of(
                List.of("Set up", "Being set up"),
                List.of("Start", "Running"),
                List.of("Pause", "Paused"),
                List.of("Resume", "Running"))) {
            planner.click(step.get(0));
            shows(planner, "#job h2", step.get(1));
        }
        planner.click("Count");
        planner.click("4");
        planner.click("Book the count");
        shows(planner, "#job", "4 of 10");
        mes.sendAt("2027-01-04T11:00:00", "time passes", "machine.up", "'machine': '<s>m'");
        mes.finalPlan("time passes");
        planner.click("Complete");
        planner.click("Complete it");
        shows(planner, "#job h2", "<s>C");
        planner.click("Undo");
        shows(planner, "#job", "<s>B", "Running", "4 of 10");
        planner.click("Complete");
        planner.click("Complete it");
        shows(planner, "#job h2", "<s>C");
        assertThat(mes.state().order("<s>B")).isEmpty();
        planner.click("Breakdown");
        planner.click("1 h");
        shows(planner, "#job", "<s>n is down");
        planner.click("Repaired");
        await().until(() ->
                !mes.state().machine("<s>n").orElseThrow().downAt(mes.state().now()));
    }

    private static void lookBack(PlannerPage planner) {
        planner.click("Planning");
        shows(planner, "#unreported", "<s>A/1", "to start Mon 4 Jan 07:00");
        shows(planner, "#since", "Finished or cancelled", "<s>B");
        planner.click("Plant");
        for (String entry :
                List.of("<s>booths", "extra <s>welder", "<s>day", "<s>frame", "<s>wire", "Meet due dates")) {
            shows(planner, "#sheet", entry);
            planner.find("[role=tab][aria-selected=true]").sendKeys(Keys.ARROW_RIGHT);
        }
        planner.click("Reports");
        shows(planner, "#load", "<s>booths", "<s>welder\n3 of them");
        planner.find("[role=tab][aria-selected=true]").sendKeys(Keys.ARROW_RIGHT);
        shows(planner, "#weeks", "4 Jan 100% 1");
        planner.find("[role=tab][aria-selected=true]").sendKeys(Keys.ARROW_RIGHT);
        planner.find("#runs select").sendKeys("All");
        shows(planner, "#runs", "<s>frame <s>10 <s>n 30 min each");
        planner.click("Chart");
        planner.find("#colour").sendKeys(Keys.ARROW_DOWN);
        shows(planner, ".legend", "<s>steel");
        planner.find("#chart").sendKeys(".", Keys.chord(Keys.SHIFT, Keys.ARROW_DOWN));
        await().until(() -> browser.getCurrentUrl().contains("order="));
        planner.keys(Keys.ESCAPE);
        planner.find("[role=tab][aria-selected=true]").sendKeys(Keys.ARROW_RIGHT, Keys.ARROW_RIGHT);
        shows(planner, "#panel", "<s>B/<s>10 on <s>n operation.completed");
    }

    private static void shows(PlannerPage planner, String selector, String... parts) {
        planner.awaitText(selector, parts);
        assertThat(browser.findElements(By.tagName("s"))).isEmpty();
    }
}
