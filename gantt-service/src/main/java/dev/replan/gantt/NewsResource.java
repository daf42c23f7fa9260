package dev.replan.gantt;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.replan.access.Grants;
import dev.replan.gantt.history.PlanListener;
import dev.replan.model.json.Json;
import dev.replan.service.guard.Caller;
import io.smallrye.mutiny.Multi;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.time.Duration;
import org.eclipse.microprofile.openapi.annotations.Operation;

/** Keeps the page up to date. */
@Path("/news")
public class NewsResource {
    private static final Duration HEARTBEAT = Duration.ofSeconds(10);
    private static final int MAX_UNREAD = 4096;

    /**
     * After this long the page reconnects and is authenticated again, so a user who has lost a role gets no more
     * updates.
     */
    private static final Duration LIFETIME = Duration.ofMinutes(5);

    private final PlanListener listener;
    private final Caller caller;

    NewsResource(PlanListener listener, Caller caller) {
        this.listener = listener;
        this.caller = caller;
    }

    @GET
    @Produces(MediaType.SERVER_SENT_EVENTS)
    @Operation(
            summary =
                    "The shop and version of each new plan, an empty object as a heartbeat, and after 5 minutes a call to connect anew")
    public Multi<String> news() {
        Grants grants = caller.grants();
        Multi<String> news = listener.news()
                .filter(each -> grants.allowWorkLists(each.shop()))
                .onOverflow()
                .buffer(MAX_UNREAD)
                .map(each -> new String(Json.write(each), UTF_8));
        return Multi.createBy()
                .merging()
                .streams(
                        news,
                        Multi.createFrom()
                                .ticks()
                                .every(HEARTBEAT)
                                .onOverflow()
                                .drop()
                                .map(tick -> "{}"))
                .select()
                .first(LIFETIME)
                .onCompletion()
                .continueWith("{\"renew\":true}");
    }
}
