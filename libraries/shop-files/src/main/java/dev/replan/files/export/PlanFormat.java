package dev.replan.files.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.replan.files.board.Board;
import dev.replan.model.json.Json;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The files that a plan can be written as, told apart by the ending of their name. */
public enum PlanFormat {
    JSON(".json", "application/json"),
    CSV(".csv", "text/csv;charset=utf-8"),
    XLSX(".xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
    SVG(".svg", "image/svg+xml"),
    /** The lists of the machines and the people alone. */
    DISPATCH("dispatch.html", "text/html;charset=utf-8"),
    HTML(".html", "text/html;charset=utf-8");

    public static final String ENDINGS = ".json, .csv, .xlsx, .svg or .html";

    private final String ending;
    private final String mediaType;

    PlanFormat(String ending, String mediaType) {
        this.ending = ending;
        this.mediaType = mediaType;
    }

    public static Optional<PlanFormat> of(String fileName) {
        return Arrays.stream(values())
                .filter(format -> fileName.toLowerCase(Locale.ROOT).endsWith(format.ending))
                .findFirst();
    }

    public static byte[] dispatchList(Board board, String machine) {
        return new PlanHtml(board)
                .dispatchLists(machine::equals, resource -> false)
                .getBytes(UTF_8);
    }

    /** The list of one person or tool. */
    public static byte[] workList(Board board, String resource) {
        return new PlanHtml(board)
                .dispatchLists(machine -> false, lane -> lane.resource().equals(resource))
                .getBytes(UTF_8);
    }

    public String mediaType() {
        return mediaType;
    }

    public byte[] write(Board board) {
        PlanGrids grids = new PlanGrids(board);
        return switch (this) {
            case JSON -> Json.pretty(board.plan()).getBytes(UTF_8);
            case CSV -> Spreadsheets.csv(grids.operations());
            case XLSX -> Spreadsheets.xlsx(grids.all());
            case SVG -> GanttSvg.of(board).toString().getBytes(UTF_8);
            case DISPATCH ->
                new PlanHtml(board)
                        .dispatchLists(machine -> true, PlanHtml::isPerson)
                        .getBytes(UTF_8);
            case HTML -> new PlanHtml(board).whole().getBytes(UTF_8);
        };
    }
}
