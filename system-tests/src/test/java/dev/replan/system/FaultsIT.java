package dev.replan.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class FaultsIT {
    @Test
    void anAbsentServiceAReplayACrashOfEverythingAndASlowDatabaseLoseNothing() throws Exception {
        assertThat(Program.outputOf(RunningReplan.command(List.of(
                        "bench",
                        "faults",
                        "--rounds",
                        "1",
                        "--only",
                        "knowledge|replay|all|slow",
                        "--long-outage",
                        "0"))))
                .contains("4 faults", "Nothing was lost");
    }
}
