package dev.replan.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The container files, as far as they can be tested without a container engine. */
class DeploymentIT {
    private static final Path DEPLOY = RunningReplan.HOME.resolve("deploy");

    private static JsonNode kubernetes(String file, String kind) throws IOException {
        return Documents.readAll(DEPLOY.resolve("kubernetes/" + file + ".yaml")).stream()
                .filter(document -> document.path("kind").asText().equals(kind))
                .findFirst()
                .orElseThrow();
    }

    private static JsonNode composed(String service) throws IOException {
        return Documents.read(DEPLOY.resolve("compose.yaml")).path("services").path(service);
    }

    private static JsonNode container(String service) throws IOException {
        return kubernetes(service + "-service", "Deployment").at("/spec/template/spec/containers/0");
    }

    /** Those of both deployments. */
    private static Set<String> variables(String service) throws IOException {
        Set<String> names = new TreeSet<>(container(service)
                .path("env")
                .valueStream()
                .map(entry -> entry.path("name").asText())
                .toList());
        composed(service + "-service").path("environment").fieldNames().forEachRemaining(names::add);
        kubernetes("settings", "ConfigMap").path("data").fieldNames().forEachRemaining(names::add);
        return names;
    }

    @ParameterizedTest
    @ValueSource(strings = {"gantt", "instance", "knowledge", "solver"})
    void portsAndPathsMatchTheService(String service) throws IOException {
        String module = service + "-service";
        int port = RunningReplan.USUAL_PORTS.get(service);
        JsonNode composed = composed(module);
        JsonNode container = container(service);

        assertThat(RunningReplan.HOME.resolve(module + "/src/main/resources/application.properties"))
                .content()
                .contains("${replan.port:" + port + "}");
        assertThat(composed.at("/ports/0").asText() + composed.at("/expose/0").asText())
                .endsWith(String.valueOf(port));
        assertThat(composed.at("/build/args/SERVICE").asText()).isEqualTo(module);
        assertThat(composed.at("/environment/REPLAN_USERS").asText())
                .isEqualTo("/run/secrets/" + composed.at("/secrets/0").asText());
        assertThat(composed("kafka")
                        .at("/environment/KAFKA_ADVERTISED_LISTENERS")
                        .asText())
                .contains("://" + composed.at("/environment/REPLAN_KAFKA").asText());
        assertThat(DEPLOY.resolve("prometheus/compose.yml")).content().containsPattern(module + ".*" + port);
        assertThat(container.at("/ports/0/containerPort").asInt()).isEqualTo(port);
        assertThat(kubernetes(module, "Service").at("/spec/ports/0/port").asInt())
                .isEqualTo(port);
        assertThat(kubernetes(module, "Service").at("/spec/selector"))
                .isEqualTo(kubernetes(module, "Deployment").at("/spec/template/metadata/labels"));
        assertThat(kubernetes("settings", "ConfigMap").at("/data/REPLAN_USERS").asText())
                .startsWith(container.at("/volumeMounts/0/mountPath").asText() + "/");
    }

    @Test
    void everyFileThatIsNamedExistsAndNoImageRunsAsRoot() throws IOException {
        for (String name : List.of("Dockerfile", "Dockerfile.cli")) {
            List<String> lines = Files.readAllLines(DEPLOY.resolve(name));
            assertThat(lines)
                    .filteredOn(line -> line.startsWith("COPY "))
                    .isNotEmpty()
                    .allSatisfy(line -> assertThat(RunningReplan.HOME.resolve(
                                    line.split(" ", -1)[1].replace("${SERVICE}", "solver-service")))
                            .exists());
        }
        assertThat(List.of("Dockerfile", "Dockerfile.cli", "Dockerfile.native"))
                .allSatisfy(name -> assertThat(DEPLOY.resolve(name)).content().contains("\nUSER 10001"));
        assertThat(Pattern.compile("- \\./([^:]+)")
                        .matcher(Files.readString(DEPLOY.resolve("compose.yaml")))
                        .results())
                .hasSize(4)
                .allSatisfy(mount -> assertThat(DEPLOY.resolve(mount.group(1))).exists());
        for (JsonNode resource :
                Documents.read(DEPLOY.resolve("kubernetes/kustomization.yaml")).path("resources")) {
            assertThat(Documents.readAll(DEPLOY.resolve("kubernetes").resolve(resource.asText())))
                    .allMatch(document -> document.has("apiVersion"));
        }
        assertThat(Documents.read(DEPLOY.resolve("grafana/provisioning/datasources/prometheus.yml"))
                        .findValuesAsText("uid"))
                .containsExactly("prometheus");
    }

    @Test
    void whatAnImageCopiesIsNamedInTheBuildContextAndItsTemporaryFolderMayHoldLibraries() throws IOException {
        List<String> context = Files.readAllLines(RunningReplan.HOME.resolve(".dockerignore"));
        for (String service : RunningReplan.USUAL_PORTS.keySet()) {
            for (String name : List.of("Dockerfile", "Dockerfile.cli", "Dockerfile.native")) {
                assertThat(context)
                        .containsAll(Files.readAllLines(DEPLOY.resolve(name)).stream()
                                .filter(line -> line.startsWith("COPY "))
                                .map(line -> "!" + line.split(" ", -1)[1].replace("${SERVICE}", service + "-service"))
                                .toList());
            }
            assertThat(composed(service + "-service").at("/tmpfs/0").asText()).isEqualTo("/tmp:exec");
        }
    }

    /** With this machine's addresses and files in place of the containers', and on loopback. */
    @Test
    @Tag("slow")
    void theServicesStartWithThoseSettingsPassTheirProbesAndStopCleanly(@TempDir Path folder) throws Exception {
        RunningReplan replan = RunningReplan.get();
        replan.assumeOwnServers("it logs in to the embedded database with any password");
        String users = folder.resolve("users.json").toString();
        Program.run(
                RunningReplan.command(List.of("user", "--file", users, "prometheus", "viewer")), "only-for-this-test");
        Map<String, String> values = Map.of(
                "REPLAN_KAFKA",
                replan.kafka(),
                "REPLAN_KAFKA_CONFIG",
                Files.createFile(folder.resolve("kafka.properties")).toString(),
                "REPLAN_USERS",
                users,
                "REPLAN_DATABASE_URL",
                replan.databaseUrl(),
                "REPLAN_DATABASE_USER",
                "postgres",
                "REPLAN_DATABASE_PASSWORD",
                "only-${for}-this-test",
                "REPLAN_INSTANCE_SERVICE",
                replan.address("instance", "").toString(),
                "REPLAN_REPLICA",
                "deployed");
        List<String> services = List.copyOf(RunningReplan.USUAL_PORTS.keySet());
        List<Integer> ports = RunningReplan.freePorts(services.size());
        List<Process> started = new ArrayList<>();
        try {
            for (int i = 0; i < services.size(); i++) {
                Map<String, String> environment = new HashMap<>(values);
                assertThat(values.keySet()).containsAll(variables(services.get(i)));
                environment.keySet().retainAll(variables(services.get(i)));
                environment.put("REPLAN_PORT", ports.get(i).toString());
                started.add(RunningReplan.service(services.get(i), environment)
                        .redirectErrorStream(true)
                        .redirectOutput(log(services.get(i)).toFile())
                        .start());
            }
            for (int i = 0; i < services.size(); i++) {
                assertProbesPass(services.get(i), ports.get(i));
            }
        } finally {
            started.forEach(Process::destroy);
            started.forEach(process -> process.onExit().join());
        }
        assertThat(services)
                .allSatisfy(service -> assertThat(log(service))
                        .content()
                        .contains("stopped in")
                        .doesNotContain("ERROR", "this-test"));
    }

    private static Path log(String service) {
        return Path.of("target", "deployed-" + service + ".log");
    }

    private static void assertProbesPass(String service, int port) throws IOException {
        for (String probe : List.of("startupProbe", "readinessProbe", "livenessProbe")) {
            String path = container(service).path(probe).at("/httpGet/path").asText();
            await().atMost(RunningReplan.TIMEOUT)
                    .ignoreExceptions()
                    .until(() -> get(port, path, "").statusCode() == 200);
        }
        assertThat(get(port, "/q/metrics", "prometheus:wrong")
                        .headers()
                        .firstValue("WWW-Authenticate")
                        .orElseThrow())
                .startsWith("Basic");
        String scaledBy = kubernetes("solver-service", "HorizontalPodAutoscaler")
                .at("/spec/metrics/0/pods/metric/name")
                .asText();
        assertThat(get(port, "/q/metrics", "prometheus:only-for-this-test").body())
                .contains(service.equals("solver") ? "\n" + scaledBy + " " : "jvm_");
    }

    private static HttpResponse<String> get(int port, String path, String login) {
        HttpRequest request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
                .header("Authorization", "Basic " + Base64.getEncoder().encodeToString(login.getBytes(UTF_8)))
                .build();
        return Mes.HTTP.sendAsync(request, HttpResponse.BodyHandlers.ofString()).join();
    }
}
