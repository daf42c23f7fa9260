package dev.replan.model.json;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.replan.model.shop.InvalidInputException;
import dev.replan.model.shop.Labelled;
import dev.replan.model.shop.Limits;
import dev.replan.model.shop.Spelling;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One place in a user's JSON document. A wrong value is noted and answered with a stand-in, so that reading goes on and
 * {@link #read} can report every problem at once.
 */
public final class Field {
    private static final int MOST_QUOTED = 60;
    private static final int MOST_DECIMALS = 30;

    private final JsonNode node;
    private final @Nullable Field parent;
    private final String step;
    private final List<String> problems;
    private boolean refused;

    private Field(JsonNode node, @Nullable Field parent, String step, List<String> problems) {
        this.node = node;
        this.parent = parent;
        this.step = step;
        this.problems = problems;
    }

    /** Runs a reader over a document whose root is called {@code name}, and throws if it met any problem. */
    public static <T> T read(JsonNode document, String name, Function<Field, T> reader) {
        Field root = new Field(document, null, name, new ArrayList<>());
        T value = reader.apply(root);
        if (!root.problems.isEmpty()) {
            throw new InvalidInputException(root.problems);
        }
        return value;
    }

    /** Returns a text from outside any document if it is a valid id, and otherwise throws. */
    public static String id(String name, @Nullable String text) {
        return read(Json.object().textNode(requireNonNullElse(text, "")), name, field -> field.id());
    }

    public static Optional<String> idIfValid(@Nullable JsonNode value) {
        try {
            return Optional.ofNullable(value).map(node -> read(node, "", Field::id));
        } catch (InvalidInputException invalid) {
            return Optional.empty();
        }
    }

    public Field get(String name) {
        return new Field(node.path(name), this, name, problems);
    }

    /** Whether there is a value other than null. */
    public boolean isGiven() {
        return !node.isMissingNode() && !node.isNull();
    }

    /** Whether the field is there at all, if only as null. */
    public boolean isPresent() {
        return !node.isMissingNode();
    }

    public JsonNode node() {
        return node;
    }

    public <T> @Nullable T optional(Function<Field, T> reader) {
        return isGiven() ? reader.apply(this) : null;
    }

    public <T> T orElse(T fallback, Function<Field, T> reader) {
        return isGiven() ? reader.apply(this) : fallback;
    }

    /** Requires an object with no fields but these. */
    public void allow(String... names) {
        if (!node.isObject()) {
            expected("an object");
            return;
        }
        List<String> known = Arrays.asList(names);
        node.fieldNames().forEachRemaining(name -> {
            if (!known.contains(name)) {
                String hint = Spelling.hint(name, known);
                get(name)
                        .refuse("unknown field"
                                + (hint.isEmpty() && !known.isEmpty()
                                        ? " (known: " + String.join(", ", known) + ")"
                                        : hint));
            }
        });
    }

    /** The entries of an array; none if the field is absent. */
    public <T> List<T> list(Function<Field, T> reader) {
        if (!node.isArray()) {
            if (isGiven()) {
                expected("an array");
            }
            return List.of();
        }
        List<T> values = new ArrayList<>(node.size());
        for (int i = 0; i < node.size(); i++) {
            values.add(reader.apply(new Field(node.get(i), this, "[" + i + "]", problems)));
        }
        return values;
    }

    public String id() {
        return text(Limits.ID_LENGTH);
    }

    public String text(int longest) {
        String text = node.isTextual() || node.isNumber() ? node.asText() : "";
        if (text.isEmpty()) {
            expected("a non-empty text");
        } else if (text.length() > longest) {
            refuse("longer than the limit of " + longest + " characters");
        } else if (!isStorable(text)) {
            refuse("holds a NUL character or half of a surrogate pair");
        }
        return text;
    }

    public boolean flag() {
        if (!node.isBoolean()) {
            expected("true or false");
        }
        return node.asBoolean();
    }

    /** A number from 0 to the limit for weights and quantities. */
    public BigDecimal number() {
        return number(Limits.NUMBER, "a number from 0 to " + Limits.NUMBER);
    }

    public long count() {
        return number(Long.MAX_VALUE, "a number that is not negative").longValue();
    }

    public Duration duration() {
        long most = Limits.HORIZON.toSeconds();
        if (node.isInt() && node.intValue() >= 0 && node.intValue() <= most) {
            return Duration.ofSeconds(node.intValue());
        }
        String wanted = "a duration from 0 to " + Limits.HORIZON.toDays()
                + " days, as seconds or in ISO 8601 such as \"PT1H30M\"";
        if (node.isNumber()) {
            return Duration.ofNanos(number(most, wanted)
                    .movePointRight(9)
                    .setScale(0, RoundingMode.HALF_UP)
                    .longValue());
        }
        return parsed(
                wanted,
                Duration.ZERO,
                text -> TimeText.duration(text).filter(duration -> duration.compareTo(Limits.HORIZON) <= 0));
    }

    /** With any fraction of a second. */
    public Instant exactInstant(ZoneId zone) {
        return parsed(
                "a date and time such as \"2027-01-04T06:00:00+01:00\"",
                Instant.EPOCH,
                text -> TimeText.instant(text, zone));
    }

    /** The text of an instant, for when its zone is not known yet. */
    public String instantText() {
        exactInstant(ZoneOffset.UTC);
        return node.asText().strip();
    }

    public Instant instant(ZoneId zone) {
        return exactInstant(zone).truncatedTo(ChronoUnit.SECONDS);
    }

    /** For a time before which something must not happen. */
    public Instant instantRoundedUp(ZoneId zone) {
        Instant exact = exactInstant(zone);
        return Instant.ofEpochSecond(exact.getEpochSecond() + (exact.getNano() > 0 ? 1 : 0));
    }

    public <E extends Enum<E> & Labelled> E label(Class<E> type) {
        List<String> labels = Labelled.labels(type);
        return parsed(
                "one of " + String.join(", ", labels), type.getEnumConstants()[0], text -> Labelled.find(type, text));
    }

    /** A text that {@code parser} understands; {@code wanted} describes such a text. */
    public <T> T parsed(String wanted, T standIn, Function<String, Optional<T>> parser) {
        Optional<T> value = node.isTextual() ? parser.apply(node.asText().strip()) : Optional.empty();
        if (value.isEmpty()) {
            expected(wanted);
        }
        return value.orElse(standIn);
    }

    /** The number of problems so far, so that a rule between two values can hold back when either was a stand-in. */
    public int problemCount() {
        return problems.size();
    }

    public void refuse(String cause) {
        if (!isRefused()) {
            String path = path();
            problems.add(path.isEmpty() ? cause : path + ": " + cause);
            Limits.stopAtTooMany(problems);
        }
        refused = true;
    }

    private boolean isRefused() {
        return refused || (parent != null && parent.isRefused() && !parent.node.isContainerNode());
    }

    private BigDecimal number(long most, String wanted) {
        BigDecimal value = node.decimalValue();
        if (!node.isNumber()
                || value.signum() < 0
                || Math.abs(value.scale()) > MOST_DECIMALS
                || value.compareTo(BigDecimal.valueOf(most)) > 0) {
            expected(wanted);
            return BigDecimal.ONE;
        }
        return value.stripTrailingZeros();
    }

    void expected(String wanted) {
        String found = node.isObject() ? "an object" : node.isArray() ? "an array" : node.toString();
        if (found.length() > MOST_QUOTED) {
            found = found.substring(0, MOST_QUOTED) + "...";
        }
        refuse(isGiven() ? "expected " + wanted + ", found " + found : "missing; expected " + wanted);
    }

    private String path() {
        String above = parent == null ? "" : parent.path();
        return above.isEmpty() || step.startsWith("[") ? above + step : above + "." + step;
    }

    private static boolean isStorable(String text) {
        for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
            int code = text.codePointAt(i);
            if (code == 0 || (code >= Character.MIN_SURROGATE && code <= Character.MAX_SURROGATE)) {
                return false;
            }
        }
        return true;
    }
}
