package dev.replan.events.change;

import com.fasterxml.jackson.databind.JsonNode;
import dev.replan.model.json.FileField;
import dev.replan.model.json.TimeText;
import dev.replan.model.shop.Durations;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Says what a change is about, and what its values are, as a planner would. Times are the shop's own. */
public final class ChangeWords {
    private static final int LONGEST_VALUE = 120;
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm", Locale.ROOT);

    private static final Set<String> TIMES = FileField.namesOfType(Instant.class);
    private static final Set<String> DURATIONS = FileField.namesOfType(Duration.class);

    /** By the name of a list. The items of the last three have no names. */
    private static final Map<String, String> ITEMS = Map.of(
            "operations",
            "operation",
            "options",
            "on",
            "receipts",
            "receipt",
            "setups",
            "setup",
            "pins",
            "pin of",
            "progress",
            "progress of",
            "closed",
            "holiday",
            "extra",
            "overtime",
            "downtime",
            "downtime");

    private static final Set<String> PERIODS = Set.of("closed", "extra", "downtime");

    private final ZoneId zone;

    public ChangeWords(ZoneId zone) {
        this.zone = zone;
    }

    /** Such as {@code order "A", operation "10", on "saw", duration}. */
    public static String subject(FieldChange change) {
        List<String> words = new ArrayList<>(List.of(change.entry().toString()));
        Iterator<String> path = change.path().iterator();
        while (path.hasNext()) {
            String name = path.next();
            if (ITEMS.containsKey(name) && path.hasNext()) {
                String key = path.next();
                words.add(
                        key.equals(EntryTree.SEQUENCE)
                                ? "sequence of " + name
                                : ITEMS.get(name) + (PERIODS.contains(name) ? "" : " \"" + key + '"'));
            } else if (!name.equals("policy")) {
                words.add(inWords(name));
            }
        }
        return String.join(", ", words);
    }

    /** One of the values at a change's path. */
    public String value(FieldChange change, @Nullable JsonNode value) {
        List<String> path = change.path();
        if (value == null || value.isNull()) {
            return switch (path.size() == 1 ? change.field() : "") {
                case EntryTree.STATUS -> "open";
                case "held" -> "no";
                default -> "none";
            };
        }
        String name = path.isEmpty() || change.concernsItem() ? "" : path.get(path.size() - 1);
        String text = text(name, EntryTree.asFile(value, path));
        return text.codePointCount(0, text.length()) <= LONGEST_VALUE
                ? text
                : text.substring(0, text.offsetByCodePoints(0, LONGEST_VALUE)) + "…";
    }

    public String time(Instant time) {
        return TIME.format(time.atZone(zone));
    }

    private String text(String name, JsonNode value) {
        if (value.isArray()) {
            return value.valueStream().map(item -> text("", item)).collect(Collectors.joining("; "));
        }
        if (value.isObject()) {
            return value.propertyStream()
                    .filter(field -> !field.getKey().equals("operation"))
                    .map(field -> fieldInWords(field.getKey(), field.getValue(), value.has("material")))
                    .collect(Collectors.joining(", "));
        }
        if (value.isBoolean()) {
            return value.asBoolean() ? "yes" : "no";
        }
        if (value.isNumber()) {
            BigDecimal number = value.decimalValue().stripTrailingZeros();
            return !DURATIONS.contains(name)
                    ? number.toPlainString()
                    : number.scale() > 0 ? number.toPlainString() + " s" : Durations.inWords(number.longValue());
        }
        return TIMES.contains(name)
                ? TimeText.instant(value.asText(), zone).map(this::time).orElse(value.asText())
                : value.asText();
    }

    /** A material's {@code perUnit} is an amount, and an option's is a time. */
    private String fieldInWords(String name, JsonNode value, boolean ofMaterial) {
        String text = text(ofMaterial ? "" : name, value);
        return Set.of("id", "machine", "options", "status").contains(name) ? text : inWords(name) + " " + text;
    }

    private static String inWords(String name) {
        return name.replaceAll("(?<=[a-z])(?=[A-Z])", " ").toLowerCase(Locale.ROOT);
    }
}
