package dev.replan.files.export;

import dev.replan.files.sheet.ExportRecord;
import dev.replan.files.sheet.ShopGrids;
import dev.replan.model.shop.Shop;
import java.util.List;

/** Stands in for a spreadsheet program. */
public final class WorkbookEdits {
    private WorkbookEdits() {}

    /** An exported workbook whose visible sheets have been changed to show another shop. */
    public static byte[] saved(Shop edited, ExportRecord export) {
        return Spreadsheets.xlsx(ShopGrids.of(edited), List.of(export.asGrid()));
    }
}
