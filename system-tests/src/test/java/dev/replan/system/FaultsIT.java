package dev.replan.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class FaultsIT {
    @Test
    void oneRoundOfEveryFaultLosesNothing() throws Exception {
        assertThat(Program.outputOf(
                        RunningReplan.command(List.of("bench", "faults", "--rounds", "1", "--long-outage", "0"))))
                .contains("12 faults", "Two solvers finished", "Nothing was lost");
    }
}
