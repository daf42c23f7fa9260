package dev.replan.instance.events;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;

/** Shops finish their records in any order, so a partition's place moves only past polls that are wholly done. */
final class OpenPolls {
    private record Poll(Map<Integer, Long> ends, AtomicInteger left) {}

    private final Deque<Poll> polls = new ArrayDeque<>();
    private final Map<Integer, Long> done = new HashMap<>();

    /** Takes each partition's next offset, and returns what to run once for each of the records. */
    synchronized Runnable open(Map<Integer, Long> ends, int records) {
        AtomicInteger left = new AtomicInteger(records);
        polls.add(new Poll(new HashMap<>(ends), left));
        return left::decrementAndGet;
    }

    /** The places that have moved, and are not committed yet. */
    synchronized Map<Integer, Long> done() {
        while (!polls.isEmpty() && polls.getFirst().left().get() == 0) {
            done.putAll(polls.removeFirst().ends());
        }
        return Map.copyOf(done);
    }

    synchronized void committed(Map<Integer, Long> places) {
        places.forEach(done::remove);
    }

    synchronized void forget(int partition) {
        polls.forEach(poll -> poll.ends().remove(partition));
        done.remove(partition);
    }
}
