package dev.replan.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AccessTest {
    private static final class ManualClock extends Clock {
        private Instant now = Instant.EPOCH;

        @Override
        public Instant instant() {
            return now;
        }

        @Override
        public ZoneId getZone() {
            return ZoneOffset.UTC;
        }

        @Override
        public Clock withZone(ZoneId zone) {
            return Clock.fixed(now, zone);
        }
    }

    private final ManualClock clock = new ManualClock();
    private final List<String> warnings = new ArrayList<>();

    @TempDir
    Path folder;

    private Logins loginsOf(String name, String password) {
        UserFile.write(
                folder.resolve("users.json"),
                List.of(new User(name, PasswordHash.of(password, 10), Grants.among(List.of("planner:a:b")))));
        return new Logins(folder.resolve("users.json"), clock, warnings::add);
    }

    @ParameterizedTest
    @CsvSource({
        "viewer, VIEWER, a, true",
        "viewer, PLANNER, a, false",
        "admin, PLANNER, a, true",
        "terminal:a, TERMINAL, a, true",
        "terminal, VIEWER, a, false",
        "terminal, ADMIN, a, false",
        "viewer, TERMINAL, a, false",
        "planner, TERMINAL, a, true",
        "planner:a, VIEWER, a, true",
        "planner:a, VIEWER, ab, false",
        "planner:a, ADMIN, a, false",
        "planner:a:b, PLANNER, a:b, true",
        "planner:*, VIEWER, a, false",
        "admin:, VIEWER, a, false",
        "Admin, VIEWER, a, false"
    })
    void aRoleHoldsInItsShopAndIncludesLesserOnes(String granted, Role needed, String shop, boolean allowed) {
        assertThat(Grants.among(List.of("other-application", granted)).allow(needed, shop))
                .isEqualTo(allowed);
    }

    @ParameterizedTest
    @CsvSource({
        "LOOPBACK, POST, 127.0.0.1:8080, , , , true",
        "LOOPBACK, GET, [::1]:8080, , , , true",
        "LOOPBACK, POST, localhost:8080, http://localhost:8080, same-origin, cors, true",
        "LOOPBACK, GET, localhost:8080, , cross-site, navigate, true",
        "LOOPBACK, POST, localhost:8080, http://other.example, cross-site, navigate, false",
        "LOOPBACK, GET, localhost:8080, , cross-site, no-cors, false",
        "LOOPBACK, POST, localhost:8080, http://localhost:3000, same-site, cors, false",
        "LOOPBACK, POST, localhost:8080, null, , , false",
        "LOOPBACK, GET, other.example:8080, , same-origin, cors, false",
        "LOOPBACK, GET, 127.0.0.1.other.example, , , , false",
        "GUARDED, POST, plant.example, https://plant.example, , , true",
        "GUARDED, POST, behind-a-proxy:8080, https://plant.example, same-origin, cors, true",
        "GUARDED, POST, plant.example, https://other.example, , , false",
        "OPEN, GET, plant.example, , , , true"
    })
    void otherSitesAreRefused(
            Exposure exposure, String method, String host, String origin, String site, String mode, boolean passes) {
        assertThat(new SiteCheck(method, host, origin, site, mode)
                        .objection(exposure)
                        .isEmpty())
                .isEqualTo(passes);
    }

    @Test
    void onlyLoopbackIsOpenUnasked() {
        assertThat(Exposure.of("127.0.0.1", false, false)).isEqualTo(Exposure.LOOPBACK);
        assertThat(Exposure.of("0.0.0.0", true, false)).isEqualTo(Exposure.GUARDED);
        assertThat(Exposure.of("0.0.0.0", false, true)).isEqualTo(Exposure.OPEN);
        assertThatThrownBy(() -> Exposure.of("0.0.0.0", false, false)).hasMessageContaining("REPLAN_USERS");
        assertThatThrownBy(() -> Exposure.of("::", true, true)).hasMessageContaining("contradicts");
    }

    @Test
    void guessingIsStoppedForOneAddressAndAWhile() {
        Logins logins = loginsOf("shift-lead", "pässword:1");
        assertThat(logins.check("here", "shift-lead", "pässword:1")
                        .orElseThrow()
                        .grants()
                        .allow(Role.PLANNER, "a:b"))
                .isTrue();

        for (int guess = 0; guess < 10; guess++) {
            assertThat(logins.check("there", "shift-lead", "guess" + guess)).isEmpty();
        }

        assertThat(logins.check("there", "shift-lead", "pässword:1")).isEmpty();
        assertThat(logins.check("here", "shift-lead", "pässword:1")).isPresent();
        assertThat(logins.check("here", "nobody", "")).isEmpty();
        clock.now = clock.now.plusSeconds(11);
        assertThat(logins.check("there", "shift-lead", "pässword:1")).isPresent();
    }

    @Test
    void aChangedFileTakesEffectAndABrokenOneKeepsItsSecret() throws IOException {
        Logins logins = loginsOf("office", "old");
        assertThat(logins.check("", "office", "old")).isPresent();

        loginsOf("office", "new");
        clock.now = clock.now.plusSeconds(2);
        assertThat(logins.check("", "office", "old")).isEmpty();

        Files.writeString(
                folder.resolve("users.json"),
                "{\"users\": [{\"name\": \"a\", \"passwordHash\": \"plain\", \"roles\": [\"boss\"]}]}");
        clock.now = clock.now.plusSeconds(2);
        assertThat(logins.check("", "office", "new")).isPresent();
        assertThat(warnings)
                .singleElement()
                .asString()
                .contains("users[0].passwordHash", "users[0].roles[0]")
                .doesNotContain("plain");
    }

    @Test
    void anAllowanceRefillsUpToItsBurst() {
        RateLimiter allowance = new RateLimiter(3, 2, clock);
        assertThat(IntStream.range(0, 9).filter(request -> allowance.take("a"))).hasSize(3);
        assertThat(allowance.take("b")).isTrue();
        clock.now = clock.now.plusSeconds(1);
        assertThat(IntStream.range(0, 9).filter(request -> allowance.take("a"))).hasSize(2);
        clock.now = clock.now.plusSeconds(60);
        assertThat(IntStream.range(0, 9).filter(request -> allowance.take("a"))).hasSize(3);
    }
}
