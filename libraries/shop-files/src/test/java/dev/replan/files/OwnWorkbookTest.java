package dev.replan.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.replan.events.change.ChangeWords;
import dev.replan.events.envelope.Event;
import dev.replan.files.export.ShopWorkbook;
import dev.replan.files.export.WorkbookEdits;
import dev.replan.files.sheet.shop.ExportRecord;
import dev.replan.model.json.Json;
import dev.replan.model.json.ShopReader;
import dev.replan.model.shop.Operation;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Shop;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A shop's own workbook, imported after the shop has gone on. */
class OwnWorkbookTest {
    private final LiveShop shop = LiveShop.ofSmallPlant();

    @Test
    void onlyTheChangedCellsAndRowsOfTheShopsOwnWorkbookCount() {
        shop.importSheet("Order,Operation,Machine,Duration,Weight\nA,10,saw,1,2\nA,20,mill,1,\nB,10,saw,1,3");
        shop.edit("shop.configured", """
                'base': {'calendars': [{'id': 'day'}]},
                'calendars': [{'id': 'day', 'extra': [{'from': '2027-01-09T06:00', 'until': '2027-01-09T14:00', 'only': ['paint']}]}]""");
        ExportRecord export = ExportRecord.of(shop.shop(), shop.state().mark());
        Shop edited = ShopReader.read(
                Json.pretty(shop.shop())
                        .replace("2027-02-01", "2027-01-31")
                        .replace("\"weight\" : 2", "\"weight\" : 4")
                        .getBytes(UTF_8),
                "test");
        byte[] workbook = WorkbookEdits.saved(edited.withOrders(edited.orders().subList(0, 1), List.of()), export);
        shop.send("01:00", "material.received", "'material': 'bar', 'id': 'PO'");
        shop.edit("order.changed", "'id': 'A', 'due': '2027-03-01'");

        shop.importFile(workbook);

        assertThat(shop.last.effect().changes())
                .extracting(ChangeWords::subject)
                .containsExactly(
                        "calendar \"day\", holiday",
                        "calendar \"day\", holiday",
                        "order \"A\", weight",
                        "order \"B\", status");
        shop.edit("order.changed", "'id': 'A', 'weight': 7");
        shop.importFile(workbook);
        assertThat(shop.last.effect().changes()).as("the same import again").isEmpty();
        shop.importFile(WorkbookEdits.saved(export.shop(), export));
        assertThat(shop.shop().orders())
                .as("the cells changed back")
                .extracting(Order::id, Order::weight)
                .containsExactly(tuple("A", 2.0), tuple("B", 3.0));
    }

    @Test
    void aWorkbookOfAnEarlierShopOfThatNameIsReadWhole() {
        shop.importSheet("Order,Machine,Duration\nA,saw,1");
        LiveShop anew = new LiveShop("'machines': [], 'orders': []");

        anew.importFile(ShopWorkbook.ofLiveShop(shop.shop(), "an earlier shop"));

        assertThat(anew.facts()).isEqualTo(shop.facts());
    }

    @Test
    void anotherZoneInTheShopsOwnWorkbookChangesWhatItDoesInJson() {
        shop.importSheet("Order,Machine,Duration,Due\nA,saw,1,2027-01-20 12:00");
        shop.send("01:00", "machine.down", "'machine': 'paint'");
        ExportRecord export = ExportRecord.of(shop.shop(), shop.state().mark());
        shop.send("02:00", "machine.up", "'machine': 'paint'");
        Event byJson = shop.edit("shop.configured", "'timeZone': 'Asia/Tokyo'");
        String expected = shop.facts();
        shop.undo(byJson);

        shop.importFile(WorkbookEdits.withCell(export, "UTC", "Asia/Tokyo"));

        assertThat(shop.shop().timeZone().getId()).isEqualTo("Asia/Tokyo");
        assertThat(shop.facts()).isEqualTo(expected);
    }

    @Test
    void stepsCanChangePlacesInTheShopsOwnWorkbook() {
        shop.importSheet("Order,Operation,Machine,Duration\nA,Cut,saw,1\nA,Mill,mill,1");
        List<Operation> steps = shop.order("A").operations();
        Order turned = shop.order("A").toBuilder()
                .operations(List.of(steps.get(1), steps.get(0)))
                .build();

        shop.importFile(WorkbookEdits.saved(
                shop.shop().withOrders(List.of(turned), List.of()),
                ExportRecord.of(shop.shop(), shop.state().mark())));

        assertThat(shop.steps("A")).containsExactly("Mill", "Cut");
    }
}
