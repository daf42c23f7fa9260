package dev.replan.files.sheet.cell;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.replan.files.sheet.table.Totals;
import dev.replan.model.json.Json;
import dev.replan.model.shop.InvalidInputException;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Lists and names in cells. A name that would be misread stands in double quotation marks, as in JSON. */
public final class Literals {
    public static final String NONE = "none";

    private static final Pattern QUOTED = Pattern.compile("\"(?:[^\"\\\\]|\\\\.)*+\"");
    private static final Pattern ITEM =
            Pattern.compile("\\s*+((?:" + QUOTED + ")?(?:\\([^()]*+\\)|[^,;|\\n])*+)[,;|\\n]?");
    private static final Pattern WITH_DETAIL = Pattern.compile("(" + QUOTED + "|[^\"].*?)\\s*\\(\\s*([^()]*?)\\s*\\)");

    /** What a reader would strip, or a workbook would lose. */
    private static final Pattern FRAGILE = Pattern.compile("[\\p{C}\\p{Z}&&[^ ]]|^ | $|_(?=x)|[\"\\\\]");

    private static final Pattern FRAGILE_OR_FOREIGN = Pattern.compile(FRAGILE + "|\\P{ASCII}");
    private static final Pattern RESERVED = Pattern.compile("(?i)none|-|\\d+\\.0+|.* \\(\\d+\\)");

    private static final Pattern MAY_BE_LIST = Pattern.compile("/| or |^\\[");

    /** One entry of a list, with what stands in brackets after it. */
    public record Item(String name, String detail) {}

    private Literals() {}

    public static boolean isQuoted(String text) {
        return QUOTED.matcher(text).matches();
    }

    /** Quotation marks around a name that has no need of them are a part of it. */
    public static String name(String text) {
        String name = unquoted(text);
        return name.equals(text)
                        || (writeInList(name).equals(name)
                                && !MAY_BE_LIST.matcher(name).find())
                ? text
                : name;
    }

    public static String unquoted(String text) {
        try {
            return isQuoted(text) ? Json.parse(text.getBytes(UTF_8)).asText() : text;
        } catch (InvalidInputException notJson) {
            return text;
        }
    }

    /** Commas part the items, but not within brackets. A dash is how people write that there is nothing. */
    public static List<String> items(String text) {
        return text.equalsIgnoreCase(NONE)
                ? List.of()
                : ITEM.matcher(text)
                        .results()
                        .map(item -> item.group(1).strip())
                        .filter(item -> !item.isEmpty() && !item.equals("-"))
                        .toList();
    }

    public static Item withDetail(String item) {
        Matcher parts = WITH_DETAIL.matcher(item);
        return parts.matches() ? new Item(name(parts.group(1)), parts.group(2)) : new Item(name(item), "");
    }

    /** A name as a cell of its own must have it. */
    public static String write(String name) {
        boolean isPlain = !FRAGILE.matcher(name).find()
                && Normalizer.isNormalized(name, Normalizer.Form.NFC)
                && !RESERVED.matcher(name).matches()
                && (!Totals.LABEL.matcher(name).matches() || name.equals("*"));
        return isPlain ? name : quoted(name);
    }

    public static String writeInList(String name) {
        return name.matches(".*[,;|()].*") ? quoted(name) : write(name);
    }

    private static String quoted(String name) {
        return '"'
                + (Normalizer.isNormalized(name, Normalizer.Form.NFC) ? FRAGILE : FRAGILE_OR_FOREIGN)
                        .matcher(name)
                        .replaceAll(found -> found.group()
                                .chars()
                                .mapToObj(unit -> String.format(Locale.ROOT, "\\\\u%04x", unit))
                                .collect(Collectors.joining()))
                + '"';
    }
}
