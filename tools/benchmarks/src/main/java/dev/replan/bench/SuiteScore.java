package dev.replan.bench;

import static dev.replan.bench.MarkdownTable.whole;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;

/** How one solver's costs on a suite compare with the known values. */
final class SuiteScore {
    final String solver;
    private final DoubleSummaryStatistics gaps = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics excesses = new DoubleSummaryStatistics();
    private int instances;
    private int unsolved;
    private int atKnownValue;

    SuiteScore(String solver) {
        this.solver = solver;
    }

    /** Returns the cells for the cost and its gap. The known value is NaN where there is none. */
    List<String> add(double cost, double known) {
        double gap = MarkdownTable.gap(cost, known);
        instances++;
        unsolved += Double.isInfinite(cost) ? 1 : 0;
        if (Double.isFinite(cost - known)) {
            excesses.accept(cost - known);
        }
        if (Double.isFinite(gap)) {
            gaps.accept(gap);
            atKnownValue += gap <= 0 ? 1 : 0;
        }
        return List.of(whole(cost), MarkdownTable.percentAbove(cost, known));
    }

    String summary() {
        String quality = String.format(
                Locale.ROOT,
                "%d of %d at the known value, mean gap %.3f%%; ",
                atKnownValue,
                gaps.getCount(),
                gaps.getAverage());
        String above = excesses.getCount() == 0 ? "" : whole(excesses.getSum()) + " above the known values in all; ";
        return solver + ": " + (gaps.getCount() == 0 ? "" : quality) + above + unsolved + " of " + instances
                + " without a plan";
    }
}
