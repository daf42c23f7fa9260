package dev.replan.model.json;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.replan.model.shop.InputProblem;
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
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One place in a user's JSON document. A wrong value is noted and answered with a stand-in, so that reading goes on and
 * {@link #read} can report every problem at once.
 */
public final class Field {

    private static final int MAX_DECIMALS = 30;
    private static final int MAX_NOTES = 20;
    private static final Pattern NUMBER = Pattern.compile("\\+?\\d{1,30}(\\.\\d{1,30})?([eE][+-]?\\d{1,2})?");

    /** Which unknown fields an object may have. */
    private enum Tolerance {
        NONE,
        NO_NEAR_MISS,
        ANY
    }

    private final JsonNode node;
    private final @Nullable Field parent;
    private final JsonPlace place;
    private final List<InputProblem> problems;
    private final @Nullable Set<String> notes;
    private boolean refused;

    private Field(JsonPlace place, @Nullable Field parent, List<InputProblem> problems, @Nullable Set<String> notes) {
        this.node = place.node();
        this.parent = parent;
        this.place = place;
        this.problems = problems;
        this.notes = notes;
    }

    /**
     * Runs a reader over a document whose root is called {@code name}, and throws if it met any problem. There is
     * nobody to tell of a field that is passed over, so an unknown field is a problem too.
     */
    public static <T> T read(JsonNode document, String name, Function<Field, T> reader) {
        return new Field(new JsonPlace(null, name, document), null, new ArrayList<>(), null).readBy(reader);
    }

    /** As the other {@code read}, but unknown fields are passed over, and {@code notes} hears of each name once. */
    public static <T> T read(JsonNode document, String name, Consumer<String> notes, Function<Field, T> reader) {
        Set<String> gathered = new LinkedHashSet<>();
        T value = new Field(new JsonPlace(null, name, document), null, new ArrayList<>(), gathered).readBy(reader);
        gathered.forEach(notes);
        return value;
    }

    /** Reads this field so that its problems go to {@code refusal}, and do not spoil the rest of the document. */
    public <T> Optional<T> attempt(Function<Field, T> reader, Consumer<InvalidInputException> refusal) {
        try {
            return Optional.of(new Field(place, parent, new ArrayList<>(), notes).readBy(reader));
        } catch (InvalidInputException e) {
            refusal.accept(e);
            return Optional.empty();
        }
    }

    private <T> T readBy(Function<Field, T> reader) {
        T value = reader.apply(this);
        if (!problems.isEmpty()) {
            throw InvalidInputException.of(problems);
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
        return new Field(place.field(name), this, problems, notes);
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

    /**
     * Requires an object with these fields. Others are passed over, unless they look like a slip for one that is
     * absent.
     */
    public void allow(String... names) {
        checkNames(Tolerance.NO_NEAR_MISS, names);
    }

    /** As {@link #allow}, for a report of a fact, which no field may spoil. */
    public void allowAnyBeside(String... names) {
        checkNames(Tolerance.ANY, names);
    }

    /** Requires an object with no fields but these. */
    public void allowOnly(String... names) {
        checkNames(Tolerance.NONE, names);
    }

    private void checkNames(Tolerance tolerance, String... names) {
        if (!node.isObject()) {
            expected("an object");
            return;
        }
        List<String> known = Arrays.asList(names);
        node.fieldNames().forEachRemaining(name -> {
            if (!known.contains(name)) {
                get(name).isUnknown(notes == null ? Tolerance.NONE : tolerance, known, node);
            }
        });
    }

    private void isUnknown(Tolerance tolerance, List<String> known, JsonNode holder) {
        String hint = Spelling.fieldHint(
                place.step(),
                tolerance == Tolerance.NONE
                        ? known
                        : known.stream().filter(name -> !holder.has(name)).toList());
        if (tolerance == Tolerance.NONE || (tolerance == Tolerance.NO_NEAR_MISS && !hint.isEmpty())) {
            refuse(
                    InputProblem.Code.UNKNOWN_FIELD,
                    InputProblem.noValues(),
                    "unknown field"
                            + (hint.isEmpty() && !known.isEmpty()
                                    ? " (known: " + String.join(", ", known) + ")"
                                    : hint));
        } else if (isGiven()) {
            note("Replan has no such field, and passed it over" + hint);
        }
    }

    /** Tells the sender how this field was taken. The same field of all entries in a list shares one note. */
    public void note(String what) {
        if (notes != null && notes.size() < MAX_NOTES) {
            notes.add(place.note(what));
        }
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
            values.add(reader.apply(new Field(place.element(i), this, problems, notes)));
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
        } else if (!JsonPlace.isStorable(text)) {
            refuse("holds a NUL character or half of a surrogate pair");
        }
        return text;
    }

    public boolean flag() {
        if (node.isTextual() && node.asText().strip().matches("(?i)true|false")) {
            return Boolean.parseBoolean(node.asText().strip());
        }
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
        if (decimal().isPresent()) {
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
        Optional<Instant> instant = TimeText.anyInstant(timeText(), zone);
        if (instant.isEmpty()) {
            expected("a date and time such as \"2027-01-04T06:00:00+01:00\"");
        }
        return instant.orElse(Instant.EPOCH);
    }

    /** The text of an event's time, for when its zone is not known yet. A clock that was reset counts from 0. */
    public String instantText() {
        if (node.isInt()
                && node.intValue() >= 0
                && TimeText.anyInstant(timeText(), ZoneOffset.UTC).isEmpty()) {
            return Instant.ofEpochSecond(node.intValue()).toString();
        }
        exactInstant(ZoneOffset.UTC);
        return timeText();
    }

    /** For a time by which something must be over: a day without a time means its end. */
    public Instant deadline(ZoneId zone) {
        return TimeText.endOfDay(timeText(), zone).orElseGet(() -> instant(zone));
    }

    /** The end of a span. From a day until the same day is that whole day. */
    public Instant until(Field from, ZoneId zone) {
        return node.equals(from.node) ? deadline(zone) : instantRoundedUp(zone);
    }

    private String timeText() {
        return node.isNumber() && Math.abs(node.decimalValue().scale()) <= MAX_DECIMALS
                ? node.decimalValue().toPlainString()
                : node.asText().strip();
    }

    public Instant instant(ZoneId zone) {
        return exactInstant(zone).truncatedTo(ChronoUnit.SECONDS);
    }

    /** For a time before which something must not happen. */
    public Instant instantRoundedUp(ZoneId zone) {
        Instant exact = exactInstant(zone);
        return Instant.ofEpochSecond(exact.getEpochSecond() + (exact.getNano() > 0 ? 1 : 0));
    }

    public <E extends Labelled> E label(Class<E> type) {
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
        refuse(InputProblem.Code.INVALID, InputProblem.noValues(), cause);
    }

    /** For the end of a span that begins at {@code from}. */
    void refuseEnd(Instant from, Instant until) {
        refuse(
                InputProblem.Code.ENDS_BEFORE_START,
                InputProblem.noValues().put("from", from.toString()).put("until", until.toString()),
                until + " is before from, " + from);
    }

    private void refuse(InputProblem.Code code, ObjectNode values, String cause) {
        if (!isRefused()) {
            Limits.addOrStop(problems, new InputProblem(code, place.names(), values, cause, place.problem(cause)));
        }
        refused = true;
    }

    private boolean isRefused() {
        return refused || (parent != null && parent.isRefused() && !parent.node.isContainerNode());
    }

    private BigDecimal number(long most, String wanted) {
        BigDecimal value = decimal().orElse(BigDecimal.ONE.negate());
        if (value.signum() < 0
                || Math.abs(value.scale()) > MAX_DECIMALS
                || value.compareTo(BigDecimal.valueOf(most)) > 0) {
            expected(wanted);
            return BigDecimal.ONE;
        }
        return value.stripTrailingZeros();
    }

    /** A number, or a text that holds one. */
    Optional<BigDecimal> decimal() {
        if (node.isNumber()) {
            return Optional.of(node.decimalValue());
        }
        return Optional.of(node.asText().strip())
                .filter(NUMBER.asMatchPredicate())
                .map(BigDecimal::new);
    }

    void expected(String wanted) {
        ObjectNode values = InputProblem.noValues().put("expected", wanted);
        if (isGiven()) {
            refuse(
                    InputProblem.Code.MALFORMED,
                    values.put("found", place.found()),
                    "expected " + wanted + ", found " + place.found());
        } else {
            refuse(InputProblem.Code.MISSING, values, "missing; expected " + wanted);
        }
    }
}
