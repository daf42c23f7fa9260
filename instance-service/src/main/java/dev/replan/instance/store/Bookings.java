package dev.replan.instance.store;

import static java.util.Objects.requireNonNull;

import dev.replan.events.apply.order.Booking;
import dev.replan.events.apply.order.BookingChange;
import dev.replan.events.apply.undo.Effect;
import dev.replan.instance.outbox.Packed;
import dev.replan.model.json.Json;
import dev.replan.service.Sql;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.Tuple;
import jakarta.transaction.Transactional;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the floor's reports on operations from a shop's journal. */
@ApplicationScoped
public class Bookings {
    /** One report. Its {@code source} and {@code id} are what a withdrawal names. */
    public record BookingLine(
            String source,
            String id,
            String type,
            Instant time,
            @Nullable String user,
            boolean withdrawn,
            String order,
            String operation,
            @Nullable String machine,
            @Nullable BigDecimal quantityDone) {}

    /** The newest come first. Without an order, it takes those of all. */
    @Transactional
    public List<BookingLine> latest(String shop, @Nullable String order, int most) {
        String sql =
                "select source, id, type, sender, withdrawn, reversal from {h-schema}change where shop = ?1 and booked_order "
                        + (order == null ? "is not null" : "= ?3") + " order by revision desc limit ?2";
        return (order == null ? Sql.rows(sql, shop, most) : Sql.rows(sql, shop, most, order))
                .map(Bookings::line)
                .toList();
    }

    private static BookingLine line(Tuple row) {
        BookingChange change = requireNonNull(Json.read(Packed.unpack(row.get(5, byte[].class)), Effect.Reversal.class)
                .booking());
        Booking booking = change.booking();
        return new BookingLine(
                row.get(0, String.class),
                row.get(1, String.class),
                row.get(2, String.class),
                booking.at().truncatedTo(ChronoUnit.SECONDS),
                row.get(3, String.class),
                row.get(4, Boolean.class),
                change.order(),
                requireNonNull(booking.operation()),
                booking.machine(),
                booking.quantity());
    }
}
