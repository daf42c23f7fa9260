package dev.replan.gantt;

import dev.replan.model.json.Json;
import io.quarkus.oidc.IdTokenCredential;
import io.quarkus.oidc.OidcConfigurationMetadata;
import io.quarkus.oidc.OidcSession;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.UriBuilder;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

/** Ends a browser's session. */
@Path("/me/sign-out")
@Produces(MediaType.APPLICATION_JSON)
public class SignOut {
    /**
     * What the page must do next.
     *
     * @param hasPassword whether the browser keeps a password, which only the page can make it forget
     * @param provider where the session with the identity provider is ended, if it offers that
     */
    public record Next(boolean hasPassword, @Nullable String provider) {}

    private final SecurityIdentity identity;
    private final OidcSession session;
    private final OidcConfigurationMetadata provider;

    SignOut(SecurityIdentity identity, OidcSession session, OidcConfigurationMetadata provider) {
        this.identity = identity;
        this.session = session;
        this.provider = provider;
    }

    @POST
    @Operation(summary = "Ends the browser's session")
    public byte[] signOut() {
        IdTokenCredential token = identity.getCredential(IdTokenCredential.class);
        if (token == null) {
            return Json.write(new Next(true, null));
        }
        String endSession = provider.getEndSessionUri();
        session.logout().await().indefinitely();
        return Json.write(new Next(
                false,
                endSession == null
                        ? null
                        : UriBuilder.fromUri(endSession)
                                .queryParam("id_token_hint", token.getToken())
                                .build()
                                .toString()));
    }
}
