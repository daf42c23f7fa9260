package dev.replan.gantt;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.replan.gantt.history.PlanListener;
import dev.replan.model.json.Json;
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
    private static final int MOST_UNREAD = 4096;

    private final PlanListener listener;

    NewsResource(PlanListener listener) {
        this.listener = listener;
    }

    @GET
    @Produces(MediaType.SERVER_SENT_EVENTS)
    @Operation(summary = "The shop and version of each new plan, and an empty object as a heartbeat")
    public Multi<String> news() {
        Multi<String> news =
                listener.news().onOverflow().buffer(MOST_UNREAD).map(each -> new String(Json.write(each), UTF_8));
        return Multi.createBy()
                .merging()
                .streams(
                        news,
                        Multi.createFrom()
                                .ticks()
                                .every(HEARTBEAT)
                                .onOverflow()
                                .drop()
                                .map(tick -> "{}"));
    }
}
