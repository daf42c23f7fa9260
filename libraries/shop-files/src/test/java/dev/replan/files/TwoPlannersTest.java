package dev.replan.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.replan.events.envelope.Event;
import dev.replan.events.envelope.EventType;
import dev.replan.model.shop.InputProblem;
import dev.replan.model.shop.InvalidInputException;
import dev.replan.model.shop.Machine;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Edits that were made from the same reading of a shop, and their undoing. */
class TwoPlannersTest {
    private static final String SAW = "'base': {'machines': [{'id': 'saw'}]}, 'machines': [{'id': 'saw', %s}]";

    private final LiveShop shop = new LiveShop("""
            'calendars': [{'id': 'day', 'closed': [{'from': '2027-02-01', 'until': '2027-02-02'}]}], 'machines': [{'id': 'saw'}, {'id': 'mill'}],
            'materials': [{'id': 'bar', 'stock': 50}],
            'products': [{'id': 'p', 'operations': [{'id': 10, 'machine': 'saw', 'perUnit': 60, 'consumes': [{'material': 'bar', 'perUnit': 2}]}, {'id': 20, 'machine': 'mill', 'perUnit': 60}]}],
            'orders': [{'id': 'A', 'product': 'p', 'quantity': 10}]""");

    @Test
    void theLaterWriterOfOneFieldIsShownTheOthersValueAndDecides() {
        shop.edit("shop.configured", SAW.formatted("'pricePerHour': 10"));
        String later = SAW.formatted("'pricePerHour': 20, 'group': 'saws'");

        InputProblem conflict = refusalOf(later);
        assertThat(conflict.code()).isEqualTo(InputProblem.Code.CONFLICT);
        assertThat(conflict.path()).containsExactly("machines", "saw", "pricePerHour");
        assertThat(conflict.values()).hasToString("{\"theirs\":10,\"yours\":20}");

        shop.edit("shop.configured", later + ", 'onConflict': 'keep'");
        assertThat(shop.shop().machines().get(0))
                .extracting(Machine::pricePerHour, Machine::group)
                .containsExactly(10.0, "saws");
        shop.edit("shop.configured", later + ", 'onConflict': 'overwrite'");
        assertThat(shop.shop().machines().get(0).pricePerHour()).isEqualTo(20);
    }

    @Test
    void aHolidayThatBothMoveIsAConflict() {
        String moved =
                "'base': {'calendars': [{'id': 'day', 'closed': [{'from': '2027-02-01', 'until': '2027-02-02'}]}]}, 'calendars': [{'id': 'day', 'closed': [{'from': '%s', 'until': '2027-02-09'}]}]";
        shop.edit("shop.configured", moved.formatted("2027-02-08"));

        assertThat(refusalOf(moved.formatted("2027-02-07")).cause())
                .isEqualTo("someone else has moved or removed it meanwhile");
    }

    @Test
    void aRemovedMachineStaysRemoved() {
        shop.send(new Event("page", "removal", EventType.MACHINE_REMOVED, "test", null, LiveShop.json("'id': 'saw'")));

        assertThat(refusalOf(SAW.formatted("'group': 'saws'")).code()).isEqualTo(InputProblem.Code.REMOVED);
        shop.put("'machines': [{'id': 'saw'}]");

        assertThat(shop.shop().machine("saw")).isEmpty();
    }

    @Test
    void holidaysKeepTheirDaysInAnotherZone() {
        Event edit = shop.edit("shop.configured", "'timeZone': 'Asia/Tokyo'");
        assertThat(shop.shop().calendars().get(0).closed().get(0).from()).isEqualTo("2027-01-31T15:00:00Z");

        shop.undo(edit);

        assertThat(shop.shop().calendars().get(0).closed().get(0).from()).isEqualTo("2027-02-01T00:00:00Z");
    }

    @Test
    void undoingACountKeepsWhatTheFloorHasTakenSince() {
        Event count = shop.edit("material.counted", "'material': 'bar', 'stock': 500");
        shop.send("01:00", "operation.started", "'order': 'A', 'operation': 10, 'machine': 'saw'");

        shop.undo(count);

        assertThat(shop.shop().materials().get(0).stock()).isEqualByComparingTo("30");
    }

    @Test
    void undoingAQuantityKeepsTheGoodQuantityOfACompletedStep() {
        shop.send("01:00", "operation.completed", "'order': 'A', 'operation': 10, 'quantityDone': 6");
        String before = shop.facts();

        shop.undo(shop.edit("order.changed", "'id': 'A', 'quantity': 20"));

        assertThat(shop.facts()).isEqualTo(before);
    }

    @Test
    void undoingARemovalLetsTheAbortedWorkRunAgain() {
        shop.send("01:00", "operation.started", "'order': 'A', 'operation': 10, 'machine': 'saw'");
        String before = shop.facts();

        shop.undo(shop.edit("machine.removed", "'id': 'saw'"));

        assertThat(shop.facts()).isEqualTo(before);
    }

    @Test
    void anUndoCanBeUndone() {
        Event edit = shop.edit("order.changed", "'id': 'A', 'weight': 5");
        shop.undo(shop.undo(edit));
        assertThat(shop.order("A").weight()).isEqualTo(5);

        shop.undo(edit);

        assertThat(shop.order("A").weight()).isEqualTo(1);
    }

    @Test
    void aBegunOrderIsSaidToKeepItsRoutingAndCanAdoptTheNewOne() {
        shop.send("01:00", "operation.started", "'order': 'A', 'operation': 10, 'machine': 'saw'");

        shop.edit(
                "shop.configured",
                "'products': [{'id': 'p', 'operations': [{'id': 10, 'machine': 'saw'}, {'id': 30, 'machine': 'mill'}]}]");
        assertThat(shop.last.notes()).singleElement().asString().contains("keep the routing that they had: A");
        shop.edit("order.changed", "'id': 'A', 'operations': null");

        assertThat(shop.steps("A")).containsExactly("10", "30");
    }

    @Test
    void onlyItsOwnShopYieldsToASourceThatAsksForThat() {
        assertThatThrownBy(() -> shop.send(null, "shop.deleted", "'ifConfiguredOnlyBy': 'mes'"))
                .hasMessageContaining("others than mes");
        shop.put("'ifConfiguredOnlyBy': 'file'");
        shop.send(null, "shop.configured", "'machines': [{'id': 'new'}]");

        assertThatThrownBy(() -> shop.put("'ifConfiguredOnlyBy': 'file'")).hasMessageContaining("others than file");
    }

    private InputProblem refusalOf(String data) {
        List<InputProblem> problems = catchThrowableOfType(
                        InvalidInputException.class, () -> shop.edit("shop.configured", data))
                .details();
        assertThat(problems).hasSize(1);
        return problems.get(0);
    }
}
