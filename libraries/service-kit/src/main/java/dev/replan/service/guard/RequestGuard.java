package dev.replan.service.guard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.replan.access.Exposure;
import dev.replan.access.Grants;
import dev.replan.access.RateLimiter;
import dev.replan.access.Role;
import dev.replan.access.SiteCheck;
import dev.replan.model.shop.Limits;
import dev.replan.service.Problems;
import io.quarkus.security.AuthenticationCompletionException;
import io.quarkus.security.AuthenticationFailedException;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.quarkus.vertx.http.runtime.security.HttpAuthenticator;
import io.quarkus.vertx.http.runtime.security.QuarkusHttpUser;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.net.HostAndPort;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.time.Clock;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.regex.Pattern;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/**
 * Refuses cross-site requests, oversized bodies, unauthenticated users and floods. It covers every path: routes,
 * streams and the page's files.
 */
@ApplicationScoped
public class RequestGuard {
    /** Set by a service that passes on a request which it has authenticated. */
    public static final String GUARDED_HEADER = "Replan-Guarded";

    /** Quarkus authenticates at priority 200, and a higher one runs earlier. */
    private static final int BEFORE_AUTHENTICATION = 400;

    private static final int AFTER_AUTHENTICATION = 150;
    /** One visit to the page fetches about a hundred of these, which would use up the user's requests. */
    private static final Pattern PAGE_FILE = Pattern.compile("/(js|css|webjars)/.*");

    private static final String FORGET_PASSWORD = "/forget-password";

    /** The name and the password {@code -}. */
    private static final String NOBODY = "Basic LTot";

    private static final int BURST_SECONDS = 5;
    private static final long LARGE_BODY = 1 << 20;
    private static final int LARGE_BODIES_AT_ONCE = 2;

    private final Exposure exposure;
    private final TokenCheck tokens;
    private final int rate;
    private final RateLimiter requests;
    private final Semaphore largeBodies = new Semaphore(LARGE_BODIES_AT_ONCE);

    RequestGuard(
            @ConfigProperty(name = "replan.exposure") Exposure exposure,
            @ConfigProperty(name = "replan.requests-per-second") int rate,
            TokenCheck tokens,
            Clock clock) {
        this.tokens = tokens;
        this.exposure = exposure;
        this.rate = rate;
        this.requests = new RateLimiter((double) BURST_SECONDS * rate, rate, clock);
    }

    void install(@Observes Filters filters) {
        filters.register(this::screen, BEFORE_AUTHENTICATION);
        filters.register(this::identify, AFTER_AUTHENTICATION);
    }

    /** Quarkus would refuse a bad token with an empty answer. */
    void explainRefusals(@Observes Router router) {
        router.route().order(Integer.MIN_VALUE).failureHandler(exchange -> {
            if (exchange.failure() instanceof AuthenticationFailedException
                    || exchange.failure() instanceof AuthenticationCompletionException) {
                // A browser whose session has ended is sent to the provider again.
                int status = exchange.response().getStatusCode();
                refuse(exchange, status < 300 ? 401 : status, TokenCheck.causeOf(exchange.failure()));
            } else {
                exchange.next();
            }
        });
    }

    private void screen(RoutingContext exchange) {
        HttpServerRequest request = exchange.request();
        HostAndPort host = request.authority();
        Optional<String> objection = new SiteCheck(
                        request.method().name(),
                        host == null ? "" : host.host() + (host.port() < 0 ? "" : ":" + host.port()),
                        request.getHeader("Origin"),
                        request.getHeader("Sec-Fetch-Site"),
                        request.getHeader("Sec-Fetch-Mode"))
                .objection(exposure);
        if (objection.isPresent()) {
            refuse(exchange, 403, objection.get());
        } else if (exposure != Exposure.GUARDED && request.getHeader(GUARDED_HEADER) != null) {
            refuse(
                    exchange,
                    403,
                    "This service has no authentication, but the one before it has. Give all services the same settings");
        } else if (statedLength(request) > Limits.BYTES) {
            refuse(exchange, 413, "The body is larger than the limit of " + (Limits.BYTES >> 20) + " MiB");
        } else if (exchange.normalizedPath().equals(FORGET_PASSWORD)) {
            forgetPassword(exchange);
        } else {
            exchange.next();
        }
    }

    /** A browser keeps the last password that a server has accepted. So this refuses the user's, and accepts one that opens nothing. */
    private static void forgetPassword(RoutingContext exchange) {
        if (NOBODY.equals(exchange.request().getHeader("Authorization"))) {
            exchange.response().setStatusCode(204).end();
        } else {
            exchange.response().putHeader("WWW-Authenticate", BasicLogin.CHALLENGE);
            refuse(exchange, 401, "This route only makes a browser forget its password");
        }
    }

    private void identify(RoutingContext exchange) {
        if (exchange.normalizedPath().matches("/q/health(/live|/ready|/started)?")) {
            exchange.next();
        } else if (exposure != Exposure.GUARDED) {
            admit(exchange, new RequestUser(null, Grants.EVERYTHING, null));
        } else if (exchange.user() instanceof QuarkusHttpUser user
                && !user.getSecurityIdentity().isAnonymous()) {
            SecurityIdentity identity = user.getSecurityIdentity();
            tokens.objection(identity)
                    .ifPresentOrElse(
                            objection -> {
                                exchange.response().putHeader("WWW-Authenticate", "Bearer error=\"invalid_token\"");
                                refuse(exchange, 401, objection);
                            },
                            () -> admit(
                                    exchange,
                                    RequestUser.of(identity, exchange.request().getHeader("Authorization"))));
        } else {
            challenge(exchange);
        }
    }

    private void admit(RoutingContext exchange, RequestUser user) {
        HttpServerRequest request = exchange.request();
        boolean large = statedLength(request) > LARGE_BODY
                || (request.getHeader("Content-Length") == null
                        && request.method().name().matches("PUT|POST"));
        if (user.grants().roles().isEmpty()) {
            refuse(
                    exchange,
                    403,
                    "You have no role in Replan. The token's groups or roles must name " + Grants.Grant.FORM);
        } else if (exchange.normalizedPath().startsWith("/q/") && !user.grants().allowSomewhere(Role.VIEWER)) {
            refuse(exchange, 403, "This needs the role viewer");
        } else if (!PAGE_FILE.matcher(exchange.normalizedPath()).matches()
                && !requests.take(
                        requireNonNullElse(user.name(), request.remoteAddress().hostAddress()))) {
            tryLater(
                    exchange,
                    "More than the limit of " + rate + " requests a second; send events in arrays, or by Kafka");
        } else if (large && !largeBodies.tryAcquire()) {
            tryLater(exchange, "More than the limit of " + LARGE_BODIES_AT_ONCE + " large bodies at once");
        } else {
            if (large) {
                exchange.addEndHandler(ended -> largeBodies.release());
            }
            exchange.put(RequestUser.KEY, user).next();
        }
    }

    private static void challenge(RoutingContext exchange) {
        exchange.<HttpAuthenticator>get(HttpAuthenticator.class.getName())
                .getChallenge(exchange)
                .subscribe()
                .with(
                        challenge -> {
                            if (challenge != null) {
                                challenge.getHeaders().forEach(exchange.response()::putHeader);
                            }
                            refuse(
                                    exchange,
                                    challenge == null ? 401 : challenge.status,
                                    "Sign in first. After many wrong passwords, wait a minute");
                        },
                        exchange::fail);
    }

    private static long statedLength(HttpServerRequest request) {
        String length = request.getHeader("Content-Length");
        return length == null ? 0 : length.matches("\\d{1,18}") ? Long.parseLong(length) : Long.MAX_VALUE;
    }

    private static void tryLater(RoutingContext exchange, String detail) {
        exchange.response().putHeader("Retry-After", "1");
        refuse(exchange, 429, detail);
    }

    /** The body is read and dropped, because many clients do not read the answer before they have sent it. */
    private static void refuse(RoutingContext exchange, int status, String detail) {
        exchange.request().resume();
        exchange.response()
                .setStatusCode(status)
                .putHeader("Content-Type", Problems.MEDIA_TYPE)
                .end(new String(Problems.document(status, detail, null), UTF_8));
    }
}
