package dev.replan.instance.shops;

import java.util.HashMap;
import java.util.Map;

/**
 * How far a shop's events have been read on each partition. Stored with the state, it makes a record that Kafka
 * delivers again harmless, even one that was rejected or is older than the window for duplicates.
 */
public record ReadMarks(Map<Integer, Mark> byPartition) {
    /** The highest offset and the latest timestamp seen. */
    public record Mark(long offset, long timestamp) {}

    public ReadMarks {
        byPartition = new HashMap<>(byPartition);
    }

    /** Marks a record as read, and returns whether it is new. A low offset with a new time is from a topic made anew. */
    public boolean advance(int partition, long offset, long timestamp) {
        Mark mark = byPartition.get(partition);
        if (mark != null && offset <= mark.offset() && timestamp <= mark.timestamp()) {
            return false;
        }
        byPartition.put(partition, new Mark(offset, mark == null ? timestamp : Math.max(timestamp, mark.timestamp())));
        return true;
    }
}
