package dev.replan.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.replan.files.sheet.Answers;
import dev.replan.files.sheet.Hints;
import dev.replan.files.sheet.heading.ColumnMapping;
import dev.replan.model.json.Json;
import dev.replan.model.json.ShopReader;
import dev.replan.model.shop.Catalogue;
import dev.replan.model.shop.Shop;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Small files for tests, and what is read from them in a form that is easy to state. */
final class SampleSheets {
    static final Hints AT_SIX = Hints.NONE.withNow("2027-01-04T06:00");

    private SampleSheets() {}

    /** Names and contents take turns. */
    static ShopFiles.Reading<Shop> read(Hints hints, String... namesAndContents) {
        List<ShopFiles.Upload> uploads = IntStream.range(0, namesAndContents.length / 2)
                .mapToObj(file -> new ShopFiles.Upload(
                        namesAndContents[2 * file], namesAndContents[2 * file + 1].getBytes(UTF_8)))
                .toList();
        ShopFiles.Reading<JsonNode> reading = ShopFiles.allAsConfiguration(uploads, "s", hints, null);
        return new ShopFiles.Reading<>(ShopReader.read(Json.write(reading.value()), "s"), reading.notes());
    }

    static ShopFiles.Reading<Shop> read(String text) {
        return ShopFiles.read(text.getBytes(UTF_8), "s", AT_SIX);
    }

    static Hints answered(String... answers) {
        return AT_SIX.withAnswers(new Answers(List.of(answers)));
    }

    static Hints mapped(String... assignments) {
        return AT_SIX.withColumns(new ColumnMapping(List.of(assignments)));
    }

    /** Such as "A: saw 30, mill 60/lathe 45; B: saw 5", in minutes for the whole lot. */
    static String routes(Shop shop) {
        Catalogue catalogue = new Catalogue(shop);
        return shop.orders().stream()
                .map(order -> order.id() + ": "
                        + catalogue.routing(order).stream()
                                .map(operation -> operation.options().stream()
                                        .map(option ->
                                                option.machine() + " " + minutes(option.seconds(order.quantity())))
                                        .collect(Collectors.joining("/")))
                                .collect(Collectors.joining(", ")))
                .collect(Collectors.joining("; "));
    }

    private static String minutes(long seconds) {
        return BigDecimal.valueOf(seconds)
                .divide(BigDecimal.valueOf(60), 2, RoundingMode.HALF_UP)
                .stripTrailingZeros()
                .toPlainString();
    }
}
