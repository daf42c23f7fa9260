package dev.replan.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.replan.files.sheet.Hints;
import dev.replan.files.sheet.history.HistoryReader;
import dev.replan.model.json.Json;
import dev.replan.model.shop.InvalidInputException;
import dev.replan.model.shop.Limits;
import dev.replan.model.shop.Shop;
import java.util.ArrayList;
import java.util.List;

/** Reads a plant's past work from any supported format, which it tells by the content. */
public final class HistoryFiles {
    private HistoryFiles() {}

    /**
     * The content as the data of a {@code history.recorded} event. JSON is left for the event's reader to check.
     *
     * @throws InvalidInputException whose problems name the row, the column and the cause
     */
    public static ShopFiles.Reading<JsonNode> read(byte[] content, Hints hints, Shop shop) {
        Limits.requireBytes(content.length);
        List<String> notes = new ArrayList<>();
        FileContent given = FileContent.of(content, hints, notes::add);
        FileContent file = given.sheets().isEmpty() ? given.asUnknownSheet().orElse(given) : given;
        JsonNode work;
        if (file.sheets().isEmpty() && file.isJson()) {
            work = Json.parse(file.text().getBytes(UTF_8));
            if (hints.concernSheets()) {
                notes.add(ShopFiles.HINTS_NOT_USED);
            }
        } else {
            work = HistoryReader.read(file.sheets(), hints, shop, notes::add);
        }
        return new ShopFiles.Reading<>(work.isArray() ? Json.object().set("work", work) : work, List.copyOf(notes));
    }
}
