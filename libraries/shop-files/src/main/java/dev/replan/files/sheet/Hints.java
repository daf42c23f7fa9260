package dev.replan.files.sheet;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.replan.files.sheet.cell.Unit;
import dev.replan.files.sheet.heading.ColumnMapping;
import dev.replan.model.json.Field;
import dev.replan.model.json.Json;
import dev.replan.model.json.TimeText;
import dev.replan.model.shop.Labelled;
import java.nio.charset.Charset;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The user's choices for what a file can leave ambiguous. Each is absent unless the user gave it. */
public record Hints(
        @Nullable DateOrder dates,
        @Nullable DecimalMark decimal,
        @Nullable Unit unit,
        @Nullable ZoneId timeZone,
        @Nullable Charset encoding,
        ColumnMapping columns,
        Answers answers,
        @Nullable String now) {
    public static final Hints NONE = new Hints(null, null, null, null, null, ColumnMapping.NONE, Answers.NONE, null);

    public Hints withColumns(ColumnMapping mapping) {
        return new Hints(dates, decimal, unit, timeZone, encoding, mapping, answers, now);
    }

    public Hints withAnswers(Answers given) {
        return new Hints(dates, decimal, unit, timeZone, encoding, columns, given, now);
    }

    /** The time, as a user typed it, from which dates count that are given as offsets. */
    public Hints withNow(@Nullable String time) {
        return new Hints(dates, decimal, unit, timeZone, encoding, columns, answers, time);
    }

    /** Whether 03/04 is in April or in March. */
    public enum DateOrder implements Labelled {
        DMY,
        MDY
    }

    /** Whether 1,500 is one and a half. */
    public enum DecimalMark implements Labelled {
        COMMA,
        POINT
    }

    /** Reads the hints as a user typed them. */
    public static Hints read(
            @Nullable String dates,
            @Nullable String decimal,
            @Nullable String unitName,
            @Nullable String timeZone,
            @Nullable String encoding) {
        ObjectNode texts = Json.object()
                .put("dates", dates)
                .put("decimal", decimal)
                .put("unit", unitName)
                .put("timeZone", timeZone)
                .put("encoding", encoding);
        return Field.read(
                texts,
                "",
                hints -> new Hints(
                        hints.get("dates").optional(order -> order.label(DateOrder.class)),
                        hints.get("decimal").optional(mark -> mark.label(DecimalMark.class)),
                        hints.get("unit").optional(unit -> unit.parsed("s, min, h or d", Unit.MINUTES, Unit::named)),
                        hints.get("timeZone")
                                .optional(zone -> zone.<ZoneId>parsed(
                                        "a time zone such as \"Europe/Berlin\"", ZoneOffset.UTC, TimeText::zone)),
                        hints.get("encoding")
                                .optional(
                                        name -> name.parsed("an encoding such as windows-1250", UTF_8, Hints::charset)),
                        ColumnMapping.NONE,
                        Answers.NONE,
                        null));
    }

    /** Whether any hint is given that only a sheet has a use for. */
    public boolean concernSheets() {
        return dates != null
                || decimal != null
                || unit != null
                || timeZone != null
                || !columns.assignments().isEmpty()
                || !answers.given().isEmpty();
    }

    /** How a user gives a hint, on the command line and over HTTP. */
    public static String howToGive(String name, String values) {
        return "--" + name.replace("Z", "-z") + " " + values + " (over HTTP, ?" + name + "=)";
    }

    private static Optional<Charset> charset(String name) {
        try {
            return Optional.of(Charset.forName(name));
        } catch (IllegalArgumentException unknown) {
            return Optional.empty();
        }
    }
}
