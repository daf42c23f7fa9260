package dev.replan.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.replan.events.message.Topics;
import dev.replan.model.json.Json;
import dev.replan.model.plan.Plan;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.util.Collection;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class LifecycleIT {
    private final RunningReplan replan = RunningReplan.get();

    private String refusedStart(Path folder) throws Exception {
        Program second = Program.run(replan.up(folder), "");
        assertThat(second.exitCode()).as(second.output()).isEqualTo(1);
        return second.output();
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
        replan.assumeOwnServers("it reads the embedded database's settings");
        try (Connection connection = replan.database();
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
            await().atMost(RunningReplan.TIMEOUT)
                    .ignoreExceptions()
                    .until(() ->
                            mes.call("solver", "GET", "/q/health/ready", "").statusCode() == 200);
        }
    }

    @Test
    void shopsOutliveAStopAndAKillAndNothingIsLeftRunning() throws Exception {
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

    @Test
    void aRestoredDatabaseCatchesUpAndRepeatsNoVersion(@TempDir Path backup) throws Exception {
        replan.assumeOwnServers("it restores the embedded database's folder");
        try (Mes mes = new Mes("restored")) {
            mes.configure(mes.exampleShop());
        }
        replan.stop();
        copyDatabase(replan.data, backup);

        Plan before;
        try (Mes mes = new Mes("restored")) {
            mes.send("held", "order.held", "'id': 'A-100'");
            before = mes.finalPlan("held");
        }
        replan.stop();
        copyDatabase(backup, replan.data);

        try (Mes mes = new Mes("restored")) {
            mes.rewind();
            mes.send("after", "order.held", "'id': 'A-102'");

            assertThat(mes.finalPlan("after").revision()).isEqualTo(3);
            assertThat(mes.plan(Plan.Stage.REPAIRED, "after").version()).isGreaterThan(before.version());
            assertThat(mes.heard(Topics.PLANS).stream()
                            .map(record -> new String(record.value(), UTF_8))
                            .distinct()
                            .map(text -> Json.parse(text.getBytes(UTF_8)).path("version")))
                    .hasSizeGreaterThan((int) before.version())
                    .doesNotHaveDuplicates();
            assertThat(replan.logs()).contains("The database is behind shop.plans; shop \"restored\"");
        }
    }

    private static void copyDatabase(Path from, Path to) throws IOException, InterruptedException {
        Program.outputOf(new ProcessBuilder("rm", "-rf", to.resolve("postgres").toString()));
        Program.outputOf(
                new ProcessBuilder("cp", "-Rp", from.resolve("postgres").toString(), to.toString()));
    }
}
