package dev.replan.engine.runtime;

import dev.replan.model.plan.SearchReport;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How a search's best cost fell over time. When there are too many points, the one with the closest neighbours is
 * dropped.
 */
public final class CostCurve {
    /** The most points in the curve of a search's best cost. */
    private static final int CURVE_POINTS = 32;

    private final List<SearchReport.Point> points = new ArrayList<>();

    /** Adds a point, and returns all. */
    public synchronized List<SearchReport.Point> after(double seconds, double cost) {
        // The steering can make a dearer plan the better one. Earlier points are raised so that the curve only falls.
        points.replaceAll(point -> new SearchReport.Point(point.seconds(), Math.max(point.cost(), cost)));
        points.add(new SearchReport.Point(seconds, cost));
        if (points.size() > CURVE_POINTS) {
            int crowded = IntStream.range(1, points.size() - 1)
                    .boxed()
                    .min(Comparator.comparingDouble(
                            i -> points.get(i + 1).seconds() - points.get(i - 1).seconds()))
                    .orElseThrow();
            points.remove(crowded);
        }
        return List.copyOf(points);
    }
}
