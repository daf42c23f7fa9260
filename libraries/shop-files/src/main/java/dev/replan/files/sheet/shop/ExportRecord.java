package dev.replan.files.sheet.shop;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.replan.files.sheet.container.Sheet;
import dev.replan.files.sheet.table.TableKind;
import dev.replan.model.json.Json;
import dev.replan.model.shop.InvalidInputException;
import dev.replan.model.shop.Learned;
import dev.replan.model.shop.Limits;
import dev.replan.model.shop.Reference;
import dev.replan.model.shop.Shop;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/**
 * What a live shop's workbook held when it was exported. It travels in a hidden sheet, so that an import can tell which cells
 * were changed.
 *
 * @param id of this one export
 * @param mark tells the shop from earlier ones of its name
 */
public record ExportRecord(String id, String mark, Shop shop) {
    private static final String TITLE = "Replan export";

    /** A cell holds 32,767 characters. */
    private static final int CELL_LENGTH = 30_000;

    /** Keeps a cell from beginning like a number or a formula. */
    private static final String PREFIX = "r";

    private static final Map<String, List<TableKind>> SHEETS_BY_LIST = Map.of(
            "calendars", List.of(TableKind.CALENDARS, TableKind.SHIFTS),
            "resources", List.of(TableKind.PEOPLE),
            "materials", List.of(TableKind.MATERIALS),
            "machines", List.of(TableKind.MACHINES),
            "products", List.of(TableKind.ROUTINGS),
            "orders", List.of(TableKind.ORDERS));

    public static ExportRecord of(Shop shop, String mark) {
        return new ExportRecord(
                UUID.randomUUID().toString(),
                mark,
                shop.withReference(Reference.NONE).withLearned(Learned.NONE));
    }

    public Grid asGrid() {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(Json.write(this));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        String text = Base64.getEncoder().encodeToString(packed.toByteArray());
        return new Grid(
                TITLE,
                List.of(TITLE),
                IntStream.iterate(0, start -> start < text.length(), start -> start + CELL_LENGTH)
                        .mapToObj(start -> Grid.words(
                                PREFIX + text.substring(start, Math.min(text.length(), start + CELL_LENGTH))))
                        .toList());
    }

    static boolean isIn(Sheet sheet) {
        return !sheet.rows().isEmpty() && sheet.rows().get(0).filled().equals(List.of(TITLE));
    }

    static ExportRecord read(Sheet sheet) {
        String text = sheet.rows().stream()
                .skip(1)
                .map(row -> row.text(0).replaceFirst("^" + PREFIX, ""))
                .collect(Collectors.joining());
        try (InputStream in =
                new GZIPInputStream(new ByteArrayInputStream(Base64.getDecoder().decode(text)))) {
            // Parsing it first holds it to the limits of any input.
            return Json.read(Json.write(Json.parse(in.readNBytes(Limits.BYTES + 1))), ExportRecord.class);
        } catch (IOException | IllegalArgumentException | InvalidInputException e) {
            throw new InvalidInputException(
                    sheet.place()
                            + ": this hidden sheet is damaged, so what was changed cannot be told. Export the workbook again, or delete the sheet to import every cell");
        }
    }

    boolean isOf(String shopId, String shopMark) {
        return shop.id().equals(shopId) && mark.equals(shopMark);
    }

    /** The data of a {@code shop.configured} with the workbook as it is now, and as it was. */
    ObjectNode asChange(ShopDocument document, Predicate<TableKind> hasSheet) {
        // In an export, a routing or shifts without rows are none.
        if (hasSheet.test(TableKind.OPERATIONS)) {
            document.stateList("orders", "operations");
        }
        if (hasSheet.test(TableKind.SHIFTS)) {
            document.stateList("calendars", "weekly");
        }
        SHEETS_BY_LIST.forEach(
                (list, kinds) -> document.keepListed(list, kinds.stream().anyMatch(hasSheet)));
        ObjectNode data =
                withoutState(document.root().deepCopy()).put("partial", true).put("baseId", id);
        document.own("orders").keySet().forEach(data.putArray("openOrders")::add);
        return data.set("base", withoutState((ObjectNode) Json.ownTree(shop)));
    }

    /** These tell of the moment of the export, and are not meant to be edited. */
    private static ObjectNode withoutState(ObjectNode file) {
        return file.without(
                List.of("id", "now", "reference", "removedMachines", "removedResources", "removedMaterials"));
    }
}
