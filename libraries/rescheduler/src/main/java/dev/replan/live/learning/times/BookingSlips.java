package dev.replan.live.learning.times;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the reports of one machine that were booked in one go, or whose timers were left running. They stand apart from the others. A
 * long tail of quick or slow runs has no such gap, and its hours are real.
 */
final class BookingSlips {
    /** A start and a completion that are booked afterwards lie up to so many seconds apart. */
    private static final long IN_ONE_GO = 600;

    /** Below this share of the given time, such a report is a slip. Below the next, any report is. */
    private static final double TOO_SHORT = 0.1;

    private static final double FAR_TOO_SHORT = 0.02;

    /** They are believed after all where as many other reports lie between them and this share. */
    private static final double SHORT = 1.0 / 3;

    /** Timers that were left running show at least this many times the usual, by their median. */
    private static final double FAR = Math.log(8);

    private static final double LEAST_GAP = Math.log(2);

    /** The gap is also this many times the mean excess of the slower half below it. */
    private static final double GAP_IN_TAILS = 4;

    /** No more than this share is taken for such slips. */
    private static final double MOST = 0.25;

    /** A report, with the logarithm of its time over the usual one of its standard. */
    private record Excess(Timing timing, double log) {}

    private BookingSlips() {}

    static List<Timing> withoutBookingsInOneGo(List<Timing> timings) {
        Predicate<Timing> inOneGo =
                timing -> timing.real() < (timing.real() <= IN_ONE_GO ? TOO_SHORT : FAR_TOO_SHORT) * timing.given();
        long between = timings.stream()
                .filter(inOneGo.negate())
                .filter(timing -> timing.real() < SHORT * timing.given())
                .count();
        return between >= timings.stream().filter(inOneGo).count()
                ? timings
                : timings.stream().filter(inOneGo.negate()).toList();
    }

    /** Takes the reports by their standards. */
    static List<Timing> withoutForgottenTimers(Collection<List<Timing>> standards) {
        List<Excess> sorted = standards.stream()
                .flatMap(BookingSlips::excesses)
                .sorted(Comparator.comparingDouble(Excess::log))
                .toList();
        int size = sorted.size();
        int middle = size / 2;
        double tail = 0;
        for (int i = middle + 1; i < size; i++) {
            tail += sorted.get(i - 1).log() - sorted.get(middle).log();
            double gap = sorted.get(i).log() - sorted.get(i - 1).log();
            if (size - i <= MOST * size
                    && gap > Math.max(LEAST_GAP, GAP_IN_TAILS * tail / (i - middle))
                    && sorted.get((i + size) / 2).log() - sorted.get(middle).log() > FAR) {
                double least = sorted.get(i).log();
                return standards.stream()
                        .flatMap(BookingSlips::excesses)
                        .filter(each -> each.log() < least)
                        .map(Excess::timing)
                        .toList();
            }
        }
        return standards.stream().flatMap(List::stream).toList();
    }

    /** A lot that is only larger or smaller than the others is usual by its time for each unit, or by its whole time. */
    private static Stream<Excess> excesses(List<Timing> timings) {
        if (timings.size() < Sample.CONVINCING_REPORTS) {
            return timings.stream().map(timing -> new Excess(timing, timing.logRatio()));
        }
        List<ToDoubleFunction<Timing>> measures = List.of(
                Timing::logRatio,
                timing -> Math.log(timing.real()),
                timing -> Math.log(timing.real() / Math.max(1, timing.quantity())));
        double[] usual = measures.stream()
                .mapToDouble(measure ->
                        Medians.of(timings.stream().mapToDouble(measure).toArray()))
                .toArray();
        return timings.stream()
                .map(timing -> new Excess(
                        timing,
                        IntStream.range(0, usual.length)
                                .mapToDouble(i -> measures.get(i).applyAsDouble(timing) - usual[i])
                                .min()
                                .orElseThrow()));
    }
}
