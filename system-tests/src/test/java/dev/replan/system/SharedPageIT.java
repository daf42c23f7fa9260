package dev.replan.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.replan.model.shop.Operation;
import dev.replan.model.shop.Order;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.interactions.Actions;

/** The page, while others write to the shop too. */
@Tag("slow")
class SharedPageIT extends InBrowser {

    @Test
    void aFormSavesOnlyItsOwnChangesAndAsksWhereTheyMeetAnothers() throws IOException {
        try (Mes mes = new Mes("two planners")) {
            openExample(mes, "plant");
            page.click("Routings");
            page.click("Edit bracket");
            page.type("operations[0].family", "mine");
            page.type("operations[1].family", "also mine");
            ObjectNode theirs = (ObjectNode) mes.get("/configuration").at("/products/0");
            ((ObjectNode) theirs.at("/operations/0")).put("family", "theirs").put("wait", 600);
            mes.succeed("POST", "/edits", "[{'type': 'shop.configured', 'data': {'products': [" + theirs + "]}}]");

            page.click("Save");
            page.awaitText("[id='operations[0].family-note']", "Someone else has changed it to theirs");
            page.click("Keep theirs");

            page.awaitText("#toasts", "Done: Change bracket");
            assertThat(mes.state().products().get(0).operations().subList(0, 2))
                    .extracting(Operation::family, step -> step.waitAfter().toMinutes())
                    .containsExactly(tuple("theirs", 10L), tuple("also mine", 0L));
        }
    }

    @Test
    void anImportShowsItsChangesClosesWhatIsNoLongerListedAndIsUndone() throws IOException {
        try (Mes mes = new Mes("previewed")) {
            openExample(mes, "orders");
            mes.succeed("PUT", "", "Order,Machine,Duration,Weight\nX,saw,10,2\nY,saw,10,2");
            mes.succeed("POST", "/edits", "[{'type': 'order.changed', 'data': {'id': 'X', 'weight': 9}}]");

            page.drop("next.csv", "Order,Machine,Duration,Weight\nX,saw,20,3\nZ,saw,10,1");
            page.awaitText(
                    "#import-changes",
                    "In conflict: 1",
                    "order \"X\", weight",
                    "New: 1",
                    "10 min",
                    "20 min",
                    "No longer listed: Y");
            page.find("#import-changes select[aria-label^='No longer'] [value=cancelled]")
                    .click();
            page.click("Import");

            page.awaitText("#toasts", "Done: Close 1 order as cancelled");
            assertThat(mes.state().orders())
                    .extracting(Order::id)
                    .contains("X", "Z")
                    .doesNotContain("Y");
            for (String undone : List.of("Close", "Import")) {
                page.click("Undo");
                page.awaitText("#toasts", "Undone: " + undone);
            }
            assertThat(mes.state().orders())
                    .extracting(Order::id, Order::weight)
                    .contains(tuple("X", 9.0), tuple("Y", 2.0))
                    .doesNotContain(tuple("Z", 1.0));
        }
    }

    @Test
    void aDoubleClickIsOneEditAndRemovingAsksFirst() throws IOException {
        try (Mes mes = new Mes("clicked twice")) {
            openExample(mes, "orders");
            page.click("A-100");

            new Actions(browser)
                    .doubleClick(page.find("[aria-label='Hold A-100']"))
                    .perform();

            page.awaitText("#toasts", "Done: Hold A-100");
            assertThat(mes.get("/events").findValuesAsText("type")).containsExactly("order.held", "shop.configured");
            page.click("Plant");
            page.click("Remove saw");
            page.awaitText("#quote", "could not be planned");
            assertThat(mes.state().machine("saw")).isPresent();
            page.click("Remove it");
            page.awaitText("#toasts", "Done: Remove saw");
        }
    }

    @Test
    void anyStoredTimeIsShownAndAnEmptyChangeIsRefused() throws IOException {
        try (Mes mes = new Mes("ancient")) {
            openExample(mes, "orders");
            mes.send("ancient", "order.changed", "'id': 'A-100', 'due': '0027-01-05T12:00:00Z'");
            mes.send("never", "order.changed", "'id': 'A-101', 'due': '9999-12-31'");

            page.awaitText("#orders", "Jan 0027", "Jan 10000");
            page.click("Tick all");
            page.click("Change");
            page.click("Save");
            page.awaitText("dialog", "Fill in what is to change");
            page.click("Cancel");
            page.click("Today");
            page.awaitText("#late", "Jan 0027");
        }
    }
}
