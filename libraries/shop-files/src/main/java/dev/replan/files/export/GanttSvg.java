package dev.replan.files.export;

import static java.util.Objects.requireNonNull;

import dev.replan.files.board.Board;
import dev.replan.model.plan.Plan;
import dev.replan.model.plan.PlannedOperation;
import dev.replan.model.plan.PlannedOrder;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** A whole plan as a Gantt chart by machine. Each bar has its details as a tooltip. */
final class GanttSvg {
    private static final int LEFT = 140;
    private static final int PLOT_WIDTH = 1240;
    private static final int TOP = 56;
    private static final int ROW = 30;
    private static final int MAX_TICKS = 12;
    private static final double CHARACTER_WIDTH = 6.8;
    private static final long[] TICK_SECONDS = {
        1,
        5,
        15,
        60,
        300,
        900,
        3600,
        3 * 3600,
        6 * 3600,
        12 * 3600,
        86_400,
        2 * 86_400,
        7 * 86_400,
        28 * 86_400,
        364 * 86_400
    };

    private final Board board;
    private final LocalTimes times;
    private final Instant from;
    private final long span;
    private final int bottom;
    private final Markup svg = new Markup();

    private GanttSvg(Board board) {
        this.board = board;
        times = new LocalTimes(board);
        from = board.plan().now();
        span = Math.max(1, board.plan().score().makespan());
        bottom = TOP + ROW * board.lanes().size();
    }

    static Markup of(Board board) {
        return new GanttSvg(board).draw();
    }

    private Markup draw() {
        int width = LEFT + PLOT_WIDTH + 20;
        Plan plan = board.plan();
        svg.add(
                        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 %1$d %2$d\" width=\"%1$d\" height=\"%2$d\" font-family=\"sans-serif\" font-size=\"11\" fill=\"#1b2430\" role=\"img\">",
                        width, bottom + 30)
                .add("<title>Plan for %s</title>", plan.shop())
                .add(
                        "<defs><pattern id=\"down\" width=\"6\" height=\"6\" patternUnits=\"userSpaceOnUse\" patternTransform=\"rotate(45)\"><rect width=\"6\" height=\"6\" fill=\"#fff\" fill-opacity=\"0.7\"/><path d=\"M1 0v6\" stroke=\"#c81e1e\"/></pattern></defs>")
                .add("<rect width=\"%d\" height=\"%d\" fill=\"#fff\"/>", width, bottom + 30)
                .add(
                        "<text x=\"10\" y=\"22\" font-size=\"15\" font-weight=\"bold\">%s, planned from %s (%s)</text>",
                        plan.shop(), times.full(from), board.timeZone());
        axis();
        Set<String> late = plan.orders().stream()
                .filter(order -> order.tardiness() > 0)
                .map(PlannedOrder::id)
                .collect(Collectors.toSet());
        Map<String, List<PlannedOperation>> work = PlanGrids.byMachine(board);
        int y = TOP;
        for (Board.Lane lane : board.lanes()) {
            lane(lane, requireNonNull(work.get(lane.machine())), late, y);
            y += ROW;
        }
        return svg.add(
                        "<text x=\"%d\" y=\"%d\" fill=\"#5d6b7c\">Thin bar: setup. Underlined: late order. Outlined: running. Dashed: frozen. ◆: pinned. Grey: off shift. Hatched: down.</text>",
                        LEFT, bottom + 20)
                .add("</svg>");
    }

    private void axis() {
        long step = Arrays.stream(TICK_SECONDS)
                .filter(seconds -> seconds * MAX_TICKS >= span)
                .findFirst()
                .orElse(span);
        LocalDateTime midnight = LocalDate.ofInstant(from, board.zone()).atStartOfDay();
        long first = Duration.between(midnight, LocalDateTime.ofInstant(from, board.zone()))
                        .toSeconds()
                / step;
        for (long tick = first; tick <= first + MAX_TICKS + 1; tick++) {
            Instant time =
                    midnight.plusSeconds(tick * step).atZone(board.zone()).toInstant();
            if (!time.isBefore(from) && x(time) < LEFT + PLOT_WIDTH - 50) {
                svg.add(
                        "<path d=\"M%.1f %dV%d\" stroke=\"#dde3ea\"/><text x=\"%.1f\" y=\"%d\">%s</text>",
                        x(time), TOP - 18, bottom, x(time) + 4, TOP - 7, times.tick(time));
            }
        }
    }

    private void lane(Board.Lane lane, List<PlannedOperation> work, Set<String> late, int y) {
        svg.add(
                "<path d=\"M0 %dH%d\" stroke=\"#dde3ea\"/><text x=\"10\" y=\"%d\"><title>%s</title>%s</text>",
                y, LEFT + PLOT_WIDTH, y + 19, lane.machine(), fitted(lane.machine(), LEFT - 14));
        work.forEach(operation -> bar(operation, late.contains(operation.order()), y));
        // Work pauses over closed time and downtime, so those lie over the bars, and the labels over all.
        lane.closed().forEach(closed -> box(closed.from(), closed.until(), y, ROW, "#e9edf2", 0.8));
        lane.down().forEach(down -> box(down.from(), down.until(), y, ROW, "url(#down)", 1));
        for (PlannedOperation operation : work) {
            String label = fitted(
                    (operation.pinned() ? "◆" : "") + operation.order(), x(operation.end()) - x(operation.start()) - 4);
            if (!label.isEmpty()) {
                svg.add(
                        "<text x=\"%.1f\" y=\"%d\" pointer-events=\"none\">%s</text>",
                        x(operation.start()) + 3, y + 19, label);
            }
        }
    }

    private void bar(PlannedOperation operation, boolean late, int y) {
        box(operation.setupStart(), operation.start(), y + 12, 6, "#5d6b7c", 1);
        boolean running = operation.status() == PlannedOperation.Status.RUNNING;
        boolean keepsTurn = operation.frozen() || operation.status() == PlannedOperation.Status.PAUSED;
        int hue = 30 + ((operation.order().hashCode() * 0x9e3779b1) >>> 16) % 290;
        svg.add(
                "<rect x=\"%.1f\" y=\"%d\" width=\"%.1f\" height=\"20\" fill=\"hsl(%d,55%%,78%%)\" stroke=\"%s\" stroke-width=\"%.1f\" stroke-dasharray=\"%s\"><title>%s/%s on %s, %s to %s</title></rect>",
                x(operation.start()),
                y + 5,
                Math.max(0.5, x(operation.end()) - x(operation.start())),
                hue,
                running || keepsTurn ? "#1b2430" : "#fff",
                running ? 2 : 0.5,
                keepsTurn ? "3 2" : "none",
                operation.order(),
                operation.operation(),
                operation.machine(),
                times.full(operation.start()),
                times.full(operation.end()));
        if (late) {
            box(operation.start(), operation.end(), y + 22, 3, "#c81e1e", 1);
        }
    }

    private void box(Instant start, Instant end, int y, int height, String fill, double opacity) {
        if (x(end) > x(start)) {
            svg.add(
                    "<rect x=\"%.1f\" y=\"%d\" width=\"%.1f\" height=\"%d\" fill=\"%s\" opacity=\"%.1f\" pointer-events=\"none\"/>",
                    x(start), y, x(end) - x(start), height, fill, opacity);
        }
    }

    private double x(Instant time) {
        double share = (double) Duration.between(from, time).toSeconds() / (double) span;
        return LEFT + PLOT_WIDTH * Math.max(0, Math.min(1, share));
    }

    /** Ids mostly differ at their ends, so the front goes. */
    private static String fitted(String text, double width) {
        int room = (int) (width / CHARACTER_WIDTH);
        int length = text.codePointCount(0, text.length());
        return length <= room
                ? text
                : room < 4 ? "" : "…" + text.substring(text.offsetByCodePoints(0, length - room + 1));
    }
}
