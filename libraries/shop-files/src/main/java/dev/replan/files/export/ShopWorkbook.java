package dev.replan.files.export;

import dev.replan.files.sheet.shop.ExportRecord;
import dev.replan.files.sheet.shop.ShopGrids;
import dev.replan.model.shop.Shop;
import java.util.List;

/** A whole shop as a workbook, which a planner can edit and import again. */
public final class ShopWorkbook {
    private ShopWorkbook() {}

    public static byte[] of(Shop shop) {
        return Spreadsheets.xlsx(ShopGrids.of(shop));
    }

    /** For a live shop, which will take only the changes from it. The mark tells that shop from earlier ones of its name. */
    public static byte[] ofLiveShop(Shop shop, String mark) {
        return Spreadsheets.xlsx(
                ShopGrids.of(shop), List.of(ExportRecord.of(shop, mark).asGrid()));
    }
}
