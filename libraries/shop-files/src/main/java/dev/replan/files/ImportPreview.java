package dev.replan.files;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.databind.JsonNode;
import dev.replan.files.sheet.Question;
import dev.replan.files.sheet.table.SheetView;
import dev.replan.model.shop.Catalogue;
import dev.replan.model.shop.Option;
import dev.replan.model.shop.Shop;
import java.time.LocalDateTime;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What an import would bring, before anything is changed.
 *
 * @param sheets none for a file that is no sheet
 * @param first the first operations
 * @param problems why the files would be refused
 * @param questions those of the problems that the user can settle
 * @param configuration the data of the event that would be sent
 */
public record ImportPreview(
        List<SheetView> sheets,
        int orders,
        int operations,
        int machines,
        List<FirstOperation> first,
        List<String> notes,
        List<String> problems,
        List<Question> questions,
        @JsonIgnore @Nullable JsonNode configuration) {
    private static final int SHOWN = 8;

    /** One operation, with its time for the whole lot on its first machine. */
    public record FirstOperation(
            String order,
            String operation,
            List<String> machines,
            long seconds,
            @Nullable String due) {}

    static ImportPreview of(
            Shop part, @Nullable Shop existing, List<SheetView> sheets, List<String> notes, JsonNode configuration) {
        Catalogue catalogue = new Catalogue(part.toBuilder()
                .products(Stream.concat(
                                existing == null ? Stream.empty() : existing.products().stream(),
                                part.products().stream())
                        .toList())
                .build());
        List<FirstOperation> first = part.orders().stream()
                .flatMap(order -> catalogue.routing(order).stream()
                        .map(operation -> new FirstOperation(
                                order.id(),
                                operation.id(),
                                operation.options().stream()
                                        .map(Option::machine)
                                        .toList(),
                                operation.options().stream()
                                        .mapToLong(option -> option.seconds(order.quantity()))
                                        .findFirst()
                                        .orElse(0),
                                order.due() == null
                                        ? null
                                        : LocalDateTime.ofInstant(order.due(), part.timeZone())
                                                .toString()
                                                .replace('T', ' '))))
                .limit(SHOWN)
                .toList();
        return new ImportPreview(
                sheets,
                part.orders().size(),
                part.orders().stream()
                        .mapToInt(order -> catalogue.routing(order).size())
                        .sum(),
                part.machines().size(),
                first,
                notes,
                List.of(),
                List.of(),
                configuration);
    }

    /** For files that can be read, but that the shop would refuse. */
    public ImportPreview refused(List<String> reasons) {
        return refusal(sheets, notes, reasons, List.of());
    }

    static ImportPreview refusal(
            List<SheetView> sheets, List<String> notes, List<String> problems, List<Question> questions) {
        return new ImportPreview(sheets, 0, 0, 0, List.of(), notes, problems, questions, null);
    }
}
