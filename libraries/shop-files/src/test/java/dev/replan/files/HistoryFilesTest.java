package dev.replan.files;

import static dev.replan.files.SampleSheets.mapped;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.fasterxml.jackson.databind.JsonNode;
import dev.replan.files.sheet.Hints;
import dev.replan.model.json.Json;
import dev.replan.model.json.ShopReader;
import dev.replan.model.shop.InvalidInputException;
import dev.replan.model.shop.Shop;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Collectors;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;

class HistoryFilesTest {
    private static final Shop SHOP = ShopReader.read("""
            {"timeZone": "Europe/Berlin", "machines": [{"id": "saw"}],
             "products": [{"id": "shaft", "operations": [{"id": "10", "options": [{"machine": "saw", "duration": 60}]}]}],
             "orders": [{"id": "open", "product": "shaft"}]}
            """.getBytes(UTF_8), "s");
    private static final Hints UTC = Hints.read(null, null, null, "UTC", null);

    @Test
    void oneRowIsOneEntryInTheShopsZone() {
        ShopFiles.Reading<JsonNode> reading = read(Hints.NONE, """
                Work order,Item,Step,Work centre,Yield,Start,Finished,Setup (min)
                A,shaft,10,saw,40,2027-01-04 06:00,2027-01-04T08:00:00Z,15
                """);

        assertThat(new String(Json.write(reading.value()), UTF_8)).isEqualTo("""
                {"work":[{"order":"A","product":"shaft","operation":"10","machine":"saw","quantity":40,\
                "start":"2027-01-04T05:00:00Z","end":"2027-01-04T08:00:00Z","setup":900}]}""");
        assertThat(reading.notes()).isEmpty();
    }

    @Test
    void sittingsAreMergedWithTheirSetupsAndWithoutBreakdowns() {
        ShopFiles.Reading<JsonNode> reading = read(UTC, """
                Case ID,Activity,Resource,Start Timestamp,Complete Timestamp,Span,Work Order  Qty,Part Desc.,Worker ID,Report Type,Qty Completed
                C1,Turn,M4,2027/01/05 06:00:00.000,2027/01/05 08:00:00.000,001:30,10,Head,W1,D,5
                C1,Turn,M4,2027/01/04 05:00:00.000,2027/01/04 06:00:00.000,001:00,10,Head,W1,S,1
                C1,Turn,M5,2027/01/04 06:00:00.000,2027/01/04 07:00:00.000,001:00,10,Head,W2,D,2
                C1,Turn,M4,2027/01/04 06:00:00.000,2027/01/04 07:00:00.000,001:00,10,Head,W1,D,4
                C1,Turn,M4,2027/01/06 07:00:00.000,2027/01/06 09:00:00.000,002:00,10,Head,W1,B,0
                C2,Turn,M4,2027/01/07 07:00:00.000,2027/01/07 09:00:00.000,002:00,10,Head,W1,X,0
                C3,Turn,M4,2027/01/08 07:00:00.000,2027/01/08 09:00:00.000,002:00,10,Head,W1,S,0
                """);

        assertThat(entries(reading))
                .containsExactly(
                        "C1 Head Turn M4 quantity=10 start=04T06:00 end=05T08:00 run=9000 setup=3600",
                        "C1 Head Turn M5 quantity=2 start=04T06:00 end=04T07:00 run=3600");
        assertThat(reading.notes())
                .containsExactlyInAnyOrder(
                        "row 1: these columns are not read: \"Work Order  Qty\", \"Worker ID\"",
                        "These report types are not known, and their rows count as runs: \"X\".",
                        "Rows that report a breakdown are left out: \"row 6\".",
                        "Lots with a quantity of 0 in total are left out. They begin in: \"row 7\".",
                        "Lots with a setup but no run are left out. They begin in: \"row 8\".");
    }

    @Test
    void germanSittingsWithDatesApartFromTimesKeepTheirSpans() {
        assertThat(entries(read(UTC, """
                Rückmeldungen Januar
                Auftrag;Material;Vorgang;Arbeitsplatz;Gutmenge;Startzeit;Startdatum;Enddatum;Endzeit;Rückmeldeart
                A;shaft;0010;saw;0;05:30;04.01.2027;04.01.2027;06:00;Rüsten
                A;shaft;0010;saw;1,5;06:00;04.01.2027;04.01.2027;07:00;Fertigung
                A;shaft;0010;saw;2;230000;04.01.2027;05.01.2027;01:00:00;
                Summe;;;;3,5
                """)))
                .containsExactly(
                        "A shaft 10 saw quantity=3.5 start=04T06:00 end=05T01:00 sittings=04T06:00,04T07:00,04T23:00,05T01:00 setup=1800");
    }

    @Test
    void oneDateServesANightsWorkAndRowsWithoutAnOrderStayApart() {
        assertThat(entries(read(UTC, """
                Product,Operation,Machine,Qty,Date,Start time,End time
                shaft,10,saw,1,2027-01-04,22:00,02:00
                shaft,10,saw,2,2027-01-05,6:00 AM,1:00 PM
                """)))
                .containsExactly(
                        "shaft 10 saw quantity=1 start=04T22:00 end=05T02:00",
                        "shaft 10 saw quantity=2 start=05T06:00 end=05T13:00");
    }

    @Test
    void aRunsUnitIsInTheCellTheHeadingOrTheHints() {
        String log = "Product,Operation,Machine,End,%s\nshaft,10,saw,2027-01-04 08:00,%s";
        Hints seconds = Hints.read(null, null, "s", "UTC", null);

        assertThat(List.of(
                        read(seconds, log.formatted("Actual time (h)", "2")),
                        read(seconds, log.formatted("Duration", "120 min")),
                        read(seconds, log.formatted("Time (min)", "120")),
                        read(seconds, log.formatted("Run", "7200"))))
                .allSatisfy(reading -> {
                    assertThat(entries(reading)).containsExactly("shaft 10 saw end=04T08:00 run=7200");
                    assertThat(reading.notes())
                            .containsExactly("Lots without a quantity count as one unit. They begin in: \"row 2\".");
                });
    }

    @Test
    void aRowOfUnitsMayGiveOrRepeatAUnit() {
        assertThat(entries(read(
                        UTC, "Product,Step,Machine,End,Run (h),Setup\n,,,,h,s\nshaft,10,saw,2027-01-04 08:00,2,30")))
                .containsExactly("shaft 10 saw end=04T08:00 run=7200 setup=30");
    }

    @Test
    void aDateAloneIsTheEndAndPlannedTimesAreNotRead() {
        ShopFiles.Reading<JsonNode> reading = read(
                UTC, "Product,Operation,Machine,Qty,Posting date,Planned time,Hours\nshaft,10,saw,1,2027-01-04,5,2");

        assertThat(entries(reading)).containsExactly("shaft 10 saw quantity=1 end=05T00:00 run=7200");
        assertThat(reading.notes())
                .anyMatch(note -> note.contains("(Planned time): looks like a time, and is not read"));
    }

    @Test
    void theShopGivesAnOpenOrdersProductAndAStepsId() {
        assertThat(entries(read(UTC, """
                Order,Sequence,Operation,Machine,Qty,End,Run (s)
                open,0010,Sawing,saw,1,2027-01-04 08:00,60
                open,20,Deburr,saw,1,2027-01-04 09:00,60
                open,30,Deburr,saw,1,2027-01-04 10:00,60
                """)))
                .containsExactly(
                        "open shaft 10 saw quantity=1 end=04T08:00 run=60",
                        "open shaft Deburr saw quantity=1 end=04T09:00 run=60",
                        "open shaft Deburr saw quantity=1 end=04T10:00 run=60");
    }

    @Test
    void aProductSpeltInTwoWaysDoesNotPartALot() {
        ShopFiles.Reading<JsonNode> reading = read(UTC, """
                Order,Product,Operation,Machine,Qty,End,Run (s)
                A,shaft,10,saw,1,2027-01-04 08:00,60
                A,SHAFT,10,saw,2,2027-01-04 09:00,60
                """);

        assertThat(entries(reading)).containsExactly("A shaft 10 saw quantity=3 end=04T09:00 run=120");
        assertThat(reading.notes()).singleElement().asString().contains("different products", "row 2");
    }

    @Test
    void columnsCanBeAssignedByHand() {
        ShopFiles.Reading<JsonNode> reading = read(
                mapped(
                        "Wat=Product",
                        "Stap=Operation",
                        "Waar=Machine",
                        "Dag=End",
                        "Klok=End",
                        "Uur=Run (h)",
                        "Goed=Quantity",
                        "Wie=Weight",
                        "Weg=Start"),
                "Wat;Stap;Waar;Dag;Klok;Uur;Goed;Wie\nshaft;10;saw;2027-01-04;09:00;1;3;Jo");

        assertThat(entries(reading)).containsExactly("shaft 10 saw quantity=3 end=04T08:00 run=3600");
        assertThat(reading.notes())
                .containsExactly(
                        "row 1, column H (Wie): \"Wie=Weight\" is of no use in a list of past work, and the column is not read",
                        "These columns were assigned, but the file does not have them: \"Weg\".");
    }

    @Test
    void aFileWithoutHeadingsKeepsItsFirstRow() {
        assertThat(entries(read(mapped("#A=Product", "#B=Operation", "#C=Machine", "#D=Start", "#E=End"), """
                pin,cut,m1,2027-01-04 07:00,2027-01-04 08:00
                pin,cut,m2,2027-01-04 08:00,2027-01-04 09:00
                """)))
                .containsExactly("pin cut m1 start=04T06:00 end=04T07:00", "pin cut m2 start=04T07:00 end=04T08:00");
    }

    @Test
    void aHeadingThatSaysUtcIsNotPassedOver() {
        assertThat(read(Hints.NONE, "Product,Step,Machine,Qty,End (UTC),Run (h)\nshaft,10,saw,1,2027-01-04 08:00,1")
                        .notes())
                .singleElement()
                .asString()
                .contains("column E (End (UTC))", "are read in Europe/Berlin");
    }

    @Test
    void aWorkbooksLogIsReadBesideItsOtherSheets() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(out, "test", null)) {
            workbook.newWorksheet("Cover").value(0, 0, "January");
            Worksheet log = workbook.newWorksheet("Log");
            List<String> texts = List.of("Part", "Step", "Machine", "Date", "Start", "End", "shaft", "10", "saw");
            for (int at = 0; at < texts.size(); at++) {
                log.value(at / 6, at % 6, texts.get(at));
            }
            log.value(1, 3, LocalDate.of(2027, 1, 4));
            log.style(1, 3).format("dd/mm/yyyy").set();
            log.value(1, 4, 0.25);
            log.value(1, 5, 0.5);
            log.range(1, 4, 1, 5).style().format("hh:mm").set();
        }
        ShopFiles.Reading<JsonNode> reading = HistoryFiles.read(out.toByteArray(), UTC, SHOP);

        assertThat(entries(reading)).containsExactly("shaft 10 saw start=04T06:00 end=04T12:00");
        assertThat(reading.notes()).anyMatch(note -> note.startsWith("sheet \"Cover\" was not read"));
    }

    @Test
    void jsonIsPassedOnUnchecked() {
        JsonNode expected = Json.parse("{\"work\": [{\"any\": 1}]}".getBytes(UTF_8));

        assertThat(read(Hints.NONE, "{\"work\": [{\"any\": 1}]}"))
                .isEqualTo(new ShopFiles.Reading<>(expected, List.of()));
        assertThat(read(UTC, "[{\"any\": 1}]"))
                .isEqualTo(new ShopFiles.Reading<>(expected, List.of(ShopFiles.HINTS_NOT_USED)));
    }

    @Test
    void everyMissingColumnIsNamed() {
        assertThat(problems("Product,Operation,Qty\nshaft,10,1"))
                .map(problem -> problem.replaceFirst("\\. Its headings.*", ""))
                .containsExactly(
                        "row 1: the list of past work has no column \"Machine\"",
                        "row 1: the list of past work has no column \"End\"",
                        "row 1: the list of past work has no column \"Start\" or \"Run\"");
        assertThat(problems("Product,Operation,Machine,Start,End\nshaft,10,saw,06:00,07:00"))
                .singleElement()
                .asString()
                .contains("no column \"Date\"");
        assertThat(problems("Product,Operation,Machine,Start,End"))
                .containsExactly("there are headings, but no rows below them");
        assertThat(problems("")).singleElement().asString().startsWith("no list of past work");
    }

    @Test
    void everyBadCellIsNamed() {
        assertThat(problems("""
                Order,Product,Operation,Machine,Qty,Start,End,Run (h)
                A,,10,saw,1,,2027-01-04 08:00,1
                B,shaft,10,,many,,2027-01-04 08:00,1
                C,shaft,10,saw,1,2027-01-04 09:00,2027-01-04 08:00,
                D,shaft,10,saw,1,,,
                E,shaft,10,saw,1,2027-01-04,2027-01-04 08:00,
                F,shaft,10,saw,1,2027-01-04 09:00,9999-12-31 08:00,1
                """))
                .containsExactly(
                        "row 2, column B (Product): the row has no product, and the shop has no open order \"A\" with one",
                        "row 3, column D (Machine): is empty",
                        "row 3, column E (Qty): expected a number that is not negative, found \"many\"",
                        "row 4, column G (End): the end is before the start",
                        "row 5, column G (End): is empty",
                        "row 5, column F (Start): is empty; a row needs a start or a run time",
                        "row 6, column F (Start): \"2027-01-04\" has no time of day, which a row without a run time needs",
                        "row 7, column G (End): the end is more than 3650 days after the start");
        assertThat(problems("Product,Step,Machine,End date,End time,Run (h)\nshaft,10,saw,2027-01-04,25:00,1"))
                .containsExactly("row 2, column E (End time): expected a time of day such as 06:00, found \"25:00\"");
    }

    private static ShopFiles.Reading<JsonNode> read(Hints hints, String text) {
        return HistoryFiles.read(text.getBytes(UTF_8), hints, SHOP);
    }

    private static List<String> problems(String text) {
        return catchThrowableOfType(InvalidInputException.class, () -> read(UTC, text))
                .problems();
    }

    /** Names stand alone, and times in January 2027 are cut to the day and the minute, in UTC. */
    private static List<String> entries(ShopFiles.Reading<JsonNode> reading) {
        return reading.value()
                .path("work")
                .valueStream()
                .map(entry -> entry.properties().stream()
                        .map(field -> field.getKey() + "="
                                + (field.getValue().isArray()
                                        ? field.getValue()
                                                .valueStream()
                                                .flatMap(JsonNode::valueStream)
                                                .map(JsonNode::asText)
                                                .collect(Collectors.joining(","))
                                        : field.getValue().asText()))
                        .collect(Collectors.joining(" "))
                        .replaceAll("(order|product|operation|machine)=|2027-01-|:00Z", ""))
                .toList();
    }
}
