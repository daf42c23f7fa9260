package dev.replan.bench;

import java.util.Arrays;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** By how many percent one sum exceeds another over the same streams, with a 95% interval from a bootstrap over those streams. */
record PairedGap(double gap, double low, double high) {
    private static final int RESAMPLES = 4000;

    static PairedGap of(double[] values, double[] base) {
        SplittableRandom random = new SplittableRandom(1);
        double[] gaps = new double[RESAMPLES];
        Arrays.setAll(
                gaps,
                resample -> gapOver(random.ints(values.length, 0, values.length).toArray(), values, base));
        Arrays.sort(gaps);
        return new PairedGap(
                gapOver(IntStream.range(0, values.length).toArray(), values, base),
                gaps[RESAMPLES / 40],
                gaps[RESAMPLES - 1 - RESAMPLES / 40]);
    }

    private static double gapOver(int[] streams, double[] values, double[] base) {
        return MarkdownTable.gap(
                Arrays.stream(streams).mapToDouble(stream -> values[stream]).sum(),
                Arrays.stream(streams).mapToDouble(stream -> base[stream]).sum());
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "%+.1f%% (%+.0f to %+.0f)", gap, low, high);
    }
}
