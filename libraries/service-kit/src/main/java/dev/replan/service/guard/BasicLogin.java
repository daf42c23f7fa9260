package dev.replan.service.guard;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.replan.access.Grants;
import dev.replan.access.Logins;
import dev.replan.access.User;
import io.quarkus.security.identity.IdentityProviderManager;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.runtime.QuarkusPrincipal;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import io.quarkus.vertx.http.runtime.security.ChallengeData;
import io.quarkus.vertx.http.runtime.security.HttpAuthenticationMechanism;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.ApplicationScoped;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Base64;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Basic authentication against the file in {@code REPLAN_USERS}. Quarkus's own is fixed at build time, and stores MD5.
 */
@ApplicationScoped
public class BasicLogin implements HttpAuthenticationMechanism {
    static final String CHALLENGE = "Basic realm=\"Replan\", charset=\"UTF-8\"";

    private static final Logger LOG = Logger.getLogger(BasicLogin.class);
    private static final String SCHEME = "Basic ";
    private static final int CHECKING_THREADS = 8;

    private final @Nullable Logins logins;

    /** Passwords are checked on threads of their own, so that a flood of guesses cannot take those of the routes. */
    private final ExecutorService checkers = Executors.newFixedThreadPool(CHECKING_THREADS);

    BasicLogin(@ConfigProperty(name = "replan.users") Optional<String> file, Clock clock) {
        logins = file.map(name -> new Logins(Path.of(name), clock, LOG::warn)).orElse(null);
    }

    /** With a wrong password the request stays anonymous, and {@link RequestGuard} refuses it. */
    @Override
    public Uni<SecurityIdentity> authenticate(RoutingContext exchange, IdentityProviderManager providers) {
        String header = exchange.request().getHeader("Authorization");
        Logins known = logins;
        if (known == null || header == null || !header.regionMatches(true, 0, SCHEME, 0, SCHEME.length())) {
            return Uni.createFrom().nullItem();
        }
        String address = exchange.request().remoteAddress().hostAddress();
        io.vertx.core.Context loop = exchange.vertx().getOrCreateContext();
        return Uni.createFrom()
                .item(() ->
                        check(known, address, header.substring(SCHEME.length()).strip()))
                .runSubscriptionOn(checkers)
                .emitOn(next -> loop.runOnContext(unused -> next.run()))
                .map(user -> user.map(BasicLogin::identity).orElse(null));
    }

    @Override
    public Uni<ChallengeData> getChallenge(RoutingContext exchange) {
        return logins == null
                ? Uni.createFrom().nullItem()
                : Uni.createFrom().item(new ChallengeData(401, "WWW-Authenticate", CHALLENGE));
    }

    /** Below OIDC's, so that where both are set up, a browser is sent to the provider. */
    @Override
    public int getPriority() {
        return DEFAULT_PRIORITY - 1;
    }

    @PreDestroy
    void stop() {
        checkers.shutdown();
    }

    private static Optional<User> check(Logins logins, String address, String encoded) {
        try {
            String[] parts = new String(Base64.getDecoder().decode(encoded), UTF_8).split(":", 2);
            return parts.length == 2 ? logins.check(address, parts[0], parts[1]) : Optional.empty();
        } catch (IllegalArgumentException notBase64) {
            return Optional.empty();
        }
    }

    private static SecurityIdentity identity(User user) {
        return QuarkusSecurityIdentity.builder()
                .setPrincipal(new QuarkusPrincipal(user.name()))
                .addRoles(user.grants().roles().stream()
                        .map(Grants.Grant::toString)
                        .collect(Collectors.toSet()))
                .build();
    }
}
