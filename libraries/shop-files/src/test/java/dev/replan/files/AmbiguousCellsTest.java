package dev.replan.files;

import static dev.replan.files.SampleSheets.AT_SIX;
import static dev.replan.files.SampleSheets.mapped;
import static dev.replan.files.SampleSheets.read;
import static dev.replan.files.SampleSheets.routes;
import static org.assertj.core.api.Assertions.assertThat;

import dev.replan.files.export.ShopWorkbook;
import dev.replan.files.sheet.Hints;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.Shop;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Cells and headings that could be read in two ways. */
class AmbiguousCellsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            Order,Machine,Setup time~A,m,5 ¦ A: m 5
            Order,Machine,Rüstzeit (h),Alternatives~A,m,1,n (2) ¦ A: m 60/n 120
            Order,Machine,Setup time,Expected duration~A,m,5,60 ¦ A: m 60
            Order,Machine,Setup time,Changeover time,Expected duration~A,m,5,6,60 ¦ A: m 60
            Order,Machine,Qty,Pieces per hour,Expected duration~A,m,2,2,60 ¦ A: m 60
            Order,Machine,Setup (RSTZE),Processing (BEAZE)~A,m,5,60 ¦ A: m 65
            Order,Machine,Qty,Time (HOURS),Per unit (min)~A,m,2,1,5 ¦ A: m 70
            """)
    void eachTimeCountsOnce(String rows, String routes) {
        assertThat(routes(read(rows.replace('~', '\n')).value())).isEqualTo(routes);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            Order,Machine,Setup time~A,m,5 ¦ (Setup time): the only known column of times
            Order,Machine,Setup time,Run time~A,m,5,~A,n,5,0~A,o,5, ¦ write 0 if that is meant: "row 2", "row 4".
            Order,Machine,Setup time,Per unit~A,m,5, ¦ these rows have no run time
            Order,Machine,Setup time,Expected duration~A,m,5,60 ¦ (Setup time): taken to be included
            Order,Machine,Time~A,"Mill, large",5 ¦ the name of one machine
            """)
    void aGuessIsReported(String rows, String note) {
        assertThat(read(rows.replace('~', '\n')).notes())
                .anySatisfy(each -> assertThat(each).contains(note));
    }

    @Test
    void anAssignedSetupIsAddedToACalculatedDuration() {
        assertThat(routes(read(mapped("Setup=Setup time"), "", "Order,Machine,Setup,Expected duration\nA,m,5,60")
                        .value()))
                .isEqualTo("A: m 65");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            Order,Machine,Time,Due~A,m,5,2027-01-08~,n,6,8.1.2027 ¦ A: m 5, n 6
            Order,Machine,Duration,Qty~A,m,5,2~,n,6,2.0 ¦ A: m 5, n 6
            Order,Machine,Time,Material~A,m,5,steel~,n,6,paint ¦ A: m 5, n 6
            Order,Machine,Time,Part~A,m,5,p~,m,6,q ¦ A p: m 5; A q: m 6
            Order,Machine,Duration,Part,Qty~A,m,5,p,1~A,n,6,q,2 ¦ A p: m 5; A q: n 6
            Machine,Order,Time~m,1,5~Press (2),2,6 ¦ 1: m 5; 2: Press (2) 6
            Order,Machine,Op,Time~A,m,1,5~,Total station,2,6 ¦ A: m 5, Total station 6
            """)
    void aRowStaysWithItsOrder(String rows, String routes) {
        assertThat(routes(read(rows.replace('~', '\n')).value())).isEqualTo(routes);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            Machine ¦ Mill, large ¦ Mill, large
            Machine ¦ Saw 2,5m ¦ Saw 2,5m
            Machine ¦ cut;bend ¦ cut;bend
            Machine ¦ Press (2) ¦ Press (2)
            Machine ¦ Press (200 t), hall 2 ¦ Press (200 t), hall 2
            Machine ¦ [big saw] ¦ [big saw]
            Machine ¦ none ¦ none
            Machine ¦ - ¦ -
            Machine ¦ "m" ¦ "m"
            Machine ¦ "M1/M2" ¦ M1/M2
            Machine ¦ "m1, m2" ¦ m1, m2
            Machine ¦ m1, m2 ¦ m1+m2
            Machine ¦ saw, mill ¦ saw+mill
            Machine ¦ drill, lathe (8 min) ¦ drill+lathe
            Machine ¦ [drill, lathe] ¦ drill+lathe
            Machine ¦ ["drill", "lathe"] ¦ drill+lathe
            Eligible machines ¦ drill, lathe ¦ drill+lathe
            """)
    void aMachinesCellIsPartedOnlyForAReason(String heading, String cell, String machines) {
        Shop shop = read("Order,%s,Time\nA,\"%s\",5\nB,saw,1\nB,mill,1".formatted(heading, cell.replace("\"", "\"\"")))
                .value();

        assertThat(shop.orders().get(0).operations().get(0).options())
                .extracting(option -> option.machine())
                .containsExactlyElementsOf(List.of(machines.split("\\+")));
    }

    @Test
    void anIdKeepsQuotationMarksThatItDoesNotNeed() {
        Shop shop = read("Order,Machine,Time\n\"\"\"A\"\"\",m,5\nA,m,6").value();

        assertThat(routes(shop)).isEqualTo("\"A\": m 5; A: m 6");
        assertThat(routes(exported(shop))).isEqualTo(routes(shop));
    }

    @Test
    void aCalendarMayBeNamedNone() {
        Shop shop = read(
                        AT_SIX,
                        "work.csv",
                        "Order,Machine,Time\nA,m,5",
                        "machines.csv",
                        "Machine,Calendar\nm,none",
                        "shifts.csv",
                        "Calendar,Days,From,To\nnone,Mon,06:00,14:00")
                .value();

        assertThat(shop.machines()).extracting(Machine::calendar).containsExactly("none");
    }

    @Test
    void anExportTellsNoCalendarFromOneNamedNone() {
        Shop shop = read("""
                {"calendars": [{"id": "none", "weekly": [{"days": ["MON"], "from": "06:00", "to": "14:00"}]},
                               {"id": "shifts", "weekly": [{"days": ["TUE"], "from": "06:00", "to": "14:00"}]}],
                 "machines": [{"id": "m", "calendar": "none"}, {"id": "n"}], "orders": []}""").value();

        assertThat(exported(shop).machines()).extracting(Machine::calendar).containsExactly("none", null);
    }

    @Test
    void aFilesOwnZoneWinsOverTheGivenOne() {
        ShopFiles.Reading<Shop> reading = read(
                Hints.read(null, null, null, "America/Chicago", null),
                "work.csv",
                "Order,Machine,Time,Due\nA,m,5,2027-01-08 12:00",
                "settings.csv",
                "Setting,Value\nTime zone,Europe/Berlin");

        assertThat(reading.value().timeZone()).isEqualTo(ZoneId.of("Europe/Berlin"));
        assertThat(reading.value().orders().get(0).due()).isEqualTo(Instant.parse("2027-01-08T11:00:00Z"));
        assertThat(reading.notes()).anySatisfy(note -> assertThat(note).contains("in place of America/Chicago"));
    }

    private static Shop exported(Shop shop) {
        return ShopFiles.read(ShopWorkbook.of(shop), "s", Hints.NONE).value();
    }
}
