package dev.replan.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.replan.model.json.Json;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The files for Prometheus and Grafana, with a real Prometheus. */
class MonitoringIT {
    private static final Path DEPLOY = RunningReplan.HOME.resolve("deploy");

    @BeforeAll
    static void needPrometheus() throws InterruptedException {
        Program.need("promtool", "--version");
    }

    private static String promtool(String... arguments) throws IOException, InterruptedException {
        return Program.outputOf(new ProcessBuilder(Stream.concat(Stream.of("promtool"), Arrays.stream(arguments))
                        .toList())
                .directory(DEPLOY.resolve("prometheus").toFile()));
    }

    /** The values of all series in the answer. */
    private static List<String> ask(int port, String query) {
        HttpRequest request = HttpRequest.newBuilder(URI.create(
                        "http://127.0.0.1:" + port + "/api/v1/query?query=" + URLEncoder.encode(query, UTF_8)))
                .build();
        return Json.parse(Mes.HTTP
                        .sendAsync(request, HttpResponse.BodyHandlers.ofByteArray())
                        .join()
                        .body())
                .at("/data/result")
                .valueStream()
                .map(series -> series.at("/value/1").asText())
                .toList();
    }

    @Test
    void everyAlertFiresWhenItShouldAndOnlyThen() throws Exception {
        assertThat(promtool("test", "rules", "alerts-test.yml")).contains("SUCCESS");
        assertThat(promtool("check", "config", "--syntax-only", "local.yml", "compose.yml"))
                .doesNotContain("FAILED");
        assertThat(Documents.read(DEPLOY.resolve("prometheus/alerts-test.yml")).findValuesAsText("alertname"))
                .containsAll(
                        Documents.read(DEPLOY.resolve("prometheus/alerts.yml")).findValuesAsText("alert"));
    }

    @Test
    @Tag("slow")
    void everyMetricHasAPanelEveryPanelDataAndEveryAlertItsMetrics(@TempDir Path folder) throws Exception {
        RunningReplan replan = RunningReplan.get();
        String settings = Files.readString(DEPLOY.resolve("prometheus/local.yml"))
                .replace("scrape_interval: 5s", "scrape_interval: 1s");
        for (Map.Entry<String, Integer> usual : RunningReplan.USUAL_PORTS.entrySet()) {
            settings = settings.replace(":" + usual.getValue() + '"', ":" + replan.ports.get(usual.getKey()) + '"');
        }
        List<String> queries = new ArrayList<>();
        for (String dashboard : List.of("solver", "pipeline", "deliveries")) {
            Documents.read(DEPLOY.resolve("grafana/dashboards/" + dashboard + ".json"))
                    .findValuesAsText("expr")
                    .forEach(query -> queries.add(query.replace("$__rate_interval", "1m")));
        }
        String panels = String.join(" ", queries);
        Pattern.compile("replan_\\w+")
                .matcher(Files.readString(DEPLOY.resolve("prometheus/alerts.yml")))
                .results()
                .forEach(name -> queries.add(name.group()));
        int port = RunningReplan.freePorts(1).get(0);
        Process prometheus = new ProcessBuilder(
                        "prometheus",
                        "--config.file="
                                + Files.writeString(
                                        folder.resolve("prometheus.yml"), settings.replace("[alerts.yml]", "[]")),
                        "--storage.tsdb.path=" + folder.resolve("data"),
                        "--web.listen-address=127.0.0.1:" + port)
                .redirectErrorStream(true)
                .redirectOutput(Path.of("target", "prometheus.log").toFile())
                .start();
        try (Mes mes = new Mes("watched")) {
            mes.configure(mes.exampleShop());
            await().atMost(RunningReplan.TIMEOUT)
                    .ignoreExceptions()
                    .until(() -> ask(port, "sum(up)").equals(List.of("4")));
            mes.send(
                    "late",
                    "order.placed",
                    "'id': 'L', 'due': '2027-01-04T06:05:00', 'operations': [{'id': 1, 'machine': 'saw', 'duration': 600}]");
            mes.sendAt(
                    "2027-01-04T06:00:00",
                    "start",
                    "operation.started",
                    "'order': 'L', 'operation': 1, 'machine': 'saw'");
            mes.sendAt("2027-01-04T06:10:00", "end", "operation.completed", "'order': 'L', 'operation': 1");
            mes.send("down", "machine.down", "'machine': 'saw'");
            mes.get("/plan");

            await().atMost(Duration.ofMinutes(1))
                    .pollInterval(Duration.ofSeconds(1))
                    .untilAsserted(() -> assertThat(queries)
                            .hasSizeGreaterThan(20)
                            .allSatisfy(query -> assertThat(ask(port, query))
                                    .as(query)
                                    .isNotEmpty()
                                    .doesNotContain("NaN")));
            assertThat(panels)
                    .contains(RunningReplan.USUAL_PORTS.keySet().stream()
                            .flatMap(service -> mes.lines(service, "/q/metrics"))
                            .filter(line -> line.startsWith("# TYPE replan_"))
                            .map(line -> line.split(" ", -1)[2].replaceFirst("_max$", ""))
                            .toList());
        } finally {
            prometheus.destroy();
            prometheus.waitFor();
        }
    }
}
