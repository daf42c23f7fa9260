package dev.replan.bench;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Prints a Markdown table row by row, so that a long run shows its progress. */
public final class MarkdownTable {
    private static final int NARROWEST_COLUMN = 9;
    private static final int NARROWEST_FIRST_COLUMN = 24;

    private final PrintWriter out;
    private final int[] widths;

    public MarkdownTable(PrintWriter out, String... headings) {
        this(out, NARROWEST_FIRST_COLUMN, headings);
    }

    public MarkdownTable(PrintWriter out, int firstWidth, String... headings) {
        this.out = out;
        this.widths = Stream.of(headings)
                .mapToInt(heading -> Math.max(NARROWEST_COLUMN, heading.length()))
                .toArray();
        widths[0] = Math.max(widths[0], firstWidth);
        row(headings);
        row(IntStream.range(0, widths.length)
                .mapToObj(column -> "-".repeat(widths[column] - 1) + (column == 0 ? "-" : ":"))
                .toArray(String[]::new));
    }

    public void row(String... cells) {
        out.println(IntStream.range(0, widths.length)
                .mapToObj(column -> String.format(
                        "%" + (column == 0 ? "-" : "") + widths[column] + "s",
                        column < cells.length ? cells[column] : ""))
                .collect(Collectors.joining(" | ", "| ", " |")));
    }

    /** A row with the median, the least and the most of some measurements. */
    void spread(String name, DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        double median = (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
        DoubleFunction<String> cell = value -> Double.isFinite(value) ? decimal(value) : "never";
        row(name, cell.apply(median), cell.apply(sorted[0]), cell.apply(sorted[sorted.length - 1]));
    }

    public static String whole(double value) {
        return Double.isFinite(value) ? String.format(Locale.ROOT, "%.0f", value) : "no plan";
    }

    public static String decimal(double value) {
        return String.format(Locale.ROOT, "%.2f", value);
    }

    /** By how much a value lies above another. */
    static double gap(double value, double base) {
        return value == base ? 0 : 100 * (value / base - 1);
    }

    /** Empty where there is nothing to compare. */
    static String percentAbove(double value, double base) {
        return Double.isFinite(base) && Double.isFinite(gap(value, base)) ? decimal(gap(value, base)) + "%" : "";
    }
}
