package dev.replan.files.export;

import dev.replan.files.sheet.shop.ExportRecord;
import dev.replan.files.sheet.shop.Grid;
import dev.replan.files.sheet.shop.ShopGrids;
import dev.replan.model.shop.Shop;
import java.util.List;

/** Stands in for a spreadsheet program. */
public final class WorkbookEdits {
    private WorkbookEdits() {}

    /** An exported workbook whose visible sheets have been changed to show another shop. */
    public static byte[] saved(Shop edited, ExportRecord export) {
        return Spreadsheets.xlsx(ShopGrids.of(edited), List.of(export.asGrid()));
    }

    /** An exported workbook in which each cell with one text has been given another. */
    public static byte[] withCell(ExportRecord export, String from, String to) {
        List<Grid> grids = ShopGrids.of(export.shop()).stream()
                .map(grid -> new Grid(
                        grid.name(),
                        grid.headings(),
                        grid.rows().stream()
                                .map(row -> row.stream()
                                        .map(cell -> cell.equals(new Grid.Label(from)) ? new Grid.Label(to) : cell)
                                        .toList())
                                .toList()))
                .toList();
        return Spreadsheets.xlsx(grids, List.of(export.asGrid()));
    }
}
