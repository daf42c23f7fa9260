package dev.replan.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.replan.model.json.Json;
import dev.replan.model.plan.Plan;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.util.Collection;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LifecycleIT {
    private final RunningReplan replan = RunningReplan.get();

    private String refusedStart(Path folder) throws Exception {
        Process second = replan.up(folder).start();
        String output = new String(second.getInputStream().readAllBytes(), UTF_8);
        assertThat(second.waitFor()).as(output).isEqualTo(1);
        return output;
    }

    /** An orphan that has exited may stay a zombie, which has no command any more. */
    private static boolean isRunning(ProcessHandle process) {
        return process.isAlive() && process.info().command().isPresent();
    }

    @Test
    void aSecondStartNamesWhatIsTakenAndHarmsNothing(@TempDir Path otherFolder) throws Exception {
        assertThat(refusedStart(replan.data)).contains("Another replan up is using");
        assertThat(refusedStart(otherFolder))
                .contains("Port " + replan.ports.get("gantt") + ", for gantt-service, is taken", "--gantt-port");
        assertThat(replan.processes().values()).allMatch(LifecycleIT::isRunning);
    }

    @Test
    void theDatabaseIsDurable() throws Exception {
        assumeTrue(replan.usesOwnServers());
        Matcher url = Pattern.compile("jdbc:\\S+").matcher(replan.output());
        assertThat(url.find()).isTrue();

        try (Connection connection = DriverManager.getConnection(url.group(), "postgres", "");
                ResultSet settings = connection
                        .createStatement()
                        .executeQuery("select current_setting('fsync') || current_setting('synchronous_commit')")) {
            assertThat(settings.next()).isTrue();
            assertThat(settings.getString(1)).isEqualTo("onon");
        }
    }

    @Test
    void aSolverThatDiesIsRestartedAndItsSearchAskedForAgain() throws IOException {
        try (Mes mes = new Mes("orphan")) {
            mes.configure(mes.exampleShop());
            replan.processes().get("solver-service").destroyForcibly();

            mes.send("down", "machine.down", "'machine': 'saw'");

            assertThat(mes.finalPlan("down").revision()).isEqualTo(2);
            assertThat(replan.output()).contains("solver-service stopped; restarting it");
            await().atMost(RunningReplan.PATIENCE)
                    .ignoreExceptions()
                    .until(() ->
                            mes.call("solver", "GET", "/q/health/ready", "").statusCode() == 200);
        }
    }

    @Test
    void shopsOutliveAStopAndAKillAndNothingIsLeftRunning() throws IOException {
        Plan before;
        try (Mes mes = new Mes("durable")) {
            before = mes.configure(mes.exampleShop());
        }
        Collection<ProcessHandle> stopped = replan.processes().values();
        assertThat(replan.stop()).isZero();
        assertThat(stopped).hasSizeGreaterThanOrEqualTo(4).noneMatch(LifecycleIT::isRunning);

        try (Mes mes = new Mes("durable")) {
            assertThat(mes.get("/plan")).isEqualTo(Json.tree(before));
            mes.send("held", "order.held", "'id': 'A-100'");
            assertThat(mes.plan(Plan.Stage.REPAIRED, "held").version()).isEqualTo(before.version() + 1);
        }
        Collection<ProcessHandle> orphans = replan.processes().values();
        replan.kill();

        try (Mes mes = new Mes("durable")) {
            assertThat(orphans).noneMatch(LifecycleIT::isRunning);
            mes.send("held", "order.held", "'id': 'A-101'");
            mes.send("released", "order.released", "'id': 'A-100'");
            assertThat(mes.finalPlan("released"))
                    .extracting(Plan::revision, Plan::unscheduled)
                    .containsExactly(3L, List.of());
        }
    }
}
