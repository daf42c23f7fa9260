package dev.replan.files.sheet.cell;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.replan.model.json.Json;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An operation's people, tools and materials in a cell: {@code setter (setup), operator (0.5, run)} and {@code steel (5 + 2 per unit)}. */
public final class Supplies {
    private static final String NUMBER = "(\\d{1,30}(?:[.,]\\d{1,30})?)";
    private static final Pattern NEED = Pattern.compile("(?i)" + NUMBER + "?[,;]?\\s*(setup|run|all)?");
    private static final Pattern AMOUNT =
            Pattern.compile("(?i)(?:" + NUMBER + "\\s*(?:\\+\\s*|$))?(?:" + NUMBER + "\\s*per (?:unit|piece|part))?");

    private Supplies() {}

    static ArrayNode readNeeds(String text) {
        ArrayNode needs = Json.object().arrayNode();
        for (String each : Literals.items(text)) {
            Literals.Item item = Literals.withDetail(each);
            Matcher detail = NEED.matcher(item.detail());
            if (!detail.matches()) {
                throw Unreadable.expected("people or tools such as \"setter (setup), operator (0.5, run)\"", each);
            }
            needs.addObject()
                    .put("resource", item.name())
                    .put("amount", number(detail.group(1)))
                    .put(
                            "during",
                            detail.group(2) == null ? null : detail.group(2).toLowerCase(Locale.ROOT));
        }
        return needs;
    }

    static ArrayNode readAmounts(String text) {
        ArrayNode amounts = Json.object().arrayNode();
        for (String each : Literals.items(text)) {
            Literals.Item item = Literals.withDetail(each);
            Matcher detail = AMOUNT.matcher(item.detail());
            if (item.detail().isEmpty() || !detail.matches()) {
                throw Unreadable.expected("materials such as \"steel (2 per unit), primer (5)\"", each);
            }
            amounts.addObject()
                    .put("material", item.name())
                    .put("quantity", number(detail.group(1)))
                    .put("perUnit", number(detail.group(2)));
        }
        return amounts;
    }

    public static String writeNeeds(JsonNode needs) {
        return write(
                needs,
                "resource",
                ", ",
                need -> Stream.of(
                        plain(need.path("amount")), need.path("during").asText()));
    }

    public static String writeAmounts(JsonNode amounts) {
        return write(
                amounts,
                "material",
                " + ",
                use -> use.has("perUnit")
                        ? Stream.of(
                                use.path("quantity").decimalValue().signum() == 0 ? "" : plain(use.path("quantity")),
                                plain(use.path("perUnit")) + " per unit")
                        : Stream.of(plain(use.path("quantity"))));
    }

    private static String write(
            JsonNode list, String nameField, String between, Function<JsonNode, Stream<String>> details) {
        return list.valueStream()
                .map(each -> {
                    String detail =
                            details.apply(each).filter(text -> !text.isEmpty()).collect(Collectors.joining(between));
                    return Literals.writeInList(each.path(nameField).asText())
                            + (detail.isEmpty() ? "" : " (" + detail + ")");
                })
                .collect(Collectors.joining(", "));
    }

    private static String plain(JsonNode number) {
        return number.isNumber() ? number.decimalValue().toPlainString() : "";
    }

    private static @Nullable BigDecimal number(@Nullable String text) {
        return text == null ? null : new BigDecimal(text.replace(',', '.'));
    }
}
