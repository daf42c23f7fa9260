package dev.replan.files;

import static dev.replan.files.SampleSheets.AT_SIX;
import static dev.replan.files.SampleSheets.mapped;
import static dev.replan.files.SampleSheets.read;
import static dev.replan.files.SampleSheets.routes;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.replan.files.sheet.table.SheetView;
import dev.replan.model.json.Json;
import dev.replan.model.shop.InvalidInputException;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Progress;
import dev.replan.model.shop.Shop;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SheetShapesTest {
    private static final Path CASES = Path.of("src/test/resources/sheets");

    static List<Map.Entry<String, JsonNode>> cases() throws IOException {
        return List.copyOf(
                Json.parse(Files.readAllBytes(CASES.resolve("expected.json"))).properties());
    }

    @ParameterizedTest
    @MethodSource("cases")
    void aSampleIsReadWithNoOption(Map.Entry<String, JsonNode> sample) {
        Shop shop = ShopFiles.read(CASES.resolve(sample.getKey()), AT_SIX).value();
        JsonNode expected = sample.getValue();

        if (expected.has("routes")) {
            assertThat(routes(shop))
                    .isEqualTo(expected.get("routes")
                            .propertyStream()
                            .map(order -> order.getKey() + ": "
                                    + order.getValue()
                                            .valueStream()
                                            .map(step -> step.get(0).asText() + " " + step.get(1))
                                            .collect(Collectors.joining(", ")))
                            .collect(Collectors.joining("; ")));
        } else if (expected.has("machines")) {
            assertThat(routes(shop))
                    .isEqualTo(
                            "A-1: mill-1 60/mill-2 60; A-2: mill-1 60/mill-2 60; A-3: mill-1 60; A-4: mill-1 60/mill-2 60");
        } else {
            assertThat(shop.orders()).extracting(Order::weight).containsOnly(1.0);
        }
        expected.path("due")
                .forEachEntry((order, due) ->
                        assertThat(shop.order(order).orElseThrow().due()).isEqualTo(Instant.parse(due.asText())));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            Order,Machine,Qty,Setup (h),Cycle time (s/pc)~A,m,30,0.5,20 ¦ A: m 40
            Order,Machine,Qty,Pieces per hour~A,m,30,20 ¦ A: m 90
            Order,Machine,Qty,minutes_per_unit,setup_minutes~A,m,4,2,8 ¦ A: m 16
            Order,Machine,Time,Unit~A,m,1.5,H~A,n,20,MIN ¦ A: m 90, n 20
            Order,Machine,Setup,Run time~,,(min),(h)~A,m,15,2 ¦ A: m 135
            Order,Step,Task,Machine,Time~A,2,Mill,m,5~A,1,Saw,s,3~A,3,Saw,s,4 ¦ A: s 3, m 5, s 4
            Order,Operation,Machine,Time~A,Mill,m,5~A,Mill,m,6 ¦ A: m 5, m 6
            Order,Operation,Machine,Time~A,Mill,m,5~A,Mill,n,6 ¦ A: m 5/n 6
            Order,Operation,Machine,Time~A,OP1,m,5~A,OP2,x,1~A,OP1,n,6 ¦ A: m 5/n 6, x 1
            Order,Part,Operation,Machine,Time~A,p,10,m,5~A,q,10,n,6 ¦ A p: m 5; A q: n 6
            Order,Machine,Time~A,Mill/Turn,5~B,[1 2],6~C,"m (5), n (7)", ¦ A: Mill/Turn 5; B: 1 6/2 6; C: m 5/n 7
            Order,Machine,Time~A,m,5~A,n,6~,,11 ¦ A: m 5, n 6
            Order,Machine,Time~A,m,5~A Total,,5~Total,m,6~Grand Total,,11 ¦ A: m 5; Total: m 6
            Order,Machine,Time,Status~A,m,5,done~A,n,6,open~B,m,1,storniert ¦ A: n 6
            Job,Cutting (h),Drilling (h),Total~A,1,0,1~B,2,0.5,2.5~Total,3,0.5,3.5 ¦ A: Cutting 60; B: Cutting 120, Drilling 30
            Machine,J1,J2~M1,3,1~M2,2,4 ¦ J1: M1 3, M2 2; J2: M1 1, M2 4
            Order,Machine,Qty,min/pc,Available hours~A,m,3,2,40 ¦ A: m 6
            Order,Machine,Qty,pcs/h~A,m,3,2 ¦ A: m 90
            M1,M2~3,2~1,4 ¦ J1: M1 3, M2 2; J2: M1 1, M2 4
            ,M1,M2~a,3,2~b,1,4 ¦ a: M1 3, M2 2; b: M1 1, M2 4
            Job,Operation,M1,M2~A,1,3,4~A,2,-,5 ¦ A: M1 3/M2 4, M2 5
            Job,Machine 1,Time 1,Machine 2,Time 2~A,saw,3,mill,4~B,mill,5,, ¦ A: saw 3, mill 4; B: mill 5
            Job,Time 2,Machine 2,Time 1,Machine 1~-,-,-,-,-~A,4,mill,3,saw ¦ A: saw 3, mill 4
            Job,Route~A,M7[8] -> M4[20]~B,"saw (1.5 h), mill (2)" ¦ A: M7 8, M4 20; B: saw 90, mill 2
            Job,Op1,Op2~A,10,20~B,30,40~~Job,Op1,Op2~A,2,1~B,1,2 ¦ A: 2 10, 1 20; B: 1 30, 2 40
            """)
    void aShapeIsRead(String rows, String routes) {
        assertThat(routes(read(rows.replace('~', '\n')).value())).isEqualTo(routes);
    }

    @Test
    void severalFilesAreReadTogether() {
        assertThat(routes(read(
                                AT_SIX,
                                "orders.csv",
                                "order_id,part_family,quantity,due_date,Custom 1,Custom 2\nA,f,10,2027-02-01,7,8",
                                "operations.csv",
                                "order_id,machine,time per piece\nA,m,2")
                        .value()))
                .isEqualTo("A: m 20");
        assertThat(routes(read(
                                AT_SIX,
                                "orders.csv",
                                "id,product_id,quantity,due\nA,p,10,2027-02-01",
                                "steps.csv",
                                "id,product_id,seq,machine_type,time per piece\n1,p,2,mills,3\n2,p,1,saws,1",
                                "machines.csv",
                                "machine_id,machine_type\nm,mills\ns,saws")
                        .value()))
                .isEqualTo("A: saws 10, mills 30");
        assertThat(routes(read(
                                AT_SIX,
                                "a.csv",
                                "job,op_id,op_seq\nA,y,2\nA,x,1",
                                "b.csv",
                                "op_id,machine,time\nx,m,1\nx,n,2\ny,m,3")
                        .value()))
                .isEqualTo("A: m 1/n 2, m 3");
        assertThat(routes(read(AT_SIX, "times.csv", "Job,1,2\nA,2,1\nB,1,2", "machines.csv", "Job,1,2\nA,1,2\nB,2,1")
                        .value()))
                .isEqualTo("A: 1 2, 2 1; B: 2 1, 1 2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', textBlock = """
            Order,Machine,Hours,Due~A,m,1,8 ¦ 2027-01-04T14:00:00Z
            Order,Machine,Hours,Due in days~A,m,1,2 ¦ 2027-01-06T06:00:00Z
            Order,Machine,Time,Due~A,m,1,-2 h ¦ 2027-01-04T04:00:00Z
            Order,Machine,Time,Due,Changed~A,m,1,2/1/2027,12/24/2026 ¦ 2027-02-02T00:00:00Z
            Order,Machine,Time,Due~A,m,1,46392 ¦ 2027-01-06T00:00:00Z
            Order,Machine,Time,Due~A,m,1,46392~B,m,1,120 ¦ 2027-02-05T11:12:00Z
            Order,Machine,Time,Due~A,m,1,2027-01-08~A,n,1,2027-01-09 ¦ 2027-01-10T00:00:00Z
            """)
    void aDueDateMayBeAnOffset(String rows, Instant due) {
        assertThat(read(rows.replace('~', '\n')).value().orders().get(0).due()).isEqualTo(due);
    }

    @Test
    void workInProgressRunsWhereThatIsClear() {
        Shop shop =
                read("Order,Op,Machine,Time,Status,Actual start\nA,1,m,60,In progress,2027-01-04 05:30\nB,1,n,5,WIP,\nB,2,o,5,WIP,\nC,1,m,5,On hold,")
                        .value();

        assertThat(shop.orders().get(0).progress())
                .containsExactly(Map.entry(
                        "1", Progress.of(Progress.Status.RUNNING, "m", Instant.parse("2027-01-04T05:30:00Z"))));
        assertThat(shop.orders().get(1).progress()).isEmpty();
        assertThat(shop.orders()).extracting(Order::held).containsExactly(false, false, true);
    }

    @Test
    void anUnreadTimeDateOrStatusHasAWarningOfItsOwn() {
        List<String> notes =
                read("Order,Machine,Duration (h),Cleaning,Promised,Phase,Colour,Buyer\nA,m,1,0:30,2027-01-08,finished,red,x")
                        .notes();

        assertThat(notes)
                .satisfiesExactly(
                        note -> assertThat(note).contains("(Cleaning): looks like a time", "--column"),
                        note -> assertThat(note).contains("(Promised): looks like a date"),
                        note -> assertThat(note).contains("(Phase): looks like a status"),
                        note -> assertThat(note).contains("not read: \"Colour\", \"Buyer\""));
    }

    @Test
    void aMappingReadsWhatIsNotKnown() {
        String text = "Nr;Anlage;Bedarf;Stk;Weight\nA;m;0,5;4;850";

        assertThatThrownBy(() -> read(text))
                .hasMessageContaining("\"Nr\", \"Anlage\", \"Bedarf\"")
                .hasMessageContaining("--column");
        Shop shop = read(
                        mapped("Nr=Order", "anlage=Machine", "Bedarf=Per unit (h)", "#D=Quantity", "Weight=ignore"),
                        "",
                        text)
                .value();
        assertThat(routes(shop)).isEqualTo("A: m 120");
        assertThat(shop.orders().get(0).weight()).isEqualTo(1);
        assertThat(routes(read(mapped("#A=Order", "#B=Machine", "#C=Duration"), "", "A,m,5\nB,m,6")
                        .value()))
                .isEqualTo("A: m 5; B: m 6");
        assertThatThrownBy(() -> mapped("Nr=Ordr")).hasMessageContaining("did you mean \"Order\"");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', textBlock = """
            Order,Machine,Duration ¦ no rows
            Order,Machine,Duration,Status~A,m,1,done ¦ every order is finished
            Order,Machine,Rubbish~A,m,2 ¦ has no column "Duration"
            Order,Machine,Setup time,Run time~A,m,, ¦ (Run time): is empty
            Order,Machine,Pieces per hour~A,m, ¦ (Pieces per hour): is empty
            Order,Machine,Time,Qty~A,m,5,2~,n,6,3 ¦ does not fit "A"
            Order,Machine,Time,Due~A,m,5,2027-01-08~,n,6,2027-01-09 ¦ does not fit "A"
            Product,Machine,Duration~p,m,1 ¦ no list of orders
            Job,Machine 1,Time 1,Machine 2,Time 2~A,saw,,mill,4 ¦ (Time 1): is empty
            <html><table> ¦ a web page
            """)
    void aFileWithNothingToPlanIsRefused(String rows, String problem) {
        assertThatThrownBy(() -> read(rows.replace('~', '\n')))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(problem);
    }

    @Test
    void aPreviewShowsTheColumnsAlsoOfARefusedFile() {
        List<ShopFiles.Upload> file =
                List.of(new ShopFiles.Upload("a.csv", "Order,Machine,Bedarf\nA,m,2".getBytes(UTF_8)));

        ImportPreview refused = ShopFiles.preview(file, "s", AT_SIX, null);
        assertThat(refused.problems()).singleElement().asString().contains("no column \"Duration\"");
        assertThat(refused.sheets().get(0).columns())
                .extracting(SheetView.ColumnView::meaning)
                .containsExactly("Order", "Machine", null);
        assertThat(ShopFiles.preview(file, "s", mapped("Bedarf=Duration (h)"), null)
                        .first())
                .containsExactly(new ImportPreview.FirstOperation("A", "1", List.of("m"), 7200, null));
    }
}
