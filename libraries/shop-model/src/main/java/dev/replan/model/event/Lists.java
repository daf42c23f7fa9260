package dev.replan.model.event;

import java.util.List;
import java.util.stream.IntStream;

/** Changed copies of the logs' lists. */
final class Lists {
    private Lists() {}

    /** A negative place leaves the list as it is. */
    static <T> List<T> without(List<T> list, int place) {
        return IntStream.range(0, list.size())
                .filter(i -> i != place)
                .mapToObj(list::get)
                .toList();
    }
}
