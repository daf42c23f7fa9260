package dev.replan.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.replan.model.json.Json;
import dev.replan.model.testing.Fixtures;
import java.net.URI;
import java.net.URLDecoder;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tokens with the claims that Keycloak and Entra ID give them, against a service for browsers and one for programs. */
class TokensIT {
    private static final List<String> SERVICES = List.of("gantt", "knowledge");
    private static final List<Process> STARTED = new ArrayList<>();

    private static Provider provider;
    private static List<Integer> ports;

    @BeforeAll
    static void start() throws Exception {
        RunningReplan replan = RunningReplan.get();
        replan.assumeOwnServers("it logs in to the embedded database");
        provider = new Provider();
        ports = RunningReplan.freePorts(SERVICES.size());
        for (int i = 0; i < SERVICES.size(); i++) {
            STARTED.add(RunningReplan.service(
                            SERVICES.get(i),
                            Map.of(
                                    "REPLAN_PORT",
                                    ports.get(i).toString(),
                                    "REPLAN_KAFKA",
                                    replan.kafka(),
                                    "REPLAN_DATABASE_URL",
                                    replan.databaseUrl(),
                                    "REPLAN_DATABASE_USER",
                                    "postgres",
                                    "REPLAN_OIDC_ISSUER",
                                    provider.address(),
                                    "REPLAN_OIDC_SECRET",
                                    Provider.SECRET,
                                    "REPLAN_OIDC_SCOPES",
                                    "api://replan/access offline_access"))
                    .redirectErrorStream(true)
                    .redirectOutput(Path.of("target", "tokens-" + SERVICES.get(i) + ".log")
                            .toFile())
                    .start());
        }
        ports.forEach(port -> await().atMost(RunningReplan.TIMEOUT)
                .ignoreExceptions()
                .until(() -> get(port, Map.of()).statusCode() < 500));
    }

    @AfterAll
    static void stop() {
        STARTED.forEach(Process::destroy);
        STARTED.forEach(process -> process.onExit().join());
        Optional.ofNullable(provider).ifPresent(Provider::close);
    }

    private static HttpResponse<String> get(int port, Map<String, String> headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/q/metrics"));
        headers.forEach(request::header);
        return Mes.HTTP
                .sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .join();
    }

    private static void assertAnswer(String token, int status, String text) {
        for (int port : ports) {
            HttpResponse<String> response = get(port, Map.of("Authorization", "Bearer " + token));
            assertThat(response.body()).contains(text);
            assertThat(response.statusCode()).isEqualTo(status);
            assertThat(response.headers().firstValue("WWW-Authenticate").isPresent())
                    .isEqualTo(status == 401);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'aud': 'replan', 'groups': ['viewer:a']                                                        | 200 | jvm_
            'aud': 'account', 'azp': 'replan', 'groups': ['/hall-1'], 'realm_access': {'roles': ['viewer']} | 200 | jvm_
            'aud': ['replan', 'account'], 'azp': 'mes', 'resource_access': {'replan': {'roles': ['admin']}} | 200 | jvm_
            'aud': 'api://replan', 'groups': ['5f1c0b3e'], 'roles': ['planner:plant-1']                    | 200 | jvm_
            'aud': 'replan', 'resource_access': {'payroll': {'roles': ['admin']}}                          | 403 | no role
            'aud': 'account', 'azp': 'mes', 'realm_access': {'roles': ['admin']}                           | 401 | is for [account]
            'groups': ['admin']                                                                            | 401 | aud must name
            'aud': 'replan', 'groups': ['admin'], 'exp': 1700000000, 'iat': 1699999000                     | 401 | has expired
            'aud': 'replan', 'groups': ['admin'], 'nbf': 4000000000, 'exp': 4000000600                     | 401 | not valid yet
            'aud': 'replan', 'groups': ['admin'], 'iss': 'urn:other'                                       | 401 | urn:other
            """)
    void aTokenIsTakenOrItsFaultIsNamed(String claims, int status, String text) {
        Map<String, Object> given = new HashMap<>();
        Json.parse(Fixtures.json("{" + claims + "}")).forEachEntry(given::put);

        assertAnswer(provider.token(given), status, text);
    }

    @ParameterizedTest
    @CsvSource({"replan, not signed with a key", "00000003-0000-0000-c000-000000000000, REPLAN_OIDC_SCOPES"})
    void aTokenThatCannotBeVerifiedIsRefused(String audience, String text) {
        String token = provider.token("mes", audience, 600, List.of("admin"));
        String other = provider.token(Map.of());

        assertAnswer(token.substring(0, token.lastIndexOf('.')) + other.substring(other.lastIndexOf('.')), 401, text);
    }

    @Test
    void anOpaqueTokenIsRefused() {
        assertAnswer("opaque", 401, "not a JWT");
    }

    @Test
    void aBrowserAsksForTheScopes() {
        assertThat(URLDecoder.decode(
                        get(ports.get(0), Map.of())
                                .headers()
                                .firstValue("Location")
                                .orElseThrow(),
                        UTF_8))
                .contains("openid", "api://replan/access", "offline_access");
    }
}
