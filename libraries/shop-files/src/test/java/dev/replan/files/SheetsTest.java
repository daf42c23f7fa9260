package dev.replan.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import dev.replan.events.testing.EventFixtures;
import dev.replan.files.export.Templates;
import dev.replan.files.sheet.Answers;
import dev.replan.files.sheet.Hints;
import dev.replan.model.shop.InvalidInputException;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.Operation;
import dev.replan.model.shop.Option;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.SetupRule;
import dev.replan.model.shop.ShiftCalendar;
import dev.replan.model.shop.Shop;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SheetsTest {
    private static final String CLEAN = """
            Order,Operation,Machine,Duration (h),Due
            007,10,Säge,1.5,2027-01-15 12:00
            007,20,mill,0.25,2027-01-15 12:00
            B,10,mill,2,2027-02-03 06:30
            """;

    private static ShopFiles.Reading<Shop> read(byte[] content) {
        return ShopFiles.read(content, "s", Hints.NONE);
    }

    private static ShopFiles.Reading<Shop> read(String text) {
        return read(text.getBytes(UTF_8));
    }

    private static Order only(String headings, String row) {
        return read("Order;Machine;" + headings + "\nA;m;" + row)
                .value()
                .orders()
                .get(0);
    }

    private static List<String> problems(byte[] content) {
        return catchThrowableOfType(InvalidInputException.class, () -> read(content))
                .problems();
    }

    private static byte[] workbook(Consumer<Workbook> filler) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(out, "test", null)) {
            filler.accept(workbook);
        }
        return out.toByteArray();
    }

    /** Rows of texts that bars part. */
    private static Worksheet sheet(Workbook workbook, String name, String... rows) {
        Worksheet sheet = workbook.newWorksheet(name);
        for (int row = 0; row < rows.length; row++) {
            String[] cells = rows[row].split("\\|", -1);
            for (int column = 0; column < cells.length; column++) {
                sheet.value(row, column, cells[column]);
            }
        }
        return sheet;
    }

    @Test
    void theSimplestSheetImpliesItsMachines() {
        Shop shop = read(CLEAN).value();

        assertThat(shop.machines()).extracting(Machine::id).containsExactly("Säge", "mill");
        assertThat(shop.orders().get(0))
                .isEqualTo(Order.of(
                                "007",
                                List.of(
                                        Operation.of("10", List.of(Option.of("Säge", Duration.ofMinutes(90)))),
                                        Operation.of("20", List.of(Option.of("mill", Duration.ofMinutes(15))))))
                        .withDates(null, Instant.parse("2027-01-15T12:00:00Z"), 1));
    }

    static Stream<byte[]> asPeopleSaveIt() throws IOException {
        Stream<String> texts = Stream.of(
                "\ufeff" + CLEAN.replace("\n", "\r\n"),
                CLEAN.replace("\n", "\r"),
                CLEAN.replace(',', '\t'),
                "sep=;\n" + CLEAN.replace(',', ';').replace('.', ','),
                CLEAN.replace("1.5", "\"1,5\"").replace("0.25", "\"0,25\""),
                "[Draft] Plan for week 2, \"final\"\n,,,,\n\n" + CLEAN.replace("\nB", "\n,,,,\n\nB") + ",,,,\n",
                CLEAN.replace(
                        "Order,Operation,Machine,Duration (h),Due",
                        " WORK ORDER ,op no.,Work Centre,run_time_hours,Due Date"),
                CLEAN.replace(
                        "Order,Operation,Machine,Duration (h),Due",
                        "Auftrag,Arbeitsgang,Maschine,Dauer [Std],Liefertermin"),
                CLEAN.replace("\n", ",x,y\n").replaceFirst(",x,y", ",Order date,Machine name"),
                CLEAN.replace("2027-01-15", "15/01/2027").replace("2027-02-03", "03/02/2027"),
                CLEAN.replace("2027-01-15 12:00", "1/15/27 12:00 PM").replace("2027-02-03 06:30", "2/3/27 6:30 AM"),
                CLEAN.replace("2027-01-15", "15.01.2027").replace("2027-02-03", "3 Feb 2027"),
                CLEAN.replace("007,20,mill,0.25,2027-01-15 12:00", ",20,mill,0.25,"),
                CLEAN.replace(" (h)", "")
                        .replace("1.5", "1:30")
                        .replace("0.25", "15 min")
                        .replace(",2,", ",PT2H,"),
                CLEAN.replace("\nB", "\nOrder,Operation,Machine,Duration (h),Due\nB"));
        byte[] xlsx = workbook(workbook -> {
            Worksheet sheet = sheet(
                    workbook,
                    "Tabelle1",
                    "Week 2",
                    "",
                    "|Order|Operation|Machine|Duration (h)|Due",
                    "|||Säge",
                    "|||mill",
                    "|B||mill");
            sheet.value(3, 1, 7);
            sheet.style(3, 1).format("000").set();
            sheet.range(3, 1, 4, 1).merge();
            IntStream.range(3, 6).forEach(row -> sheet.value(row, 2, row == 4 ? 20.0 : 10.0));
            sheet.value(3, 4, 1.5 / 24);
            sheet.style(3, 4).format("[h]:mm").set();
            sheet.value(4, 4, 0.25000000000000006);
            sheet.value(5, 4, 2);
            sheet.value(3, 5, LocalDateTime.parse("2027-01-15T12:00"));
            sheet.style(3, 5).format("dd/mm/yyyy hh:mm").set();
            sheet.value(5, 5, LocalDateTime.parse("2027-02-03T06:30"));
        });
        return Stream.concat(
                texts.map(text -> text.getBytes(UTF_8)),
                Stream.concat(
                        Stream.of("UTF-16", "UTF-16LE", "windows-1252")
                                .map(name -> CLEAN.getBytes(Charset.forName(name))),
                        Stream.of(xlsx)));
    }

    @ParameterizedTest
    @MethodSource("asPeopleSaveIt")
    void aFileAsPeopleSaveItGivesTheSameShop(byte[] content) {
        assertThat(read(content).value()).isEqualTo(read(CLEAN).value());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            windows-1252 | Ordem;Máquina;Duração  | Fundição
            windows-1252 | Order;Machine;Duration | Größe Fräse n°2
            windows-1250 | Zlecenie;Maszyna;Czas  | Piła taśmowa do cięcia prętów na wydziale przygotowania
            windows-1251 | Заказ;Станок;Время     | Фрезерный станок
            GB18030      | 订单号;设备;加工时间    | 我们的一号车床是在中间的那个大的设备
            """)
    void aCodePageIsRecognisedAndNamed(String encoding, String headings, String machine) {
        ShopFiles.Reading<Shop> reading =
                read((headings + "\nA;" + machine + ";5").getBytes(Charset.forName(encoding)));

        assertThat(reading.value().machines().get(0).id()).isEqualTo(machine);
        assertThat(reading.notes().get(0)).contains("not Unicode", "--encoding");
    }

    @Test
    void oneAccentAmongEnglishWordsIsStillUtf8() {
        String text =
                "Order,Machine,Duration\n" + "the order of the station,testing and heating,5\n".repeat(200) + "B,é,5";

        assertThat(read(text).value().machine("é")).isPresent();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Duration | 90 | PT1H30M",
                "Duration (s) | 90 | PT1M30S",
                "Hours | 0,333333333333333 | PT20M",
                "Duration in days | 1 | PT24H",
                "Hours | 2,25E+00 | PT2H15M",
                "Hours | 5E-01 | PT30M",
                "Duration (h) | 90 min | PT1H30M",
                "Duration | 1h 30m | PT1H30M",
                "Duration | 1h30 | PT1H30M",
                "Duration | 26:00:30 | PT26H30S",
                "Duration (s) | 1.234,5 | PT20M34.5S",
                "Duration (s) | 1 234 | PT20M34S"
            })
    void theUnitComesFromTheCellOrTheHeading(String heading, String cell, Duration duration) {
        assertThat(only(heading, cell).operations().get(0).options().get(0).duration())
                .isEqualTo(duration);
    }

    @Test
    void whatIsAssumedOrNotReadIsSaid() {
        assertThat(read("Order;Machine;Duration;Due;Wieght\nA;m;5;2027-01-04;3").notes())
                .satisfiesExactlyInAnyOrder(
                        note -> assertThat(note)
                                .startsWith("row 1, column E (Wieght): not a known column")
                                .contains("did you mean \"Weight\""),
                        note -> assertThat(note).contains("taken as minutes"),
                        note -> assertThat(note).contains("end of that day"),
                        note -> assertThat(note).contains("UTC", "--time-zone"));
        assertThat(only("Duration;Due;Release", "5;2027-01-04;2027-01-04"))
                .extracting(Order::due, Order::release)
                .containsExactly(Instant.parse("2027-01-05T00:00:00Z"), Instant.parse("2027-01-04T00:00:00Z"));
    }

    @Test
    void whatIsAmbiguousNamesTheOptionThatSettlesIt() {
        byte[] content = "Order;Machine;Duration;Due\nA;m;1,500;03/04/2027 10:00".getBytes(UTF_8);

        assertThat(problems(content))
                .satisfiesExactlyInAnyOrder(
                        problem -> assertThat(problem)
                                .startsWith("row 2, column C (Duration): ")
                                .contains("1500 or 1.5", "--decimal"),
                        problem -> assertThat(problem)
                                .startsWith("row 2, column D (Due): ")
                                .contains("--dates dmy or mdy"));
        Order order = ShopFiles.read(content, "s", Hints.read("mdy", "comma", "h", "Europe/Berlin", null))
                .value()
                .orders()
                .get(0);
        assertThat(order.due()).isEqualTo(Instant.parse("2027-03-04T09:00:00Z"));
        assertThat(order.operations().get(0).options().get(0).duration()).isEqualTo(Duration.ofMinutes(90));
    }

    @Test
    void allProblemsComeAtOnceWithRowAndColumn() {
        String text = """
                Orders of the week

                Order,Operation,Machine,Duration (h),Due,Quantity,After
                A,10,,soon,2027-02-30,0,
                A,20,m,-1,,,99
                B,10,m,1,2027-01-04,,
                B,10,m,1,2027-01-05,,
                C,10,m,1,5,2027-01-05,,,7
                """;

        assertThat(problems(text.getBytes(UTF_8)))
                .extracting(problem -> problem.substring(0, problem.indexOf(':')))
                .containsExactlyInAnyOrder(
                        "row 4, column C (Machine)",
                        "row 4, column D (Duration (h))",
                        "row 4, column E (Due)",
                        "row 4, column F (Quantity)",
                        "row 5, column D (Duration (h))",
                        "row 5, column G (After)",
                        "row 7, column C (Machine)",
                        "row 7, column E (Due)",
                        "row 8, column E (Due)",
                        "row 8, column F (Quantity)",
                        "row 8, column I");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "Order,Machine,Duraton/A,m,1 | has no column \"Duration\" (is it \"Duraton\"?)",
                "Order,Machine,Duration (weeks)/A,m,1 | has no column \"Duration\"",
                "Order,Job,Machine,Duration/A,B,m,1 | column B (Job): means the same as column A",
                "Order,Machine,Duration/A,\"m,1/B,m,2 | row 2: a quotation mark is opened",
                "Order,Operation,Machine,Duration,After/A,1,m,1,2/A,2,m,1,1 | in a circle",
                "Machine,Group/m,g | no list of operations"
            })
    void aSheetThatCannotBeUsedSaysWhy(String lines, String problem) {
        assertThatThrownBy(() -> read(lines.replace('/', '\n'))).hasMessageContaining(problem);
    }

    @Test
    void numberedOperationsGoByTheirNumbersAndASecondRowIsAnAlternative() {
        Order order = read("Order;Op;Machine;Minutes;Alternatives\nA;100;x;1;\nA;20;m;5;n (7,5), o\nA;20;p;9;")
                .value()
                .orders()
                .get(0);

        assertThat(order.operations()).extracting(Operation::id).containsExactly("20", "100");
        assertThat(order.operations().get(0).options())
                .extracting(Option::machine, option -> option.duration().toSeconds())
                .containsExactly(tuple("m", 300L), tuple("n", 450L), tuple("o", 300L), tuple("p", 540L));
    }

    @Test
    void theTemplatesAreValidShops() {
        Shop shop = read(Templates.xlsx()).value();

        assertThat(shop.orders()).isEqualTo(read(Templates.csv()).value().orders());
        assertThat(shop.machine("mill-1").orElseThrow())
                .isEqualTo(new Machine(
                        "mill-1",
                        "milling",
                        "two shifts",
                        "steel",
                        List.of(
                                new SetupRule("steel", "alu", Duration.ofMinutes(20)),
                                new SetupRule("*", "*", Duration.ofMinutes(10))),
                        List.of(),
                        List.of(),
                        false,
                        null,
                        0));
        assertThat(shop.calendars().get(0).weekly())
                .containsExactly(new ShiftCalendar.Shift(
                        List.copyOf(EnumSet.range(DayOfWeek.MONDAY, DayOfWeek.FRIDAY)),
                        LocalTime.of(7, 0),
                        LocalTime.of(16, 0)));
    }

    @Test
    void furtherSheetsAreCheckedToo() throws IOException {
        byte[] content = workbook(workbook -> {
            sheet(workbook, "Work", "Order|Machine|Duration", "A|m|").formula(1, 2, "1+1");
            sheet(workbook, "Machines", "Machine|Calendar", "m|dayz", "m|");
            sheet(workbook, "Shifts", "Calendar|Days|From|To", "days|Mon-Fro|6:00|25:00");
            sheet(workbook, "Setups", "Machine|From|To|Duration", "n|a|b|5");
        });

        assertThat(problems(content))
                .extracting(problem -> problem.substring(0, problem.indexOf(" (")))
                .containsExactlyInAnyOrder(
                        "sheet \"Work\", row 2, column C",
                        "sheet \"Machines\", row 2, column B",
                        "sheet \"Machines\", row 3, column A",
                        "sheet \"Shifts\", row 2, column B",
                        "sheet \"Shifts\", row 2, column D",
                        "sheet \"Setups\", row 2, column A");
        assertThat(problems(Arrays.copyOf(content, 500)))
                .singleElement()
                .asString()
                .contains("damaged workbook");
    }

    @Test
    void ordersForARunningShopLeaveItsMachinesZoneAndPolicyAlone() {
        Shop existing = ShopFiles.read(Templates.xlsx(), "s", Hints.read(null, null, null, "Asia/Tokyo", null))
                .value();
        byte[] orders = "Order,Machine,Minutes,Due\nN,milling,5,2027-01-04 09:00\nN,saw,5,\nN,sew,5,".getBytes(UTF_8);

        ShopFiles.Reading<JsonNode> reading = ShopFiles.asConfiguration(
                orders,
                "s",
                Hints.NONE.withAnswers(new Answers(List.of("machine:sew=new"))),
                EventFixtures.stateOf(existing));

        assertThat(reading.value().has("policy")).isFalse();
        assertThat(reading.value().path("machines").findValuesAsText("id")).containsExactly("sew");
        assertThat(reading.value().at("/orders/0/due").asText()).isEqualTo("2027-01-04T00:00:00Z");
        assertThat(reading.notes()).singleElement().asString().contains("\"sew\"", "did you mean \"saw\"");
    }

    @Test
    void aDamagedFileIsReadOrRefusedButNeverCrashes() {
        Random random = new Random(1);
        byte[] alphabet = "0123456789,;.:-/\"\n ()hPT\t".getBytes(UTF_8);
        int refused = 0;
        for (int round = 0; round < 1500; round++) {
            byte[] content = round % 10 == 0 ? Templates.xlsx() : Templates.csv();
            for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
                content[random.nextInt(content.length)] = alphabet[random.nextInt(alphabet.length)];
            }
            try {
                read(content);
            } catch (InvalidInputException expected) {
                refused++;
            }
        }
        assertThat(refused).isBetween(100, 1499);
    }
}
