package dev.replan.files;

import static dev.replan.files.SampleSheets.AT_SIX;
import static dev.replan.files.SampleSheets.answered;
import static dev.replan.files.SampleSheets.read;
import static dev.replan.files.SampleSheets.routes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.replan.files.sheet.Hints;
import dev.replan.model.json.Json;
import dev.replan.model.shop.Operation;
import dev.replan.model.shop.Shop;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The headings are those of frePPLe's own examples. The rows are made up. */
class FrePPLeTest {
    private final Map<String, String> sheets = new LinkedHashMap<>(Map.of(
            "sales order", "Name,Item,Location,Due,Status,Quantity\nS1,stool,plant,2027-03-01 12:00,open,10",
            "operation",
                    "Name,Type,Item,Location,Duration Per Unit,Effective End\nBuild,time_per,stool,plant,300,\nTurn,time_per,leg,plant,60,\nCut,time_per,seat,plant,120,",
            "operation material", "Operation,Item,Quantity\nBuild,leg,-3\nBuild,seat,-1\nCut,seat,2\nCut,plank,-1",
            "operation resource", "Operation,Resource,Quantity\nBuild,bench,1\nTurn,lathe,1\nCut,saw,1",
            "resource", "Name\nbench\nlathe\nsaw"));

    @Test
    void upstreamStepsMakeWhatTheirQuantitiesAskFor() {
        sheets.put("item supplier", "Item,Supplier,Lead Time\nplank,mill,2 d");
        sheets.put("buffer", "Item,Location,Onhand\nplank,plant,4");
        Shop shop = shop(AT_SIX);

        assertThat(routes(shop)).isEqualTo("S1: lathe 30, saw 10, bench 50");
        assertThat(shop.products().get(0).operations())
                .extracting(Operation::after)
                .containsExactly(List.of(), List.of(), List.of("Turn", "Cut"));
        assertThat(shop.products().get(0).operations().get(1).consumes().get(0).perUnit())
                .isEqualByComparingTo("0.5");
        assertThat(shop.materials())
                .singleElement()
                .matches(plank ->
                        plank.stock().intValue() == 4 && plank.leadTime().toDays() == 2);
    }

    @Test
    void furtherLoadsBecomeNeedsAndEfficiencyStretchesEachMachinesTime() {
        sheets.put(
                "operation resource",
                "Operation,Resource,Skill,Quantity\nBuild,benches,,1\nBuild,staff,glue,1\nTurn,crew,,3");
        sheets.put(
                "resource",
                "Name,Owner,Maximum,Efficiency %\nbenches,,,\nold,benches,1,50\nnew,benches,1,\nstaff,,,\nann,staff,1,\nbo,staff,1,\ncrew,,5,");
        sheets.put("resource skill", "Resource,Skill\nbo,glue");
        Shop shop = shop(AT_SIX);

        assertThat(routes(shop)).isEqualTo("S1: no resource 30, no resource 10, old 100/new 50");
        assertThat(shop.resources())
                .extracting(each -> each.id() + " " + each.capacity() + each.skills())
                .containsExactly("crew 5[]", "bo 1[staff for glue]");
        assertThat(shop.products()
                        .get(0)
                        .operations()
                        .get(0)
                        .options()
                        .get(0)
                        .needs()
                        .get(0)
                        .amount())
                .isEqualByComparingTo("3");
    }

    @Test
    void bucketsCountByTheirPrioritiesAndDates() {
        sheets.put("location", "Name,Available\nplant,hours");
        sheets.put("calendar bucket", """
                Calendar,Start Date,End Date,Value,Priority,Saturday,Sunday,Start Time,End Time
                hours,2001-01-01,2030-12-31,1,10,False,False,08:00:00,16:59:59
                hours,2001-01-01,2030-12-31,0,9,True,True,12:00:00,12:59:59
                hours,2027-01-06,2027-01-07,0,8,True,True,,
                hours,2027-01-09,2027-01-10,1,8,True,True,06:00:00,09:59:59""");
        JsonNode calendar = Json.tree(shop(AT_SIX)).at("/calendars/0");

        assertThat(calendar.get("weekly"))
                .extracting(shift -> shift.get("days").size() + " "
                        + shift.get("from").asText() + " " + shift.get("to").asText())
                .containsExactly("5 08:00 12:00", "5 13:00 17:00");
        assertThat(calendar.get("closed").findValuesAsText("from"))
                .containsExactly("2027-01-06T08:00:00Z", "2027-01-06T13:00:00Z");
        assertThat(calendar.get("extra").findValuesAsText("until")).containsExactly("2027-01-09T10:00:00Z");
    }

    @Test
    void theParameterGivesTheUnitOfBareNumbers() {
        sheets.put("operation", "Name,Type,Item,Duration\nBuild,fixed_time,stool,1.5");
        sheets.put("operation material", "Operation,Item,Quantity");
        sheets.put("parameter", "Name,Value\nexcel_duration_in_days,true");

        assertThat(routes(shop(AT_SIX))).isEqualTo("S1: bench 2160");
    }

    @Test
    void manufacturingOrdersWaitForEachOthersOutput() {
        sheets.remove("sales order");
        sheets.put(
                "manufacturing order",
                "Reference,Operation,Quantity,Status\nM1,Build,10,confirmed\nM2,Turn,30,confirmed");
        Shop shop = shop(AT_SIX);

        assertThat(routes(shop)).isEqualTo("M1: bench 50; M2: lathe 30");
        assertThat(Json.tree(shop.products()).findValuesAsText("material"))
                .containsExactlyInAnyOrder("leg", "stool", "leg");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', textBlock = """
            maximum-calendars   ¦ resource  ¦ Name,Maximum Calendar~bench,crew~lathe,~saw,
            capacity-by-period  ¦ resource  ¦ Name,Type~bench,buckets_day~lathe,~saw,
            setup-matrices      ¦ resource  ¦ Name,Setup Matrix~bench,colours~lathe,~saw,
            stock-of-made-items ¦ buffer    ¦ Item,Onhand~leg,5
            effective-dates     ¦ operation ¦ Name,Type,Item,Duration,Effective End~Build,fixed_time,stool,60,2027-02-01
            alternates          ¦ operation ¦ Name,Type,Item,Duration~Build,fixed_time,stool,60~Glue,fixed_time,stool,60
            lot-sizes           ¦ operation ¦ Name,Type,Item,Duration,Size Maximum~Build,fixed_time,stool,60,4
            """)
    void whatCannotBePlannedIsRefusedByNameUntilItIsLeftOut(String feature, String sheet, String rows) {
        sheets.put(sheet, rows.replace('~', '\n'));

        assertThatThrownBy(() -> shop(AT_SIX))
                .hasMessageContainingAll("sheet \"" + sheet + ".csv\", row ", "leave-out:" + feature + "=yes");
        assertThat(shop(answered("leave-out:" + feature + "=yes")).orders()).hasSize(1);
    }

    private Shop shop(Hints hints) {
        return read(
                        hints,
                        sheets.entrySet().stream()
                                .flatMap(sheet -> Stream.of(sheet.getKey() + ".csv", sheet.getValue()))
                                .toArray(String[]::new))
                .value();
    }
}
