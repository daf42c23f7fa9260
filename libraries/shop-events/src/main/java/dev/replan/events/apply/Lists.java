package dev.replan.events.apply;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Changed copies of the logs' lists. */
public final class Lists {
    private Lists() {}

    /** A negative place leaves the list as it is. */
    public static <T> List<T> without(List<T> list, int place) {
        return IntStream.range(0, list.size())
                .filter(i -> i != place)
                .mapToObj(list::get)
                .toList();
    }

    public static <T> List<T> lacking(List<T> items, List<T> others) {
        return lacking(items, others, item -> item);
    }

    /** The items that the others lack. It counts repeats, since two equal deliveries may be booked in one second. */
    public static <T> List<T> lacking(List<T> items, List<T> others, Function<T, Object> identity) {
        Map<Object, Integer> counts = new HashMap<>();
        others.forEach(other -> counts.merge(identity.apply(other), 1, Integer::sum));
        List<T> lacking = new ArrayList<>();
        for (T item : items) {
            if (counts.merge(identity.apply(item), -1, Integer::sum) < 0) {
                lacking.add(item);
            }
        }
        return lacking;
    }
}
