package dev.replan.instance.outbox;

import dev.replan.service.Sql;
import java.util.List;
import java.util.Set;
import org.apache.kafka.common.TopicPartition;

/**
 * The partitions on which each shop has plans. Compaction works within a partition, so each needs a tombstone when the
 * shop is deleted. The methods join the caller's transaction.
 */
public final class PlanPartitions {
    /** A shop has a plan on this partition. */
    public record Place(String shop, TopicPartition partition) {}

    private PlanPartitions() {}

    public static void add(Set<Place> places) {
        if (places.isEmpty()) {
            return;
        }
        Sql.execute(
                """
                        insert into {h-schema}plan_partition (shop, topic, partition)
                        select * from unnest(?1, ?2, ?3) order by 1, 2, 3 on conflict do nothing""",
                places.stream().map(Place::shop).toArray(String[]::new),
                places.stream().map(place -> place.partition().topic()).toArray(String[]::new),
                places.stream().map(place -> place.partition().partition()).toArray(Integer[]::new));
    }

    static List<TopicPartition> of(String shop) {
        return Sql.rows("select topic, partition from {h-schema}plan_partition where shop = ?1", shop)
                .map(row -> new TopicPartition(row.get(0, String.class), row.get(1, Integer.class)))
                .toList();
    }

    static void remove(String shop) {
        Sql.execute("delete from {h-schema}plan_partition where shop = ?1", shop);
    }
}
