package dev.replan.instance.outbox;

import dev.replan.service.Sql;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Stores, for each partition of a topic, the offset up to which this database reflects it. It joins the caller's
 * transaction.
 */
public final class OffsetStore {
    private OffsetStore() {}

    public static Map<Integer, Long> of(String topic) {
        return Sql.rows("select partition, next_offset from {h-schema}topic_position where topic = ?1", topic)
                .collect(Collectors.toMap(row -> row.get(0, Integer.class), row -> row.get(1, Long.class)));
    }

    public static void store(String topic, Map<Integer, Long> nextOffsets) {
        new TreeMap<>(nextOffsets).forEach((partition, offset) -> Sql.execute("""
                        insert into {h-schema}topic_position (topic, partition, next_offset) values (?1, ?2, ?3)
                        on conflict (topic, partition) do update set next_offset = excluded.next_offset""", topic, partition, offset));
    }
}
