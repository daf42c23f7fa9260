package dev.replan.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.replan.model.plan.Plan;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Policy;
import dev.replan.model.shop.Weights;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** The page's forms and tables. */
class EditingIT extends InBrowser {

    @Test
    void aShopIsTypedInFromNothing() {
        try (Mes mes = new Mes("typed")) {
            page.open(mes.shop);
            page.click("begin with an empty shop");
            page.type("timeZone", "Europe/Nowhere");
            page.click("Begin");
            page.awaitText("#timeZone-note", "Expected a time zone");
            page.type("timeZone", "Europe/Berlin");
            page.click("Begin");
            page.click("New machine");
            page.type("id", "saw");
            page.click("Save");
            page.awaitText("#sheet", "saw");
            page.click("Routings");
            page.click("New product");
            page.type("id", "bar");
            page.click("+ Add operation");
            page.type("operations[0].options[0].perUnit", "1,5 h");
            page.click("Save");
            page.awaitText("#sheet", "saw (1 h 30 min each)");
            page.click("Orders");
            page.click("New order");
            page.type("id", "A");
            page.type("quantity", "2");
            page.click("Place order");

            assertThat(mes.awaitPlan(plan -> !plan.orders().isEmpty()).score().makespan())
                    .isEqualTo(3 * 3600);
            assertThat(mes.state().timeZone()).hasToString("Europe/Berlin");
        }
    }

    @Test
    void aFormShowsErrorsAtTheirFieldsAndOutlastsANewPlan() throws IOException {
        try (Mes mes = new Mes("corrected")) {
            openExample(mes, "orders");
            page.click("Edit A-100");
            page.type("quantity", "many");
            page.type("after", "A-999");
            page.click("Save");
            page.awaitText("#quantity-note", "Give a number");

            mes.send("meanwhile", "order.changed", "'id': 'A-100', 'weight': 7");
            page.awaitText("#version", "Version " + mes.finalPlan("meanwhile").version());
            page.keys(Keys.END, Keys.BACK_SPACE.toString().repeat(4), "12", Keys.ENTER);
            page.awaitText("#after-note", "A-999");
            page.type("after", "A-101");
            page.click("Save");

            page.awaitText("#toasts", "Done: Change quantity, after of A-100");
            assertThat(mes.state().order("A-100").orElseThrow())
                    .extracting(Order::quantity, Order::after, Order::weight)
                    .containsExactly(BigDecimal.valueOf(12), List.of("A-101"), 7.0);
        }
    }

    @Test
    void manyOrdersAreChangedAtOnceAndEachStepIsUndone() throws IOException {
        try (Mes mes = new Mes("in bulk")) {
            openExample(mes, "orders");
            List<Order> before = mes.state().orders();
            page.click("Sort by Quantity");
            page.awaitText("#orders tbody tr", "A-104");
            page.click("Sort by Quantity");
            page.awaitText("#orders tbody tr", "A-102");
            page.click("Tick all");
            page.click("Tick A-105");
            page.click("Change");
            page.type("days", "2");
            page.click("Save");
            page.awaitText("#orders tbody tr", "Wed 6 Jan 20:00");
            page.click("Hold");
            page.awaitText("#orders tbody tr", "held");
            page.click("Finish");
            page.awaitText("#orders", "1 order");

            browser.navigate().refresh();
            for (String undone : List.of("Finish", "Hold", "Change")) {
                page.click("Undo");
                page.awaitText("#toasts", "Undone: " + undone);
            }
            assertThat(mes.state().orders()).containsExactlyInAnyOrderElementsOf(before);
        }
    }

    @Test
    void thePolicyAndAHolidayAreSetInAPlannersWords() throws IOException {
        try (Mes mes = new Mes("governed")) {
            openExample(mes, "plant");
            page.click("Policy");
            page.click("Change the policy");
            page.type("aim", "Finish all");
            page.type("frozenFor", "2 h");
            page.click("Save");
            page.awaitText("#sheet", "Finish all work", "2 h");
            page.click("Shifts");
            page.click("Holiday");
            page.click("Add");
            page.awaitText("#sheet", "Tue 5 Jan 00:00 to Wed 6 Jan 00:00");

            assertThat(mes.state().policy())
                    .extracting(Policy::weights, Policy::frozenFor, Policy::timeLimit)
                    .containsExactly(
                            new Weights(0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0), Duration.ofHours(2), Duration.ofMillis(300));
        }
    }

    @Test
    void aScenarioWarnsBesideItsApplyButtonOfWhatItOverwrites() throws IOException {
        try (Mes mes = new Mes("warned")) {
            openExample(mes, "scenarios");
            page.click("New scenario");
            page.type("name", "more");
            page.click("Begin");
            page.click("Edit A-100");
            page.type("quantity", "80");
            page.click("Save");
            page.awaitText("#scenario", "1 change", "The shop is not touched");
            mes.send("meanwhile", "order.changed", "'id': 'A-100', 'quantity': 41");
            mes.finalPlan("meanwhile");

            page.click("Plan again");
            page.awaitText("#scenario", "someone else has changed it to 41");
            page.click("Apply more");
            page.awaitText("dialog", "someone else has changed it to 41");
            page.click("Use mine");
            page.awaitText("#toasts", "Done: Apply more");
        }
    }

    @Test
    void aStepThatWasCompletedByMistakeIsPlannedAgain() throws IOException {
        try (Mes mes = new Mes("reopened")) {
            Plan first = openExample(mes);
            mes.send("mistake", "operation.completed", "'order': 'A-100', 'operation': 10");
            page.click("A-100");
            page.click("10 is not done");
            page.click("Reopen");

            assertThat(finalAfter(mes, first, "operation.aborted").operations()).hasSameSizeAs(first.operations());
        }
    }
}
