package dev.replan.instance.ingest;

import dev.replan.instance.eventlog.IncomingEvent;
import dev.replan.model.json.Json;
import dev.replan.model.shop.Limits;
import dev.replan.service.Sql;
import dev.replan.service.kafka.RawRecord;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The records that wait in the database for a shop that could not take them. Each method is a transaction of its own.
 */
@ApplicationScoped
public class ParkedRecords {
    /** The oldest records of one shop, with their numbers. */
    record Batch(List<Long> numbers, List<Delivery> deliveries) {}

    private static final int MAX_AT_ONCE = 500;

    /** By shop: when its oldest record was parked. */
    @Transactional
    public Map<String, Instant> since() {
        return Sql.rows("select shop, min(parked_at) from {h-schema}parked_record group by shop")
                .collect(Collectors.toMap(row -> row.get(0, String.class), row -> row.get(1, Instant.class)));
    }

    @Transactional
    public long count() {
        return Sql.rows("select count(*) from {h-schema}parked_record")
                .findFirst()
                .orElseThrow()
                .get(0, Long.class);
    }

    @Transactional
    boolean anyFor(String shop) {
        return Sql.rows("select number from {h-schema}parked_record where shop = ?1 limit 1", shop)
                .findAny()
                .isPresent();
    }

    @Transactional
    void add(String shop, List<Delivery> deliveries) {
        for (Delivery each : deliveries) {
            Sql.execute(
                    "insert into {h-schema}parked_record (shop, partition, record_offset, record_time, letter) values (?1, ?2, ?3, ?4, ?5)",
                    shop,
                    each.partition(),
                    each.offset(),
                    each.timestamp(),
                    Json.write(each.raw()));
        }
    }

    /** At least one record, if there is any, and no more bytes than the largest event may have. */
    @Transactional
    Batch oldest(String shop) {
        Batch batch = new Batch(new ArrayList<>(), new ArrayList<>());
        Sql.rows("""
   select number, partition, record_offset, record_time, letter
   from (select *, sum(length(letter)) over (order by number) - length(letter) as bytes_before
         from (select * from {h-schema}parked_record where shop = ?1 order by number limit ?2) as oldest) as measured
   where bytes_before < ?3 order by number""", shop, MAX_AT_ONCE, Limits.BYTES).forEach(row -> {
            RawRecord raw = Json.read(row.get(4, byte[].class), RawRecord.class);
            batch.numbers().add(row.get(0, Long.class));
            batch.deliveries()
                    .add(new Delivery(
                            row.get(1, Integer.class),
                            row.get(2, Long.class),
                            row.get(3, Long.class),
                            raw,
                            IncomingEvent.allIn(raw).stream()
                                    .filter(incoming -> incoming.shop().equals(shop))
                                    .toList(),
                            () -> {}));
        });
        return batch;
    }

    @Transactional
    void remove(List<Long> numbers) {
        Sql.execute(
                "delete from {h-schema}parked_record where number = any(?1)", (Object) numbers.toArray(Long[]::new));
    }
}
