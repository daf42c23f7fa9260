package dev.replan.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.replan.events.envelope.Event;
import dev.replan.files.sheet.Hints;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Progress;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files that meet a shop which the floor and the planners have changed since the last one. */
class SecondImportTest {
    private static final String PRODUCT = """
            'products': [{'id': 'p', 'operations': [{'id': 10, 'machine': 'saw', 'duration': 60}, {'id': 20, 'machine': 'mill', 'duration': 60}]}],
            'orders': [{'id': 'A', 'product': 'p'}]""";

    private final LiveShop shop = LiveShop.ofSmallPlant();

    @Test
    void aNewValueWinsAndANoteNamesTheEdit() {
        shop.importSheet("Order,Machine,Duration,Weight\nA,saw,10,2");
        shop.edit("order.changed", "'id': 'A', 'weight': 9");

        shop.importSheet("Order,Machine,Duration,Weight\nA,saw,10,3");

        assertThat(shop.order("A").weight()).isEqualTo(3);
        assertThat(shop.last.notes()).containsExactly("order \"A\", weight: 3 replaces 9, which someone else had set");
    }

    @Test
    void aFieldThatIsLeftOutIsResetUnlessSomeoneHasChangedIt() {
        String order = "{'id': '%s', 'operations': [{'id': 1, 'machine': 'saw', 'duration': 60}]%s}";
        shop.put("'orders': [" + order.formatted("A", ", 'weight': 2") + ", " + order.formatted("B", ", 'weight': 2")
                + "]");
        shop.edit("order.changed", "'id': 'B', 'weight': 9");

        shop.importSheet("Order,Due\nA,2027-02-01\nB,2027-02-01");
        assertThat(shop.shop().orders()).extracting(Order::weight).containsExactly(2.0, 9.0);
        shop.put("'orders': [" + order.formatted("A", "") + ", " + order.formatted("B", "") + "]");

        assertThat(shop.shop().orders())
                .extracting(Order::weight, Order::due)
                .containsExactly(tuple(1.0, null), tuple(9.0, null));
    }

    @Test
    void aFileAddsProgressThatWasNotBookedAndTakesBackOnlyItsOwn() {
        String headings = "Order,Operation,Machine,Quantity,Per unit,Status,Quantity done\n";
        shop.importSheet(headings + "A,10,saw,10,1,Open,\nA,20,mill,10,1,Open,\nB,10,paint,10,1,Open,");
        shop.send("01:00", "operation.started", "'order': 'A', 'operation': 20, 'machine': 'mill'");
        shop.send("01:07", "operation.progressed", "'order': 'A', 'operation': 20, 'quantityDone': 7");
        Progress booked = shop.order("A").progress().get("20");

        shop.importSheet(
                headings + "A,10,saw,10,1,Finished,\nA,20,mill,10,1,In progress,3\nB,10,paint,10,1,In progress,");
        assertThat(shop.order("A").progress().get("10").status()).isEqualTo(Progress.Status.COMPLETED);
        assertThat(shop.order("A").progress().get("20")).isEqualTo(booked);
        assertThat(shop.order("B").progress().get("10").status()).isEqualTo(Progress.Status.RUNNING);

        shop.importSheet(headings + "A,20,mill,10,1,In progress,9\nB,10,paint,10,1,Open,");
        assertThat(shop.order("A").progress().get("20"))
                .extracting(Progress::since, progress -> progress.quantityDone().intValue())
                .containsExactly(booked.since(), 9);
        assertThat(shop.order("B").progress()).isEmpty();
    }

    @Test
    void statusesCloseAndReopenOrdersAndReleaseOnlyTheFilesOwnHolds() {
        String rows = "Order,Machine,Duration,Status\nA,saw,1,%s\nB,saw,1,%s\nC,saw,1,%s\nD,saw,1,Open";
        shop.importSheet(rows.formatted("Open", "Open", "On hold"));
        shop.edit("order.held", "'id': 'D'");

        shop.importSheet(rows.formatted("Finished", "Cancelled", "Open"));
        assertThat(shop.shop().orders())
                .extracting(Order::id, Order::held)
                .containsExactly(tuple("C", false), tuple("D", true));

        shop.importSheet(rows.formatted("Open", "Open", "Open"));
        assertThat(shop.shop().orders()).extracting(Order::id).containsExactlyInAnyOrder("A", "B", "C", "D");
    }

    @Test
    void ordersThatAreNoLongerListedAreNamedAndStay() {
        shop.importSheet("Order,Machine,Duration\nA,saw,1\nB,saw,1");
        shop.edit("order.placed", "'id': 'rush'");

        shop.importSheet("Order,Machine,Duration\nA,saw,1");

        assertThat(shop.last.effect().unlisted()).containsExactly("B");
        assertThat(shop.last.notes()).singleElement().asString().endsWith(": B");
        assertThat(shop.shop().orders()).hasSize(3);
    }

    @Test
    void replacingMostOfTenOrdersNeedsForceAndSparesRunningOnesAndThePlanners() {
        shop.importSheet("Order,Machine,Duration\n"
                + IntStream.range(0, 10).mapToObj(i -> "A" + i + ",saw,1\n").collect(Collectors.joining()));
        shop.send("01:00", "operation.started", "'order': 'A3', 'operation': 1, 'machine': 'saw'");
        shop.edit("order.placed", "'id': 'rush'");

        assertThatThrownBy(() -> shop.put("'replace': true, 'orders': []"))
                .hasMessageContaining("would remove 9 of the shop's 11 orders");
        shop.put("'replace': true, 'force': true, 'orders': []");

        assertThat(shop.shop().orders()).extracting(Order::id).containsExactly("A3", "rush");
        assertThat(shop.shop().machines()).hasSize(3);
    }

    @Test
    void aShopThatRemembersNoStatementKeepsItsEditsAndBookings() {
        shop.put(
                "'orders': [{'id': 'A', 'operations': [{'id': 10, 'machine': 'saw', 'duration': 60}, {'id': 20, 'machine': 'saw', 'duration': 60}, {'id': 30, 'machine': 'saw', 'duration': 60}]}]");
        shop.edit("order.changed", "'id': 'A', 'weight': 9");
        shop.send("01:00", "operation.completed", "'order': 'A', 'operation': 10");
        shop.journal().clear();

        shop.importSheet("Order,Operation,Machine,Duration\nA,20,mill,5");

        assertThat(shop.order("A").weight()).isEqualTo(9);
        assertThat(SampleSheets.routes(shop.shop())).isEqualTo("A: saw 1, mill 5");
    }

    @Test
    void aFileOfOvertimeAndOneOfHolidaysLeaveEachOtherAlone() {
        String holidays = "Calendar,Date,Kind\nday,2027-01-13,closed";
        shop.importSheet(holidays);
        shop.importSheet("Calendar,Kind,From,To\nday,overtime,2027-01-09 06:00,2027-01-09 12:00");
        assertThat(shop.facts()).contains("2027-01-13", "2027-01-09");

        shop.importSheet(holidays);
        assertThat(shop.facts()).contains("2027-01-13", "2027-01-09");
    }

    @ParameterizedTest
    @CsvSource({"true", "false"})
    void aBegunOrderKeepsItsWorkWhenItGetsAnotherProduct(boolean byFile) {
        shop.put("""
        'products': [{'id': 'p', 'operations': [{'id': 10, 'machine': 'saw', 'duration': 60, 'consumes': [{'material': 'bar', 'quantity': 5}]},
                                                {'id': 20, 'machine': 'paint', 'duration': 60}]},
                     {'id': 'q', 'operations': [{'id': 10, 'machine': 'mill', 'duration': 60}, {'id': 30, 'machine': 'mill', 'duration': 60}]}],
        'orders': [{'id': 'A', 'product': 'p'}]""");
        shop.send("01:00", "operation.completed", "'order': 'A', 'operation': 10");
        String before = shop.facts();

        Event change = byFile
                ? shop.importSheet("Order,Product\nA,q")
                : shop.edit("order.changed", "'id': 'A', 'product': 'q'");

        assertThat(shop.order("A").product()).isEqualTo("q");
        assertThat(shop.steps("A")).containsExactly("10", "20");
        assertThat(shop.shop().materials().get(0).stock()).isEqualByComparingTo("45");
        assertThat(shop.last.notes()).anyMatch(note -> note.contains("keeps the routing that it had"));
        shop.undo(change);
        assertThat(shop.facts()).isEqualTo(before);
    }

    @Test
    void theRestOfAShortDeliveryIsExpectedUnderItsId() {
        String rows = "Material,Receipt,Date,Quantity\nbar,PO,";
        shop.importSheet(rows + "2027-01-05,100");
        shop.send("01:00", "material.received", "'material': 'bar', 'id': 'PO', 'quantity': 40");
        shop.importSheet(rows + "2027-01-06,100");
        assertThat(shop.shop().materials().get(0).receipts()).isEmpty();

        shop.importSheet(rows + "2027-01-12,60");

        assertThat(shop.shop().materials().get(0).stock()).isEqualByComparingTo("90");
        assertThat(shop.shop().materials().get(0).receipts())
                .extracting(receipt -> receipt.quantity().intValue())
                .containsExactly(60);
    }

    @Test
    void aSingleFileMayBeKnownByItsName() {
        byte[] rows = "Machine,From,To\nmill,2027-01-11 08:00,2027-01-11 10:00".getBytes(UTF_8);

        shop.put(ShopFiles.allAsConfiguration(
                        List.of(new ShopFiles.Upload("Downtime.csv", rows)), "test", Hints.NONE, shop.state())
                .value());

        assertThat(shop.shop().machine("mill").orElseThrow().downtime()).hasSize(1);
    }

    @Test
    void anEditThatRepeatsTheStockThatItReadIsNoCountLater() {
        Event edit = shop.edit("shop.configured", "'materials': [{'id': 'bar', 'stock': 50, 'leadTime': 3600}]");
        JsonNode base = shop.last.effect().base();
        shop.undo(edit);
        shop.send("01:00", "material.counted", "'material': 'bar', 'stock': 7");

        shop.put(edit.data().<ObjectNode>deepCopy().<ObjectNode>set("base", base));

        assertThat(shop.shop().materials().get(0).stock()).isEqualByComparingTo("7");
        assertThat(shop.shop().materials().get(0).leadTime()).hasHours(1);
    }

    @Test
    void aCutInQuantityKeepsTheScrapThatWasBooked() {
        shop.put(PRODUCT);
        shop.importSheet("Order,Quantity\nA,10");
        shop.send("01:00", "operation.completed", "'order': 'A', 'operation': 10, 'quantityDone': 7");

        shop.importSheet("Order,Quantity\nA,9");

        assertThat(shop.order("A").progress().get("10").quantityDone()).isEqualByComparingTo("7");
    }
}
