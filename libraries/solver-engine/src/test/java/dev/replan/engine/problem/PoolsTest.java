package dev.replan.engine.problem;

import static org.assertj.core.api.Assertions.assertThat;

import dev.replan.engine.construct.CompiledShop;
import dev.replan.model.shop.Amounts;
import dev.replan.model.shop.Shop;
import dev.replan.model.testing.Fixtures;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class PoolsTest {
    @Test
    void equalShiftsAreOnePoolOfOneShiftsSize() {
        Pools pools = withOperators(2, 2);

        assertThat(pools.capacity).containsExactly(2 * Amounts.ONE);
        assertThat(pools.anyIsShort()).isTrue();
        assertThat(pools.areUneven).isFalse();
    }

    @Test
    void aThinShiftMakesThemUneven() {
        assertThat(withOperators(4, 1).areUneven).isTrue();
    }

    @Test
    void morePeopleThanMachinesAreLeftOutWhateverTheirShifts() {
        Pools pools = withOperators(9, 4);

        assertThat(pools.anyIsShort()).isFalse();
        assertThat(pools.areUneven).isFalse();
    }

    /** Four machines each need an operator. */
    private static Pools withOperators(int early, int late) {
        String days = "'days': ['MON', 'TUE', 'WED', 'THU', 'FRI', 'SAT', 'SUN']";
        Shop shop = Fixtures.shop("""
                'calendars': [{'id': 'early', 'weekly': [{%1$s, 'from': '00:00', 'to': '12:00'}]},
                              {'id': 'late', 'weekly': [{%1$s, 'from': '12:00', 'to': '24:00'}]}],
                'resources': [{'id': 'e', 'skills': ['run'], 'capacity': %2$d, 'calendar': 'early'},
                              {'id': 'l', 'skills': ['run'], 'capacity': %3$d, 'calendar': 'late'}],
                'machines': [{'id': 1, 'group': 'g'}, {'id': 2, 'group': 'g'}, {'id': 3, 'group': 'g'}, {'id': 4, 'group': 'g'}],
                'orders': [{'id': 'A', 'operations': [{'id': 1, 'machine': 'g', 'duration': 60, 'needs': [{'resource': 'run'}]}]}]""".formatted(days, early, late));
        return new Pools(CompiledShop.of(shop, shop.now()).problem(), (int)
                Duration.ofDays(7).toSeconds());
    }
}
