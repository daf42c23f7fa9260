package dev.replan.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.replan.files.export.ShopWorkbook;
import dev.replan.files.export.WorkbookEdits;
import dev.replan.files.sheet.ExportRecord;
import dev.replan.files.sheet.Hints;
import dev.replan.model.change.ChangeWords;
import dev.replan.model.event.Event;
import dev.replan.model.json.Json;
import dev.replan.model.json.ShopReader;
import dev.replan.model.shop.Catalogue;
import dev.replan.model.shop.Operation;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Progress;
import dev.replan.model.shop.Shop;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files that meet a shop which the floor and the planners have changed since the last one. */
class SecondImportTest {
    private static final String PRODUCT = """
            'products': [{'id': 'p', 'operations': [{'id': 10, 'machine': 'saw', 'duration': 60}, {'id': 20, 'machine': 'mill', 'duration': 60}]}],
            'orders': [{'id': 'A', 'product': 'p'}]""";

    private final LiveShop shop = new LiveShop("""
            'calendars': [{'id': 'day', 'weekly': [{'days': ['MON', 'TUE'], 'from': '06:00', 'to': '14:00'}],
                           'closed': [{'from': '2027-02-01', 'until': '2027-02-02'}]}],
            'machines': [{'id': 'saw'}, {'id': 'mill'}, {'id': 'paint', 'calendar': 'day'}],
            'materials': [{'id': 'bar', 'stock': 50, 'receipts': [{'id': 'PO', 'at': '2027-01-05', 'quantity': 100}]}],
            'orders': []""");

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

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Order,Machine,Duration           | A,mill,10;A,saw,20;A,mill,30                | A,mill,30               | 1;2;3
            Order,Machine,Duration           | A,mill,10;A,saw,20;A,mill,10                | A,mill,10               | 1;2;3
            Order,Machine,Duration           | A,mill,10;A,saw,20;A,mill,30                | A,paint,5;A,mill,30     | 1;2;4;3
            Order,Operation,Machine,Duration | A,Mill,mill,10;A,Saw,saw,20;A,Mill,mill,10  | A,Mill,mill,10          | Mill;Saw;Mill 2
            Order,Operation,Machine,Duration | A,Mill,mill,10;A,Saw,saw,20;A,Paint,paint,5 | A,Paint,mill,5          | Mill;Saw;Paint
            Order,Operation,Machine,Duration | A,10,mill,10;A,20,saw,20;A,30,mill,5        | A,30.0,mill,5           | 10;20;30
            Order,Operation,Machine,Duration | A,10,mill,10;A,20,saw,20;A,30,mill,5        | A,0030,mill,5           | 10;20;30
            """)
    void stepsKeepTheirIdentityWhenOnlyOpenOnesAreListed(
            String headings, String first, String second, String expected) {
        shop.importSheet(headings + "\n" + first.replace(';', '\n'));
        List<String> done = shop.steps("A").subList(0, 2);
        done.forEach(step -> shop.send("01:00", "operation.completed", "'order': 'A', 'operation': '" + step + "'"));

        shop.importSheet(headings + "\n" + second.replace(';', '\n'));

        assertThat(shop.steps("A")).containsExactly(expected.split(";", -1));
        assertThat(shop.order("A").progress()).containsOnlyKeys(done);
    }

    @Test
    void aStepWhoseMachineAPlannerChangedIsStillTheSame() {
        String sheet = "Order,Machine,Duration\nA,saw,10\nA,mill,20";
        shop.importSheet(sheet);
        shop.edit(
                "order.changed",
                "'id': 'A', 'operations': [{'id': 1, 'machine': 'saw', 'duration': 600}, {'id': 2, 'machine': 'paint', 'duration': 60}]");
        String edited = shop.facts();

        shop.importSheet(sheet);

        assertThat(shop.facts()).isEqualTo(edited);
    }

    @Test
    void aCompletedStepKeepsItsLinksAndASheetKeepsWhatAProductSaysOfItsSteps() {
        shop.put("""
                'products': [{'id': 'p', 'operations': [{'id': 10, 'machine': 'paint', 'duration': 60, 'wait': 3600},
                    {'id': 20, 'machine': 'saw', 'duration': 60, 'after': []}, {'id': 30, 'machine': 'mill', 'duration': 60, 'after': [10, 20], 'family': 'alu'}]}],
                'orders': [{'id': 'A', 'product': 'p'}]""");
        shop.send("01:00", "operation.completed", "'order': 'A', 'operation': 10");
        List<Operation> routing = shop.shop().products().get(0).operations();

        shop.importSheet("Order,Operation,Machine,Duration\nA,20,saw,1\nA,30,mill,1");

        assertThat(new Catalogue(shop.shop()).routing(shop.order("A"))).isEqualTo(routing);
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
    void anImportIsUndoneAndCanBeMadeAgain() {
        String before = shop.facts();
        String sheet = "Order,Machine,Duration\nA,lathe,1";

        shop.undo(shop.importSheet(sheet));
        assertThat(shop.facts()).isEqualTo(before);
        shop.importSheet(sheet);

        assertThat(shop.shop().machine("lathe")).isPresent();
        assertThat(shop.steps("A")).containsExactly("1");
    }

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

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        Machine           | saw,30,Open;mill,60,Open;paint,5,Open                      | saw,30,Finished;mill,60,Finished;mill,15,Open;paint,5,Open                                           | 1;2;4;3
        Machine           | saw,30,Open;mill,60,Open;paint,5,Open                      | saw,30,Finished;mill,60,Finished;mill,60,Open;paint,5,Open                                           | 1;2;4;3
        Operation,Machine | Cut,saw,30,Open;Check,mill,5,Open;Paint,paint,5,Open       | Cut,saw,30,Finished;Check,mill,5,Finished;Rework,saw,9,Open;Check,mill,5,Open;Paint,paint,5,Open     | Cut;Check;Rework;Check 2;Paint
        """)
    void reworkBesideAFinishedRowIsNewWork(String headings, String first, String second, String expected) {
        String head = "Order," + headings + ",Duration,Status\nA,";
        shop.importSheet(head + first.replace(";", "\nA,"));
        List<String> done = shop.steps("A").subList(0, 2);
        done.forEach(step -> shop.send("01:00", "operation.completed", "'order': 'A', 'operation': '" + step + "'"));

        shop.importSheet(head + second.replace(";", "\nA,"));

        assertThat(shop.steps("A")).containsExactly(expected.split(";", -1));
        assertThat(shop.order("A").progress()).containsOnlyKeys(done);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A,mill,15;A,paint,5         | 1;3;2
            A,saw,9;A,mill,60;A,paint,5 | 1;3;4;2
            A,mill,60;A,paint,5         | 1;2
            """)
    void aRowThatComesAgainAfterItsStepWasCompletedAndDroppedIsNewWorkUnlessTheFileIsOld(String rows, String expected) {
        shop.importSheet("Order,Machine,Duration\nA,mill,60\nA,paint,5");
        shop.send("01:00", "operation.completed", "'order': 'A', 'operation': 1");
        shop.importSheet("Order,Machine,Duration\nA,paint,5");

        shop.importSheet("Order,Machine,Duration\n" + rows.replace(';', '\n'));

        assertThat(shop.steps("A")).containsExactly(expected.split(";", -1));
        assertThat(shop.order("A").progress()).containsOnlyKeys("1");
    }

    @Test
    void aStepWithoutANumberIsKnownByTheMachineOnWhichItRuns() {
        shop.importSheet("Order,Machine,Duration\nA,mill,60\nA,paint,5");
        shop.send("01:00", "operation.started", "'order': 'A', 'operation': 1, 'machine': 'saw'");

        shop.importSheet("Order,Machine,Duration\nA,saw,60\nA,paint,5");

        assertThat(shop.steps("A")).containsExactly("1", "2");
    }

    @Test
    void closedRowsOfSomeStepsCloseOnlyThose() {
        String head = "Order,Operation,Machine,Duration,Status\n";
        shop.importSheet(head + "A,10,saw,1,Open\nA,20,mill,1,Open\nA,30,paint,1,Open");

        shop.importSheet(head + "A,10,saw,1,Finished");
        shop.importSheet(head + "A,30,paint,1,Cancelled");
        assertThat(shop.steps("A")).containsExactly("10", "20");
        assertThat(shop.order("A").progress()).containsOnlyKeys("10");
        assertThat(shop.last.notes()).singleElement().asString().startsWith("order \"A\" stays open");

        shop.importSheet(head + "A,20,mill,1,Finished");
        assertThat(shop.shop().orders()).isEmpty();
    }

    @Test
    void aFileCanOpenAStepThatItHadFinishedButNotOneThatTheFloorHas() {
        String rows = "Order,Operation,Machine,Duration,Status\nA,10,saw,1,%1$s\nA,20,mill,1,%1$s\nA,30,mill,1,Open";
        shop.importSheet(rows.formatted("Open"));
        shop.send("01:00", "operation.completed", "'order': 'A', 'operation': 10");
        shop.importSheet(rows.formatted("Finished"));
        assertThat(shop.order("A").progress()).containsOnlyKeys("10", "20");

        shop.importSheet(rows.formatted("Open"));

        assertThat(shop.order("A").progress()).containsOnlyKeys("10");
    }

    @Test
    void aStepThatAPlannerAddedKeepsAnOrderOpenWhoseRowsAreFinished() {
        String rows = "Order,Operation,Machine,Duration,Status\nA,10,saw,1,";
        shop.importSheet(rows + "Open");
        shop.edit(
                "order.changed",
                "'id': 'A', 'operations': [{'id': 10, 'machine': 'saw', 'duration': 60}, {'id': 15, 'machine': 'mill', 'duration': 60}]");

        for (int night = 0; night < 2; night++) {
            shop.importSheet(rows + "Finished");
            assertThat(shop.steps("A")).containsExactly("10", "15");
            assertThat(shop.order("A").progress()).containsOnlyKeys("10");
        }
    }

    @ParameterizedTest
    @CsvSource({"false, false", "true, false", "true, true"})
    void aFinishedRowPassesOnItsGoodQuantity(boolean isKnown, boolean runs) {
        String rows =
                "Order,Operation,Machine,Per unit,Quantity,Status,Quantity done\nA,10,saw,1,100,%s\nA,20,mill,1,100,Open,0";
        if (isKnown) {
            shop.importSheet(rows.formatted("Open,0"));
        }
        if (runs) {
            shop.send("01:00", "operation.started", "'order': 'A', 'operation': 10, 'machine': 'saw'");
        }

        shop.importSheet(rows.formatted("Finished,80"));

        assertThat(shop.order("A").progress().get("10"))
                .extracting(
                        Progress::status, progress -> progress.quantityDone().intValue())
                .containsExactly(Progress.Status.COMPLETED, 80);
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
    void undoLeavesAnOrderThatOthersHaveStatedOrWorkedOn() {
        String order =
                "'id': '%s', 'operations': [{'id': 1, 'machine': 'saw', 'duration': 60}, {'id': 2, 'machine': 'saw', 'duration': 60}]";
        List<Event> placings = Stream.of("A", "B", "C")
                .map(id -> shop.edit("order.placed", order.formatted(id)))
                .toList();
        shop.importSheet("Order,Quantity\nA,3");
        shop.send("01:00", "operation.completed", "'order': 'B', 'operation': 1");

        placings.forEach(shop::undo);

        assertThat(shop.shop().orders()).extracting(Order::id).containsExactly("A", "B");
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
    void aStepThatIsLeftOutIsNamedAndReopensAFinishedOrderWhenItIsListedAgain() {
        String head = "Order,Operation,Machine,Duration\n";
        String all = head + "A,10,saw,1\nA,20,mill,1";
        shop.importSheet(all);
        shop.importSheet(head + "A,10,saw,1");
        assertThat(shop.last.notes())
                .singleElement()
                .asString()
                .startsWith("these steps are no longer listed, and are removed: A/20");
        shop.send("01:00", "operation.completed", "'order': 'A', 'operation': 10");
        assertThat(shop.shop().orders()).isEmpty();

        shop.importSheet(all);

        assertThat(shop.steps("A")).containsExactly("10", "20");
        assertThat(shop.order("A").progress()).containsOnlyKeys("10");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Order,Operation,Machine,Duration,Status;A,10,saw,1,Finished;A,20,mill,1,Finished;A,30,mill,1,Cancelled",
                "Order,Status;A,Finished"
            })
    void reworkOnAnOrderThatAFileHasClosedOpensOnlyItself(String closing) {
        String rows = "Order,Operation,Machine,Duration,Status\nA,10,saw,1,%1$s\nA,20,mill,1,%1$s\nA,30,mill,1,%2$s";
        shop.importSheet(rows.formatted("Open", "Open"));
        shop.importSheet(closing.replace(';', '\n'));
        assertThat(shop.shop().orders()).isEmpty();

        shop.importSheet(rows.formatted("Finished", "Cancelled") + "\nA,40,paint,1,Open");

        assertThat(shop.steps("A")).containsExactly("10", "20", "40");
        assertThat(shop.order("A").progress()).containsOnlyKeys("10", "20");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        A,10,saw,1,Finished,10;A,20,mill,1,Open,     | 10
        A,10,saw,1,Finished,6;A,20,mill,1,Open,      | 6
        A,10,saw,1,Finished,6                        | 6
        A,10,saw,1,Finished,6;A,20,mill,1,Finished,6 | 6
        """)
    void aStepThatAFileFinishesTakesAndMakesItsMaterial(String rows, int made) {
        shop.put("""
        'materials': [{'id': 'blank', 'stock': 0}],
        'orders': [{'id': 'A', 'quantity': 10, 'operations': [{'id': 10, 'machine': 'saw', 'duration': 60,
            'consumes': [{'material': 'bar', 'perUnit': 1}], 'produces': [{'material': 'blank', 'perUnit': 1}]}, {'id': 20, 'machine': 'mill', 'duration': 60}]}]""");

        for (int night = 0; night < 2; night++) {
            shop.importSheet("Order,Operation,Machine,Duration,Status,Quantity done\n" + rows.replace(';', '\n'));
            assertThat(shop.shop().materials())
                    .extracting(material -> material.stock().intValue())
                    .containsExactly(40, made);
        }
    }

    @Test
    void aCancelledRowRemovesAStepOfAProductsRouting() {
        shop.put(PRODUCT);

        shop.importSheet("Order,Operation,Machine,Duration,Status\nA,20,mill,1,Cancelled");

        assertThat(shop.steps("A")).containsExactly("10");
    }

    @Test
    void anEditOfOneStepAndAChangeOfTheProductBothHold() {
        shop.put(PRODUCT);
        Event edit = shop.edit("order.changed", """
        'id': 'A', 'operations': [{'id': 10, 'machine': 'saw', 'duration': 90}],
        'base': {'id': 'A', 'operations': [{'id': 10, 'machine': 'saw', 'duration': 60}]}""");

        shop.put(PRODUCT.replace("'mill', 'duration': 60", "'mill', 'duration': 180"));
        assertThat(shop.order("A").operations())
                .extracting(step -> step.options().get(0).duration().toSeconds())
                .containsExactly(90L, 180L);

        shop.undo(edit);
        assertThat(shop.order("A").operations()).isEmpty();
    }

    @Test
    void aCutInQuantityKeepsTheScrapThatWasBooked() {
        shop.put(PRODUCT);
        shop.importSheet("Order,Quantity\nA,10");
        shop.send("01:00", "operation.completed", "'order': 'A', 'operation': 10, 'quantityDone': 7");

        shop.importSheet("Order,Quantity\nA,9");

        assertThat(shop.order("A").progress().get("10").quantityDone()).isEqualByComparingTo("7");
    }

    @Test
    void overtimeThatTwoEditsHaveAddedStaysUntilBothAreUndone() {
        String before = shop.facts();
        String overtime = """
        'base': {'calendars': [{'id': 'day'}]},
        'calendars': [{'id': 'day', 'extra': [{'from': '2027-01-09T06:00', 'until': '2027-01-09T14:00'}]}]""";
        Event first = shop.edit("shop.configured", overtime);
        Event second = shop.edit("shop.configured", overtime);

        shop.undo(first);
        assertThat(shop.facts()).contains("2027-01-09");
        shop.undo(second);
        assertThat(shop.facts()).isEqualTo(before);
    }
}
