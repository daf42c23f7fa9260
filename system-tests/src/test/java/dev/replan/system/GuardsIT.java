package dev.replan.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.replan.events.message.Topics;
import dev.replan.events.testing.RandomEvents;
import dev.replan.model.json.Json;
import dev.replan.model.plan.Plan;
import dev.replan.model.sample.RandomJobShop;
import dev.replan.model.shop.Policy;
import dev.replan.model.shop.Shop;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.sql.Connection;
import java.time.Duration;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The open instance on loopback, against other web sites and oversized input. */
class GuardsIT {
    /** By hand, since Java's client sets Host and Content-Length itself. */
    private static String head(String service, String request, String... headers) throws IOException {
        try (Socket socket = new Socket(
                InetAddress.getLoopbackAddress(), RunningReplan.get().ports.get(service))) {
            socket.setSoTimeout((int) RunningReplan.TIMEOUT.toMillis());
            socket.getOutputStream()
                    .write((request + " HTTP/1.1\r\n" + String.join("\r\n", headers) + "\r\n\r\n").getBytes(UTF_8));
            return new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8))
                    .lines()
                    .takeWhile(line -> !line.isEmpty())
                    .collect(Collectors.joining("\n"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"gantt", "instance", "knowledge", "solver"})
    void otherSitesAndLargeBodiesAreRefusedAtOnce(String service) throws IOException {
        assertThat(head(service, "GET /q/metrics", "Host: localhost")).contains(" 200 ");
        assertThat(head(service, "GET /q/metrics", "Host: rebound.example"))
                .contains(" 403 ", "application/problem+json");
        assertThat(head(
                        service,
                        "POST /shops/x/events",
                        "Host: localhost",
                        "Origin: http://other.example",
                        "Content-Length: 0"))
                .contains(" 403 ");
        assertThat(head(service, "GET /news", "Host: localhost", "Sec-Fetch-Site: cross-site"))
                .contains(" 403 ");
        assertThat(head(service, "GET /shops", "Host: localhost", "Replan-Guarded: true"))
                .contains(" 403 ");
        assertThat(head(service, "PUT /shops/x", "Host: localhost", "Content-Length: 70000000"))
                .contains(" 413 ", "application/problem+json");
    }

    @Test
    @Tag("slow")
    void aShopOfAHundredThousandOperationsPassesThroughKafkaWhileAnotherIsServed() throws IOException {
        Shop generated = RandomJobShop.of(1000, 100, 1).withId("huge");
        Shop shop = generated.withPolicy(
                generated.policy().withClock(Policy.TimeSource.EVENTS).withTimeLimit(Duration.ofMillis(100)));
        try (Mes huge = new Mes("huge");
                Mes small = new Mes("small")) {
            small.configure(small.exampleShop());
            assertThat(huge.call(
                                    "instance",
                                    "POST",
                                    huge.path("/events"),
                                    new String(Json.write(RandomEvents.configured(shop)), UTF_8))
                            .statusCode())
                    .isEqualTo(202);
            small.send("down", "machine.down", "'machine': 'saw'");

            assertThat(small.plan(Plan.Stage.REPAIRED, "down").revision()).isEqualTo(2);
            assertThat(huge.finalPlan("configured").operations()).hasSize(100_000);
            huge.send("bye", "shop.deleted", "");
        }
    }

    @Test
    void aShopWhoseStoredStateIsDamagedStopsNoOther() throws Exception {
        RunningReplan.get().assumeOwnServers("it damages a row in the embedded database");
        try (Mes damaged = new Mes("damaged");
                Mes sound = new Mes("sound");
                Connection database = RunningReplan.get().database()) {
            damaged.configure(damaged.exampleShop());
            database.createStatement().execute("update instance.shop set standing = 'not JSON' where id = 'damaged'");

            damaged.send("down", "machine.down", "'machine': 'saw'");

            assertThat(Mes.header(damaged.awaitRecord(Topics.REJECTED, any -> true), "reason"))
                    .contains("not a PublicationState");
            assertThat(sound.configure(sound.exampleShop()).revision()).isEqualTo(1);
        }
    }
}
