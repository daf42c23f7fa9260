package dev.replan.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.replan.model.json.Json;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.chrome.ChromeDriver;

/** A stack of its own, run from the archive, with users, OIDC, tracing, and Kafka over SASL and TLS. */
@Tag("slow")
class SecuredIT {
    private static final String ARCHIVE_FOLDER = "Plant #1 (50%+)";
    private static final String PASSWORD = "pässword of this test";
    private static final String DOWN =
            "{\"id\": \"%s\", \"type\": \"machine.down\", \"authid\": \"someone-else\", \"data\": {\"machine\": \"saw\"}}";
    private static final HttpClient HTTP = Mes.HTTP;

    @TempDir
    static Path folder;

    private static Provider provider;
    private static RunningReplan replan;

    @BeforeAll
    static void start() throws Exception {
        provider = new Provider();
        String users = folder.resolve("users.json").toString();
        for (String user : List.of("admin admin", "planner planner:a", "viewer viewer:a", "floor terminal:b")) {
            List<String> arguments = Stream.concat(
                            Stream.of("user", "--file", users), Arrays.stream(user.split(" ", -1)))
                    .toList();
            assertThat(Program.run(RunningReplan.command(arguments), PASSWORD + "\n")
                            .output())
                    .startsWith("Added");
        }
        Map<String, String> environment = new HashMap<>(new SecuredKafka(folder).environment());
        environment.putAll(Map.of(
                "REPLAN_USERS",
                users,
                "REPLAN_OIDC_ISSUER",
                provider.address(),
                "REPLAN_OIDC_SECRET",
                Provider.SECRET,
                "REPLAN_REQUESTS_PER_SECOND",
                "25",
                "REPLAN_OTLP",
                provider.address()));
        replan = RunningReplan.another(unpackedArchive(), environment);
        String shop =
                "{\"policy\": {\"timeLimit\": 0.2}, \"machines\": [{\"id\": \"saw\"}], \"orders\": [{\"id\": 1, \"operations\": [{\"id\": 1, \"machine\": \"saw\", \"duration\": 9000}]}]}";
        for (String id : List.of("a", "b")) {
            assertThat(call(basic("admin"), "gantt", "PUT", "/shops/" + id, shop)
                            .statusCode())
                    .isEqualTo(202);
        }
        await().atMost(RunningReplan.TIMEOUT)
                .until(() -> json("admin", "gantt", "/boards").size() == 2
                        && !json("admin", "knowledge", "/cases").isEmpty());
    }

    @AfterAll
    static void stopAndFindNoSecretInTheLogs() throws IOException {
        replan.stop();
        provider.close();
        assertThat(replan.output() + replan.logs())
                .contains("is seeded")
                .doesNotContain("of-this-test", "of this test", basic("admin").substring(6), "pbkdf2", "eyJ");
    }

    private static Path unpackedArchive() throws IOException, InterruptedException {
        Path home = Files.createDirectory(folder.resolve(ARCHIVE_FOLDER));
        try (Stream<Path> built = Files.list(RunningReplan.HOME.resolve("deploy/target"))) {
            Path archive = built.filter(file -> file.toString().endsWith(".tar.gz"))
                    .max(Comparator.comparingLong(file -> file.toFile().lastModified()))
                    .orElseThrow();
            Program.outputOf(new ProcessBuilder(
                    "tar", "-xzf", archive.toString(), "--strip-components=1", "-C", home.toString()));
        }
        return home;
    }

    private static String basic(String user) {
        return "Basic " + Base64.getEncoder().encodeToString((user + ":" + PASSWORD).getBytes(UTF_8));
    }

    private static HttpRequest.Builder request(String service, String path) {
        return HttpRequest.newBuilder(replan.address(service, path)).timeout(RunningReplan.TIMEOUT);
    }

    private static HttpResponse<String> call(
            String authorization, String service, String method, String path, String body) {
        return send(
                HTTP,
                request(service, path)
                        .header("Authorization", authorization)
                        .method(method, HttpRequest.BodyPublishers.ofString(body)));
    }

    private static HttpResponse<String> send(HttpClient client, HttpRequest.Builder request) {
        return client.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .join();
    }

    private static JsonNode json(String user, String service, String path) {
        return Json.parse(call(basic(user), service, "GET", path, "").body().getBytes(UTF_8));
    }

    @ParameterizedTest
    @ValueSource(strings = {"gantt", "instance", "knowledge", "solver"})
    void noRouteButHealthAnswersAStranger(String service) {
        List<String> routes = new ArrayList<>(List.of(
                "GET /",
                "GET /js/page.js",
                "GET /shops",
                "GET /q/metrics",
                "GET /q/openapi",
                "GET /q/health/../metrics"));
        json("viewer", service, "/q/openapi?format=json")
                .path("paths")
                .properties()
                .forEach(path -> path.getValue()
                        .fieldNames()
                        .forEachRemaining(method -> routes.add(method.toUpperCase(Locale.ROOT) + " "
                                + path.getKey().replaceAll("\\{\\w+}", "a"))));

        for (String route : routes) {
            String[] parts = route.split(" ", 2);
            HttpResponse<String> response =
                    send(HTTP, request(service, parts[1]).method(parts[0], HttpRequest.BodyPublishers.noBody()));
            assertThat(response.statusCode()).as(route).isEqualTo(service.equals("gantt") ? 302 : 401);
        }
        assertThat(send(HTTP, request(service, "/q/health/ready")).statusCode()).isEqualTo(200);
    }

    @ParameterizedTest
    @CsvSource({
        "viewer, gantt, GET, /, 200",
        "viewer, gantt, GET, /boards/a, 200",
        "viewer, gantt, GET, /shops/a/plan, 200",
        "viewer, gantt, GET, /boards/b, 403",
        "viewer, gantt, GET, /boards/b/files/plan.csv, 403",
        "viewer, gantt, GET, /shops/b, 403",
        "viewer, gantt, GET, /shops/a/../b/plan, 403",
        "viewer, instance, GET, /shops/%62/events, 403",
        "viewer, instance, POST, /shops/a/events, 403",
        "viewer, gantt, PUT, /shops/a, 403",
        "viewer, instance, POST, /shops/a/quotes, 403",
        "planner, instance, POST, /shops/a/quotes, 400",
        "planner, instance, POST, /shops/b/quotes, 403",
        "planner, gantt, POST, /shops/a/events, 403",
        "planner, knowledge, POST, /cases, 403",
        "planner, knowledge, DELETE, /cases?shop=a, 403",
        "admin, knowledge, DELETE, /cases?shop=c, 200",
        "admin, gantt, POST, /shops/c/events, 202",
        "viewer, gantt, GET, /shops/a/terminal, 200",
        "viewer, gantt, POST, /shops/a/terminal/reports, 403",
        "viewer, gantt, POST, /shops/a/edits, 403",
        "viewer, gantt, PUT, /shops/a/scenarios/s, 403",
        "floor, gantt, GET, /terminal.html, 200",
        "floor, gantt, GET, /shops/b/terminal/jobs?machine=saw, 200",
        "floor, gantt, GET, /shops/a/terminal, 403",
        "floor, gantt, GET, /shops/b/plan, 403",
        "floor, gantt, GET, /boards/b, 403",
        "floor, gantt, POST, /shops/b/events, 403",
        "floor, gantt, POST, /shops/b/edits, 403",
        "floor, instance, GET, /q/metrics, 403",
        "nobody, instance, GET, /shops, 401"
    })
    void rolesHoldShopByShop(String user, String service, String method, String path, int status) {
        HttpResponse<String> response = call(
                basic(user),
                service,
                method,
                path,
                method.startsWith("P") ? "{\"id\": 1, \"type\": \"shop.deleted\"}" : "");

        assertThat(response.statusCode()).as(response.body()).isEqualTo(status);
        assertThat(response.headers().firstValue("Content-Type").orElseThrow().startsWith("application/problem+json"))
                .isEqualTo(status >= 400);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
'type': 'machine.up', 'data': {'machine': 'saw'} | 200
'type': 'machine.up', 'time': '2020-01-01', 'data': {'machine': 'saw'} | 403
'type': 'machine.down', 'data': {'machine': 'saw', 'from': '2035-01-01'} | 403
'type': 'order.cancelled', 'data': {'id': 1} | 403
'type': 'event.withdrawn', 'data': {'id': 1, 'source': 'erp'} | 403
""")
    void aTerminalReportsOnlyWhatHasJustHappened(String event, int status) {
        assertThat(call(
                                basic("floor"),
                                "gantt",
                                "POST",
                                "/shops/b/terminal/reports",
                                "[{" + event.replace('\'', '"') + "}]")
                        .statusCode())
                .isEqualTo(status);
        assertThat(json("floor", "gantt", "/boards")).isEmpty();
        assertThat(json("floor", "instance", "/shops")).isEmpty();
        assertThat(json("floor", "knowledge", "/cases")).isEmpty();
    }

    @Test
    void listsAndNewsShowOnlyTheUsersShopsAndAChangeNamesItsUser() throws Exception {
        assertThat(json("viewer", "gantt", "/shops").findValuesAsText("id")).containsExactly("a");
        assertThat(json("viewer", "gantt", "/boards").findValuesAsText("shop")).containsExactly("a");
        String outsider = "Bearer " + provider.token("outsider", "replan", 600, List.of("viewer:c"));
        String caseId = json("admin", "knowledge", "/cases").path(0).path("id").asText();
        assertThat(call(outsider, "knowledge", "GET", "/cases", "").body()).isEqualTo("[]");
        assertThat(call(outsider, "knowledge", "GET", "/cases/export", "").body())
                .isEmpty();
        assertThat(call(outsider, "knowledge", "GET", "/cases/" + caseId, "").statusCode())
                .isEqualTo(404);

        try (Stream<String> news = HTTP.send(
                        request("gantt", "/news")
                                .header("Authorization", basic("viewer"))
                                .build(),
                        HttpResponse.BodyHandlers.ofLines())
                .body()) {
            call(basic("admin"), "gantt", "POST", "/shops/b/events", DOWN.formatted("hidden"));
            await().atMost(RunningReplan.TIMEOUT)
                    .until(() -> json("admin", "gantt", "/boards/b/history")
                            .toString()
                            .contains("hidden"));
            call(basic("planner"), "gantt", "POST", "/shops/a/events", DOWN.formatted("mine"));
            assertThat(news.filter(line -> line.contains("shop")).findFirst().orElseThrow())
                    .contains("\"a\"");
        }
        await().atMost(RunningReplan.TIMEOUT)
                .until(() -> json("viewer", "gantt", "/boards/a/history")
                        .findValuesAsText("user")
                        .contains("planner"));
        JsonNode record = json("viewer", "instance", "/shops/a/events?id=mine").path(0);
        assertThat(record.path("user").asText() + record.path("data").asText())
                .isEqualTo("planner{\"machine\":\"saw\"}");
        assertThat(replan.logs()).contains("User \"planner\" sent machine.down \"mine\" to shop \"a\"");
    }

    @Test
    void aFloodIsToldToWaitWhileOtherUsersGoOn() {
        String flooder = "Bearer " + provider.token("flooder", "replan", 600, List.of("viewer"));
        HttpResponse<String> refusal = Stream.generate(() -> call(flooder, "instance", "GET", "/nothing", ""))
                .limit(5000)
                .filter(response -> response.statusCode() == 429)
                .findFirst()
                .orElseThrow();

        assertThat(refusal.headers().firstValue("Retry-After")).hasValue("1");
        assertThat(call(basic("viewer"), "instance", "GET", "/shops", "").statusCode())
                .isEqualTo(200);
        await().until(() -> call(flooder, "instance", "GET", "/shops", "").statusCode() == 200);
    }

    @Test
    void aBrowserSignsInAtTheProviderAndAViewerIsOfferedNoChange() {
        provider.browserRoles = List.of("viewer:b");
        ChromeDriver browser = PlannerPage.browserOrSkip();
        try {
            PlannerPage page = new PlannerPage(browser, replan);
            page.open("b");
            page.awaitText("#user", "in-browser");
            page.awaitText("#figures", "saw");
            assertThat(page.find("#rush").isEnabled()).isFalse();

            provider.browserRoles = List.of("planner:b");
            page.click("Sign out");

            page.click("What if…");
            assertThat(browser.executeAsyncScript(
                            "fetch('shops/b/events', {method: 'POST', body: arguments[0]}).then((answer) => arguments[1](answer.status))",
                            DOWN.formatted("cookie")))
                    .isEqualTo(202L);

            provider.browserRoles = List.of("terminal:b");
            browser.manage().deleteAllCookies();
            page.open("b");
            page.awaitText("#stations", "saw");
        } finally {
            browser.quit();
        }
    }

    @Test
    void aBrowserForgetsAPasswordWhenItIsToldTo() {
        assertThat(call(basic("floor"), "gantt", "POST", "/me/sign-out", "{}").body())
                .isEqualTo("{\"hasPassword\":true}");
        HttpResponse<String> refusal = call(basic("floor"), "gantt", "GET", "/forget-password", "");

        assertThat(refusal.statusCode()).isEqualTo(401);
        assertThat(refusal.headers().firstValue("WWW-Authenticate").orElseThrow())
                .startsWith("Basic realm=\"Replan\"");
        assertThat(call("Basic LTot", "gantt", "GET", "/forget-password", "").statusCode())
                .isEqualTo(204);
        assertThat(call("Basic LTot", "gantt", "GET", "/me", "").statusCode()).isNotEqualTo(200);
    }

    @Test
    void oneTraceFollowsAnEventThroughEveryServiceToItsPlan() {
        String trace = "0af7651916cd43dd8448eb211c80319c";
        send(
                HTTP,
                request("gantt", "/shops/b/events")
                        .header("Authorization", basic("admin"))
                        .header("traceparent", "00-" + trace + "-b7ad6b7169203331-01")
                        .POST(HttpRequest.BodyPublishers.ofString(
                                "{\"id\": \"traced\", \"type\": \"machine.down\", \"data\": {\"machine\": \"saw\", \"until\": \""
                                        + Instant.now().plus(Duration.ofHours(9)) + "\"}}")));

        await().atMost(RunningReplan.TIMEOUT)
                .until(() -> Stream.of("apply events", "seed", "search", "weigh proposal", "store plan")
                        .allMatch(name -> provider.hasSpan(trace, name)));
        assertThat(json("admin", "instance", "/shops/b/events?id=traced").findValuesAsText("trace"))
                .containsExactly(trace);
        assertThat(replan.logs()
                        .lines()
                        .filter(line -> line.contains("[" + trace + "]"))
                        .collect(Collectors.joining()))
                .contains("sent machine.down", "has repaired plan", "is seeded", "was searched", "has final plan");
    }

    @Test
    void theArchiveAlsoSolvesFromAnotherFolder() throws Exception {
        Path link = Files.createSymbolicLink(folder.resolve("replan"), folder.resolve(ARCHIVE_FOLDER + "/replan"));

        assertThat(Program.outputOf(new ProcessBuilder(
                                link.toString(), "solve", ARCHIVE_FOLDER + "/examples/shop.json", "--time", "100ms")
                        .directory(folder.toFile())))
                .contains("18 operations");
    }

    @Test
    void kafkaRefusesAWrongPassword() throws Exception {
        SecuredKafka kafka = new SecuredKafka(folder);
        Map<String, String> wrong = kafka.client();
        wrong.compute("sasl.jaas.config", (name, login) -> login.replace(SecuredKafka.PASSWORD, "wrong"));
        ProcessBuilder topics = RunningReplan.command(List.of("topics", "--kafka", replan.kafka(), "--wait", "1s"));
        topics.environment().put("REPLAN_KAFKA_CONFIG", kafka.write("wrong", wrong));

        assertThat(Program.run(topics, ""))
                .matches(program -> program.exitCode() == 1 && program.output().contains("Authentication failed"));
    }

    @Test
    void aServiceWillNotListenBeyondLoopbackWithoutAuthentication() throws Exception {
        ProcessBuilder service = RunningReplan.service(
                "instance",
                Map.of(
                        "REPLAN_HOST",
                        "plant-server.invalid",
                        "REPLAN_KAFKA",
                        replan.kafka(),
                        "REPLAN_DATABASE_URL",
                        replan.databaseUrl()));

        assertThat(Program.run(service, ""))
                .matches(program -> program.exitCode() == 1
                        && program.output().contains("Refusing to listen on plant-server.invalid"));
    }
}
