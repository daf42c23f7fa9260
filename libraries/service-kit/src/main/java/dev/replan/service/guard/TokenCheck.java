package dev.replan.service.guard;

import static java.util.Objects.requireNonNullElse;

import io.quarkus.oidc.AccessTokenCredential;
import io.quarkus.oidc.runtime.OidcUtils;
import io.quarkus.security.identity.SecurityIdentity;
import io.vertx.core.json.JsonObject;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jose4j.jwt.consumer.ErrorCodes;
import org.jose4j.jwt.consumer.InvalidJwtException;
import org.jspecify.annotations.Nullable;

/** Checks that a token was made for Replan, and says why one is refused. */
@ApplicationScoped
class TokenCheck {
    private static final Set<String> MICROSOFT_GRAPH =
            Set.of("00000003-0000-0000-c000-000000000000", "https://graph.microsoft.com");

    private final String client;
    private final List<String> audiences;

    TokenCheck(
            @ConfigProperty(name = "quarkus.oidc.client-id") String client,
            @ConfigProperty(name = "quarkus.oidc.token.audience") Optional<List<String>> audiences) {
        this.client = client;
        this.audiences = audiences.orElse(List.of(client, "api://" + client));
    }

    /**
     * For an identity whose token Quarkus has verified. Keycloak leaves a client out of the audience of that client's own
     * tokens, and names it in {@code azp}.
     */
    Optional<String> objection(SecurityIdentity identity) {
        AccessTokenCredential token = identity.getCredential(AccessTokenCredential.class);
        if (token == null) {
            return Optional.empty();
        }
        JsonObject claims = requireNonNullElse(OidcUtils.decodeJwtContent(token.getToken()), new JsonObject());
        List<String> named = texts(claims.getValue("aud"));
        if (audiences.contains("any")
                || named.stream().anyMatch(audiences::contains)
                || client.equals(claims.getValue("azp"))) {
            return Optional.empty();
        }
        return Optional.of("The token is for " + named + ", but its aud must name \"" + audiences.get(0)
                + "\". In Keycloak, give the caller one of that client's roles, or add an audience mapper");
    }

    /** Why Quarkus did not verify a token, or could not complete a sign-in. */
    static String causeOf(Throwable failure) {
        List<Throwable> causes =
                Stream.iterate(failure, Objects::nonNull, Throwable::getCause).toList();
        return causes.stream()
                .filter(InvalidJwtException.class::isInstance)
                .map(cause -> causeOf((InvalidJwtException) cause))
                .findFirst()
                .orElse(
                        "The token is not a JWT of the provider's, or the sign-in could not be completed. Check REPLAN_OIDC_ISSUER, REPLAN_OIDC_CLIENT and REPLAN_OIDC_SECRET");
    }

    private static String causeOf(InvalidJwtException invalid) {
        Map<String, Object> claims =
                invalid.getJwtContext() == null || invalid.getJwtContext().getJwtClaims() == null
                        ? Map.of()
                        : invalid.getJwtContext().getJwtClaims().getClaimsMap();
        if (texts(claims.get("aud")).stream().anyMatch(MICROSOFT_GRAPH::contains)) {
            return "The token is for Microsoft Graph. Ask for the scope of Replan's API, which for the page goes in REPLAN_OIDC_SCOPES";
        }
        if (invalid.hasErrorCode(ErrorCodes.ISSUER_INVALID)) {
            return "The token's issuer is \"" + claims.get("iss") + "\", which is not that of REPLAN_OIDC_ISSUER";
        }
        if (invalid.hasExpired()) {
            return "The token has expired";
        }
        if (invalid.hasErrorCode(ErrorCodes.NOT_YET_VALID)
                || invalid.hasErrorCode(ErrorCodes.ISSUED_AT_INVALID_FUTURE)) {
            return "The token is not valid yet. Compare the provider's clock with this machine's";
        }
        if (invalid.hasErrorCode(ErrorCodes.AUDIENCE_INVALID) || invalid.hasErrorCode(ErrorCodes.AUDIENCE_MISSING)) {
            return "The token is for " + texts(claims.get("aud")) + ", and not for Replan";
        }
        return "The token is malformed, or is not signed with a key of the provider in REPLAN_OIDC_ISSUER";
    }

    /** A claim may be one text or a list. */
    private static List<String> texts(@Nullable Object claim) {
        Stream<?> values = claim instanceof Iterable<?> list
                ? StreamSupport.stream(list.spliterator(), false)
                : Stream.ofNullable(claim);
        return values.map(String::valueOf).toList();
    }
}
