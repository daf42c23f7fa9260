package dev.replan.instance.imports;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.ws.rs.QueryParam;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The query parameters of an import. */
public class ImportOptions {
    @QueryParam("dates")
    @Nullable
    String dates;

    @QueryParam("decimal")
    @Nullable
    String decimal;

    @QueryParam("unit")
    @Nullable
    String unit;

    @QueryParam("timeZone")
    @Nullable
    String timeZone;

    @QueryParam("encoding")
    @Nullable
    String encoding;

    @QueryParam("column")
    @Nullable
    List<String> columns;

    @QueryParam("answer")
    @Nullable
    List<String> answers;

    /** These choices take the place of the remembered ones. */
    @QueryParam("remember")
    boolean remember;

    /** Lets the file remove most of the shop's orders. */
    @QueryParam("force")
    boolean force;

    @QueryParam("onConflict")
    @Nullable
    String onConflict;

    /** Adds the options that are fields of {@code shop.configured} to its data. */
    JsonNode addedTo(JsonNode data) {
        if (data instanceof ObjectNode fields && force) {
            fields.put("force", true);
        }
        if (data instanceof ObjectNode fields && onConflict != null) {
            fields.put("onConflict", onConflict);
        }
        return data;
    }

    ImportChoices given() {
        return new ImportChoices(
                dates,
                decimal,
                unit,
                encoding,
                List.copyOf(requireNonNullElse(columns, List.of())),
                List.copyOf(requireNonNullElse(answers, List.of())));
    }
}
