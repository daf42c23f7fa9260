package dev.replan.files;

import static org.assertj.core.api.Assertions.assertThat;

import dev.replan.events.envelope.Event;
import dev.replan.model.shop.Catalogue;
import dev.replan.model.shop.Operation;
import dev.replan.model.shop.Progress;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Routings that a file lists again, after some of their steps have been done. */
class RestatedStepsTest {
    private static final String PRODUCT = """
            'products': [{'id': 'p', 'operations': [{'id': 10, 'machine': 'saw', 'duration': 60}, {'id': 20, 'machine': 'mill', 'duration': 60}]}],
            'orders': [{'id': 'A', 'product': 'p'}]""";

    private final LiveShop shop = LiveShop.ofSmallPlant();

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
        assertThat(shop.last.notes().stream().anyMatch(note -> note.contains("are not planned: A/1.")))
                .isEqualTo(expected.equals("1;2"));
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
    void aFinishedStepThatIsOpenAgainForAddedUnitsIsTheSameStep() {
        LiveShop live = new LiveShop("'machines': []");
        String rows = "Order,Quantity,Operation,Machine,Duration,Status\nW,%d,Cut,saw,%<d,%s\nW,%1$d,Turn,lathe,5,open";
        live.importSheet(rows.formatted(100, "open"));
        live.importSheet(rows.formatted(100, "completed"));
        live.importSheet(rows.formatted(150, "open"));

        assertThat(live.steps("W")).containsExactly("Cut", "Turn");
    }
}
