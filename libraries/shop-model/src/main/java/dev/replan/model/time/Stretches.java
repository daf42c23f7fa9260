package dev.replan.model.time;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Disjoint stretches of time in rising order, in epoch seconds. Each includes its start and excludes its end. */
public final class Stretches {
    private final long[] edges;

    /** By stretch, and once more for the end: the length of all before it. */
    private final long[] secondsBefore;

    private Stretches(long[] edges) {
        this.edges = edges;
        secondsBefore = new long[size() + 1];
        for (int i = 0; i < size(); i++) {
            secondsBefore[i + 1] = secondsBefore[i] + until(i) - from(i);
        }
    }

    public int size() {
        return edges.length / 2;
    }

    public long from(int stretch) {
        return edges[2 * stretch];
    }

    public long until(int stretch) {
        return edges[2 * stretch + 1];
    }

    public long[] edges() {
        return edges.clone();
    }

    /** The seconds of these stretches that lie between two times. */
    public long secondsBetween(long from, long until) {
        return until <= from ? 0 : secondsUntil(until) - secondsUntil(from);
    }

    private long secondsUntil(long time) {
        int found = Arrays.binarySearch(edges, time);
        int passed = found < 0 ? -found - 1 : found + 1;
        return secondsBefore[passed / 2] + (passed % 2 == 1 ? time - edges[passed - 1] : 0);
    }

    public Stretches minus(Stretches gaps) {
        if (gaps.size() == 0 || size() == 0) {
            return this;
        }
        Builder rest = new Builder(from(0), until(size() - 1));
        int gap = 0;
        for (int i = 0; i < size(); i++) {
            long from = from(i);
            while (gap < gaps.size() && gaps.from(gap) < until(i)) {
                rest.add(from, gaps.from(gap));
                from = Math.max(from, gaps.until(gap));
                if (gaps.until(gap) > until(i)) {
                    break;
                }
                gap++;
            }
            rest.add(from, until(i));
        }
        return rest.build();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Stretches stretches && Arrays.equals(edges, stretches.edges);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(edges);
    }

    /** Gathers stretches in any order, cut to a window, and joins those that touch. */
    static final class Builder {
        private record Span(long from, long until) {}

        private final long windowFrom;
        private final long windowUntil;
        private final List<Span> spans = new ArrayList<>();

        Builder(long windowFrom, long windowUntil) {
            this.windowFrom = windowFrom;
            this.windowUntil = windowUntil;
        }

        void add(long from, long until) {
            Span span = new Span(Math.max(from, windowFrom), Math.min(until, windowUntil));
            if (span.from() < span.until()) {
                spans.add(span);
            }
        }

        Stretches build() {
            spans.sort(Comparator.comparingLong(Span::from));
            long[] edges = new long[2 * spans.size()];
            int used = 0;
            for (Span span : spans) {
                if (used > 0 && span.from() <= edges[used - 1]) {
                    edges[used - 1] = Math.max(edges[used - 1], span.until());
                } else {
                    edges[used++] = span.from();
                    edges[used++] = span.until();
                }
            }
            return new Stretches(Arrays.copyOf(edges, used));
        }
    }
}
