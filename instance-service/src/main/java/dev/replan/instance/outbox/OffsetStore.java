package dev.replan.instance.outbox;

import io.quarkus.hibernate.orm.panache.Panache;
import jakarta.persistence.Tuple;
import java.util.List;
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
        List<?> rows = Panache.getEntityManager()
                .createNativeQuery(
                        "select partition, next_offset from {h-schema}topic_position where topic = ?1", Tuple.class)
                .setParameter(1, topic)
                .getResultList();
        return rows.stream()
                .map(Tuple.class::cast)
                .collect(Collectors.toMap(row -> row.get(0, Integer.class), row -> row.get(1, Long.class)));
    }

    public static void store(String topic, Map<Integer, Long> nextOffsets) {
        new TreeMap<>(nextOffsets)
                .forEach((partition, offset) -> Panache.getEntityManager()
                        .createNativeQuery("""
                        insert into {h-schema}topic_position (topic, partition, next_offset) values (?1, ?2, ?3)
                        on conflict (topic, partition) do update set next_offset = excluded.next_offset""")
                        .setParameter(1, topic)
                        .setParameter(2, partition)
                        .setParameter(3, offset)
                        .executeUpdate());
    }
}
