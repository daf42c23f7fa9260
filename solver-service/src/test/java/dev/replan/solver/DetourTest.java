package dev.replan.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.junit.jupiter.api.Test;

class DetourTest {
    private final Detour<String> detour = new Detour<>();

    private static Instant at(int second) {
        return Instant.ofEpochSecond(second);
    }

    @Test
    void aStreamOfRequestsDoesNotPutOffTheUnseededSearch() {
        detour.hold("a", "first", 0, at(0));
        detour.hold("a", "second", 0, at(1));

        assertThat(detour.takeOverdue(at(1))).isEmpty();
        assertThat(detour.takeOverdue(at(2))).containsExactly("second");
        assertThat(detour.takeOverdue(at(9))).isEmpty();
    }

    @Test
    void aServiceThatAnswersAndALargeShopGetMoreTime() {
        detour.hold("a", "answered", 0, at(0));
        detour.hold("b", "large", 10_000_000, at(0));
        detour.seededArrived("a", at(1));

        assertThat(detour.takeOverdue(at(2))).isEmpty();
        assertThat(detour.takeOverdue(at(3))).containsExactly("answered");
    }
}
