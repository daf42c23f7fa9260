package dev.replan.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import dev.replan.files.export.Templates;
import dev.replan.model.json.Json;
import dev.replan.model.plan.Plan;
import dev.replan.model.plan.PlannedOperation;
import dev.replan.model.shop.Order;
import dev.replan.model.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.Rectangle;
import org.openqa.selenium.interactions.Actions;

class PageIT extends InBrowser {
    @Test
    void aDroppedSheetIsRefusedWholeOrPlanned(@TempDir Path folder) throws IOException {
        page.open("uploaded");
        page.awaitText("#empty", "Drop a file here");

        page.drop("week.csv", "Order;Machine;Duration\nA;saw;soon\nB;;5\nC;saw;5");
        page.awaitText("dialog[open]", "row 2, column C (Duration)", "row 3, column B (Machine): is empty");
        page.click("Cancel");
        page.drop("week.csv", "Order;Machine;Duration\nA;saw;90");
        page.awaitText("dialog[open]", "1 order, 1 operation and 1 machine");
        page.click("Import");
        page.awaitText("#figures", "0 of 1", "saw · 100%");
        page.awaitText("#notes", "taken as minutes");

        page.click("Import");
        page.find("dialog[open] [name=file]")
                .sendKeys(Files.write(folder.resolve("more.xlsx"), Templates.xlsx())
                        .toString());
        page.awaitText("dialog[open]", "2 orders, 5 operations");
        page.click("Import");
        page.awaitText("#figures", " of 3");
        page.awaitText("#panel", "A-100", "A-101");
    }

    @Test
    void aPlannerAnswersAQuestionOnceAndTheShopRemembersIt() {
        String headings = "Order,Machine,Processing time,Qty,Status\n";
        page.open("asked");
        page.drop("week-1.csv", headings + "A,saw,30,4,<b>Parked</b>");
        page.awaitText("dialog[open]", "\"<b>Parked</b>\" is not known");

        page.click("It is open");
        page.awaitText("dialog[open]", "status: <b>Parked</b>: open");
        page.click("Each unit takes 30");
        page.awaitText("#import-preview > table", "2 h");
        page.click("Import");
        page.awaitText("#figures", " of 1");

        page.drop("week-2.csv", headings + "B,saw,90,2,<b>Parked</b>");
        page.awaitText("#import-preview > table", "B", "3 h");
    }

    @Test
    void aPlannerCorrectsAColumnOnceAndTheShopRemembersIt() {
        String headings = "Order;Machine;<b>Zeitbedarf</b>;Qty\n";
        page.open("mapped");
        page.drop("week-1.csv", headings + "A;saw;0,5;4");
        page.awaitText("dialog[open]", "has no column \"Duration\"", "<b>Zeitbedarf</b>");

        page.find("#sheet-0-2-meaning option[value='Per unit']").click();
        page.awaitText("dialog[open]", "1 order, 1 operation");
        page.find("#sheet-0-2-unit option[value=h]").click();
        page.awaitText("#import-preview > table", "2 h");
        page.click("Import");
        page.awaitText("#figures", " of 1");

        page.drop("week-2.csv", headings + "B;saw;1,5;2");
        page.awaitText("#import-preview > table", "B", "3 h");
        page.click("Import");
        page.awaitText("#figures", " of 2");
    }

    @Test
    void newPlansKeepTheViewAndCanBeCompared() throws IOException {
        try (Mes mes = new Mes("live")) {
            Plan first = openExample(mes);
            PlannedOperation watched = first.operations().stream()
                    .min(Comparator.comparing(PlannedOperation::start))
                    .orElseThrow();
            page.click(watched.order());
            page.click(watched.operation() + " · " + watched.machine());
            Rectangle atFirst = page.find("#selection").getRect();
            page.find("#chart").sendKeys("+", Keys.ARROW_LEFT);
            await().until(() -> page.find("#selection").getRect().getX() > atFirst.getX() + 70);
            Rectangle steered = page.find("#selection").getRect();

            mes.send("later", "order.placed", "'id': 'LATER', 'product': 'bracket', 'release': '2027-02-01T06:00:00'");
            mes.send("wrong", "machine.removed", "'id': 'nowhere'");

            Plan second = mes.finalPlan("later");
            page.awaitText("#version", "Version " + second.version());
            assertThat(page.find("#selection").getRect()).isEqualTo(steered);
            await().until(() -> browser.getCurrentUrl().contains("span="));
            browser.navigate().refresh();
            await().untilAsserted(() ->
                    assertThat(page.find("#selection").getRect().getX()).isCloseTo(steered.getX(), within(1)));
            page.click("Problems");
            page.awaitText("#panel", "machine.removed", "nowhere");
            page.click("Search");
            page.awaitText("#panel", "memetic", "Effort");
            page.click("History");
            page.awaitText("#panel", "LATER order.placed", "shop.configured");
            page.click("Compare version " + first.version());
            page.click("Compare version " + second.version());
            page.awaitText(
                    "#panel",
                    "Version " + first.version() + " to " + second.version(),
                    (second.operations().size() - first.operations().size()) + " added");
        }
    }

    @Test
    void aWhatIfChangesNothingAndARushOrderDoes() throws IOException {
        try (Mes mes = new Mes("rushed")) {
            Plan before = openExample(mes);
            page.click("What if…");
            page.type("id", "R-1");
            page.type("quantity", "10");

            page.keys(Keys.ENTER);

            page.awaitText("#quote", "R-1 would be done", "Nothing has been changed");
            assertThat(mes.get("/plan")).isEqualTo(Json.tree(before));
            page.click("Cancel");

            page.click("Rush order");
            page.type("id", "R-2");
            page.click("Place order");

            Plan placed = finalAfter(mes, before, "order.placed");
            assertThat(mes.state().order("R-2").orElseThrow())
                    .extracting(Order::product, Order::weight)
                    .containsExactly("bracket", 5.0);
            assertThat(placed.orders())
                    .filteredOn(order -> order.id().equals("R-2"))
                    .singleElement()
                    .matches(order -> order.due() != null && order.tardiness() == 0);
            page.awaitText("#panel", "R-2");
        }
    }

    @Test
    void draggingPinsAnOperationUntilItIsUnpinned() throws IOException {
        try (Mes mes = new Mes("pinned")) {
            Plan before = openExample(mes);
            PlannedOperation dragged = before.operations().stream()
                    .filter(each -> each.machine().equals("saw"))
                    .max(Comparator.comparing(PlannedOperation::start))
                    .orElseThrow();
            page.click(dragged.order());
            page.click(dragged.operation() + " · saw");

            new Actions(browser)
                    .moveToElement(page.find("#selection"))
                    .clickAndHold()
                    .moveByOffset(30, 0)
                    .moveByOffset(30, 0)
                    .release()
                    .perform();

            Plan pinned = finalAfter(mes, before, "operation.pinned");
            PlannedOperation moved = pinned.operationsByKey().get(dragged.key());
            assertThat(moved.pinned()).isTrue();
            assertThat(moved.start()).isAfter(dragged.start());

            page.click("Unpin " + dragged.operation());
            assertThat(finalAfter(mes, pinned, "operation.unpinned").operations())
                    .noneMatch(PlannedOperation::pinned);
        }
    }

    @Test
    void markupInIdsStaysTextAndSuchAMachineGoesDownAndUp() throws IOException {
        String markup = "<img src=x onerror=alert(1)>";
        try (Mes mes = new Mes("<b>Süd/1 & 50%")) {
            Plan plan = mes.configure(Json.parse(mes.exampleShop()
                    .toString()
                    .replace("A-100", markup)
                    .replace("\"saw\"", "\"<i>saw\"")
                    .getBytes(UTF_8)));
            page.open(mes.shop);

            page.find("#search").sendKeys("<img", Keys.ENTER);
            page.awaitText("#panel", markup, "<i>saw", "bracket");

            page.click("Machines");
            page.click("Mark <i>saw down");
            page.click("Mark down");
            Plan down = finalAfter(mes, plan, "machine.down");
            page.awaitText("#version", "Version " + down.version());
            page.click("Mark <i>saw up");
            finalAfter(mes, down, "machine.up");
            page.find("#home").click();
            page.awaitText("#overview", mes.shop);

            assertThat(browser.findElements(By.cssSelector("img[src=x], #panel i, #toasts i, #overview b")))
                    .isEmpty();
        }
    }

    @Test
    void aPersonIsMarkedAbsentAndAColleagueTakesTheWork() throws IOException {
        String person = "<i>P1";
        try (Mes mes = new Mes("staffed")) {
            Plan plan = mes.configure(Json.parse(Fixtures.json("""
    {'now': '2027-01-04T06:00:00', 'policy': {'clock': 'events', 'timeLimit': 0.2},
     'resources': [{'id': '<i>P1', 'skills': ['welder']}, {'id': 'P2', 'skills': ['welder']}],
     'materials': [{'id': '<i>wire', 'leadTime': 'PT1H'}],
     'machines': [{'id': 'm', 'needs': [{'resource': 'welder'}]}],
     'orders': [{'id': 'A', 'operations': [{'id': 1, 'machine': 'm', 'duration': 'PT1H', 'consumes': [{'material': '<i>wire', 'quantity': 3}]}]}]}""")));
            assertThat(plan.usesByResource()).containsOnlyKeys(person);
            page.open(mes.shop);
            page.awaitText("#version", "Version " + plan.version());
            page.click("Machines");
            page.click("Mark " + person + " away");
            page.click("Mark away");
            assertThat(finalAfter(mes, plan, "resource.down").usesByResource()).containsOnlyKeys("P2");
            page.click("Today");
            page.awaitText("#down", person, "Away since");
            page.awaitText("#shortages", "<i>wire", "Buy 3");
            assertThat(browser.findElements(By.cssSelector("main i, #toasts i")))
                    .isEmpty();
        }
    }

    @Test
    void thePageSaysWhenItsConnectionIsLostAndRecovers() throws IOException {
        try (Mes mes = new Mes("cut off")) {
            openExample(mes);

            RunningReplan.get().processes().get("gantt-service").destroyForcibly();

            page.awaitText("#connection", "Connection lost");

            mes.send("meanwhile", "order.placed", "'id': 'MEANWHILE', 'product': 'bracket'");
            page.awaitText("#connection", "Live");
            page.awaitText("#panel", "MEANWHILE");
        }
    }
}
