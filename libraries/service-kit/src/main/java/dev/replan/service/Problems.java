package dev.replan.service;

import dev.replan.model.json.Json;
import dev.replan.model.shop.InputProblem;
import dev.replan.model.shop.InvalidInputException;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.jboss.logging.Logger;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jspecify.annotations.Nullable;

/** Answers every error with an RFC 9457 problem document. */
public class Problems {
    public static final String MEDIA_TYPE = "application/problem+json";

    private static final Logger LOG = Logger.getLogger(Problems.class);
    private static final int MAX_LISTED = 200;

    /** The document; {@code errors} lists each problem of a bad input in words, and {@code problems} has their codes, paths and values. */
    public record Document(
            String type,
            String title,
            int status,
            String detail,
            @Nullable List<String> errors,
            @Nullable List<InputProblem> problems) {}

    @ServerExceptionMapper
    public Response invalid(InvalidInputException e) {
        boolean isConflict = e.details().stream()
                .allMatch(problem ->
                        problem.code() == InputProblem.Code.CONFLICT || problem.code() == InputProblem.Code.REMOVED);
        return response(
                isConflict ? 409 : 400,
                String.valueOf(e.getMessage()),
                e.details().stream().limit(MAX_LISTED).toList());
    }

    @ServerExceptionMapper
    public Response refused(WebApplicationException e) {
        return response(e.getResponse().getStatus(), String.valueOf(e.getMessage()), null);
    }

    @ServerExceptionMapper
    public Response failed(Exception e) {
        if (DatabaseRetry.isDatabaseOutage(e)) {
            return response(503, "The database does not answer; try again shortly", null);
        }
        LOG.error("A request failed", e);
        return response(500, "The request failed; the service's log has the cause", null);
    }

    public static byte[] document(int status, String detail, @Nullable List<InputProblem> problems) {
        Response.Status known = Response.Status.fromStatusCode(status);
        String title = known != null ? known.getReasonPhrase() : status == 422 ? "Unprocessable Content" : "Error";
        return Json.write(new Document(
                "about:blank",
                title,
                status,
                detail,
                problems == null
                        ? null
                        : problems.stream().map(InputProblem::message).toList(),
                problems));
    }

    private static Response response(int status, String detail, @Nullable List<InputProblem> problems) {
        return Response.status(status)
                .type(MEDIA_TYPE)
                .entity(document(status, detail, problems))
                .build();
    }
}
