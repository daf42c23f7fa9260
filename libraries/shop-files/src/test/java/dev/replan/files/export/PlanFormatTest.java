package dev.replan.files.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.replan.files.board.Board;
import dev.replan.model.plan.Plan;
import dev.replan.model.plan.PlannedOperation;
import dev.replan.model.plan.PlannedOrder;
import dev.replan.model.plan.Score;
import dev.replan.model.plan.SearchReport;
import dev.replan.model.shop.Algorithm;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.Resource;
import dev.replan.model.shop.ResourceUse;
import dev.replan.model.shop.Shop;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.junit.jupiter.api.Test;

class PlanFormatTest {
    private static final String FORMULA = "=HYPERLINK(\"x\")";
    private static final String MARKUP = "<script>%s&\u0001</script>";
    private static final Instant NOW = Instant.parse("2027-01-04T06:00:00Z");

    private final Board board = Board.of(
            new Plan(
                    MARKUP,
                    3,
                    1,
                    Plan.Stage.FINAL,
                    NOW,
                    List.of(),
                    new Score(0, 7200, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0),
                    List.of(operation("007", MARKUP, 3600), operation(FORMULA, MARKUP, 0), operation("+1", "idle?", 0)),
                    List.of(new PlannedOrder(FORMULA, NOW.plusSeconds(3600), NOW, 3600, null, null, null, null)),
                    List.of(new Plan.Unscheduled("@B", "-1", "its order is held")),
                    List.of(),
                    null,
                    SearchReport.none(Algorithm.MEMETIC),
                    List.of()),
            Shop.of("s", List.of(Machine.named(MARKUP)), List.of())
                    .withCalendars(ZoneId.of("Europe/Berlin"), List.of()));

    private static PlannedOperation operation(String order, String machine, int second) {
        Instant start = NOW.plusSeconds(second);
        return new PlannedOperation(
                order,
                "10",
                machine,
                PlannedOperation.Status.PLANNED,
                start,
                start,
                start.plusSeconds(3600),
                false,
                second > 0,
                List.of(),
                null,
                null,
                null,
                null);
    }

    private String text(PlanFormat format) {
        return new String(format.write(board), UTF_8);
    }

    @Test
    void aCsvIsInLocalTimeAndHoldsNoFormula() {
        assertThat(text(PlanFormat.CSV)
                        .lines()
                        .map(line -> line.replace(MARKUP, "m").replace("\"", "")))
                .containsExactly(
                        "\ufeffOrder,Operation,Machine,Setup start (Europe/Berlin),Start (Europe/Berlin),End (Europe/Berlin),Status,Remarks",
                        "'=HYPERLINK(x),10,m,2027-01-04 07:00:00,2027-01-04 07:00:00,2027-01-04 08:00:00,planned,",
                        "007,10,m,2027-01-04 08:00:00,2027-01-04 08:00:00,2027-01-04 09:00:00,planned,pinned",
                        "'+1,10,idle?,2027-01-04 07:00:00,2027-01-04 07:00:00,2027-01-04 08:00:00,planned,",
                        "'@B,'-1,,,,,unscheduled,its order is held");
    }

    @Test
    void aWorkbookKeepsIdsAsTextAndTimesAsDates() throws IOException {
        try (ReadableWorkbook workbook = new ReadableWorkbook(new ByteArrayInputStream(PlanFormat.XLSX.write(board)))) {
            List<Row> rows = workbook.getFirstSheet().read();

            assertThat(rows).extracting(row -> row.getCell(0).getType()).containsOnly(CellType.STRING);
            assertThat(rows).extracting(row -> row.getCellText(0)).containsExactly("Order", FORMULA, "007", "+1", "@B");
            assertThat(rows.get(1).getCellAsDate(4)).hasValue(LocalDateTime.parse("2027-01-04T07:00"));
            assertThat(workbook.getSheets().map(sheet -> sheet.getName()))
                    .containsExactly("Operations", "Orders", "Machines");
        }
    }

    @Test
    void anSvgIsWellFormedWhateverTheIds() throws Exception {
        org.w3c.dom.Document svg = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(PlanFormat.SVG.write(board)));

        assertThat(svg.getElementsByTagName("script").getLength()).isZero();
        assertThat(svg.getDocumentElement().getTextContent())
                .contains("007/10 on <script>%s&\uFFFD</script>, Mon 4 Jan 2027 08:00 to Mon 4 Jan 2027 09:00");
    }

    @Test
    void htmlStandsAloneAndHasAListForEachMachine() {
        assertThat(text(PlanFormat.HTML))
                .contains("<svg", "its order is held", "Dispatch list: &lt;script&gt;", "Dispatch list: idle?")
                .doesNotContain("<script", "src=", "href=");
        assertThat(new String(PlanFormat.dispatchList(board, "idle?"), UTF_8))
                .contains("<td>+1</td>")
                .doesNotContain("<td>007</td>", "<svg");
    }

    @Test
    void theBusiestMachineIsTheBottleneck() {
        assertThat(board.lanes()).extracting(Board.Lane::load).containsExactly(1.0, 0.5);
        assertThat(board.bottleneck()).isEqualTo(MARKUP);
    }

    @Test
    void peopleGetWorkListsAndPurchasesASheet() throws IOException {
        PlannedOperation staffed = operation("007", MARKUP, 0).toBuilder()
                .uses(List.of(new ResourceUse(FORMULA, MARKUP, BigDecimal.ONE, NOW, NOW.plusSeconds(3600))))
                .build();
        Board factory = Board.of(
                Plan.builder("s", NOW)
                        .operations(List.of(staffed))
                        .purchases(List.of(new Plan.Purchase("=steel", new BigDecimal("2.5"), NOW)))
                        .build(),
                Shop.of("s", List.of(Machine.named(MARKUP)), List.of()).toBuilder()
                        .resources(List.of(Resource.person(FORMULA)))
                        .build());
        try (ReadableWorkbook workbook =
                new ReadableWorkbook(new ByteArrayInputStream(PlanFormat.XLSX.write(factory)))) {
            Row use =
                    workbook.findSheet("People and tools").orElseThrow().read().get(1);
            assertThat(use.getCell(0).getType()).isEqualTo(CellType.STRING);
            assertThat(List.of(use.getCellText(0), use.getCellText(5))).containsExactly(FORMULA, "007");
            Row purchase = workbook.findSheet("Purchases").orElseThrow().read().get(1);
            assertThat(purchase.getCellText(0)).isEqualTo("=steel");
            assertThat(purchase.getCellAsNumber(1).orElseThrow()).isEqualByComparingTo("2.5");
        }
        assertThat(new String(PlanFormat.HTML.write(factory), UTF_8))
                .contains("Work list: =HYPERLINK", "=steel")
                .doesNotContain("<script");
        assertThat(new String(PlanFormat.workList(factory, FORMULA), UTF_8))
                .contains("<td>007</td>")
                .doesNotContain("<script", "Dispatch list:");
    }
}
