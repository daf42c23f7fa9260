package dev.replan.model.json;

import static java.util.Objects.requireNonNullElse;

import dev.replan.model.shop.Downtime;
import dev.replan.model.shop.Limits;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.SetupRule;
import dev.replan.model.shop.ShiftCalendar;
import dev.replan.model.shop.ShiftCalendar.Period;
import dev.replan.model.shop.ShiftCalendar.Shift;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Reads calendars and machines. */
final class PlantReader {
    private static final String TIME_OF_DAY = "a time of day such as \"06:00\"";

    private PlantReader() {}

    static ZoneId zone(Field zone) {
        return zone.<ZoneId>parsed("a time zone such as \"Europe/Berlin\"", ZoneOffset.UTC, TimeText::zone);
    }

    static ShiftCalendar calendar(Field calendar, ZoneId shopZone) {
        calendar.allow("id", "timeZone", "weekly", "closed", "extra");
        ZoneId ownZone = calendar.get("timeZone").optional(PlantReader::zone);
        ZoneId zone = requireNonNullElse(ownZone, shopZone);
        return new ShiftCalendar(
                calendar.get("id").id(),
                ownZone,
                calendar.get("weekly").list(PlantReader::shift),
                calendar.get("closed").list(period -> period(period, zone)),
                calendar.get("extra").list(period -> overtime(period, zone)));
    }

    static Machine machine(Field machine, ZoneId zone) {
        machine.allow(
                "id",
                "group",
                "calendar",
                "family",
                "setups",
                "downtime",
                "needs",
                "unlimited",
                "batch",
                "pricePerHour");
        Set<List<String>> changeovers = new HashSet<>();
        return Machine.builder(machine.get("id").id())
                .group(machine.get("group").optional(Field::id))
                .calendar(machine.get("calendar").optional(Field::id))
                .family(machine.get("family").optional(Field::id))
                .setups(machine.get("setups").list(rule -> setupRule(rule, changeovers)))
                .downtime(downtimes(machine.get("downtime"), zone))
                .needs(machine.get("needs").list(SupplyReader::need))
                .unlimited(machine.get("unlimited").orElse(false, Field::flag))
                .batchCapacity(machine.get("batch").optional(batch -> {
                    batch.allow("capacity");
                    return batch.get("capacity").number();
                }))
                .pricePerHour(price(machine.get("pricePerHour"), 0))
                .build();
    }

    static List<Downtime> downtimes(Field list, ZoneId zone) {
        if (list.node().size() > Limits.DOWNTIMES_PER_MACHINE) {
            list.refuse(Limits.passed(Limits.DOWNTIMES_PER_MACHINE, "entries"));
        }
        return list.list(downtime -> downtime(downtime, zone));
    }

    static double price(Field price, double fallback) {
        return price.isGiven() ? price.number().doubleValue() : fallback;
    }

    private static Shift shift(Field shift) {
        shift.allow("days", "from", "to");
        List<DayOfWeek> days =
                shift.get("days").list(day -> day.parsed("a day such as \"MON\"", DayOfWeek.MONDAY, TimeText::day));
        if (!shift.get("days").isGiven()) {
            shift.get("days").refuse("missing; expected an array of days such as [\"MON\", \"TUE\"]");
        }
        // Midnight at the end of a day is 00:00 of the next.
        List<DayOfWeek> beginning = isEndOfDay(shift.get("from"))
                ? days.stream().map(day -> day.plus(1)).toList()
                : days;
        return new Shift(beginning, timeOfDay(shift.get("from")), timeOfDay(shift.get("to")));
    }

    private static boolean isEndOfDay(Field time) {
        return time.node().asText().strip().matches("24:00(:00)?");
    }

    private static LocalTime timeOfDay(Field time) {
        return isEndOfDay(time)
                ? LocalTime.MIDNIGHT
                : time.parsed(TIME_OF_DAY, LocalTime.MIDNIGHT, TimeText::timeOfDay);
    }

    private static Period period(Field period, ZoneId zone) {
        period.allow("from", "until");
        return period(period, zone, List.of());
    }

    private static Period overtime(Field period, ZoneId zone) {
        period.allow("from", "until", "only");
        return period(period, zone, period.get("only").list(Field::id));
    }

    private static Period period(Field period, ZoneId zone, List<String> only) {
        Downtime span = span(period, zone);
        return new Period(
                span.from(),
                span.until() != null ? span.until() : period.get("until").instant(zone),
                only);
    }

    private static Downtime downtime(Field span, ZoneId zone) {
        span.allow("from", "until");
        return span(span, zone);
    }

    private static Downtime span(Field span, ZoneId zone) {
        int problemsBefore = span.problemCount();
        Instant from = span.get("from").instant(zone);
        Instant until = span.get("until").optional(time -> time.until(span.get("from"), zone));
        if (until != null && until.isBefore(from) && span.problemCount() == problemsBefore) {
            span.get("until").refuseEnd(from, until);
        }
        return new Downtime(from, until);
    }

    private static SetupRule setupRule(Field rule, Set<List<String>> changeovers) {
        rule.allow("from", "to", "duration", "price");
        SetupRule read = new SetupRule(
                rule.get("from").id(),
                rule.get("to").id(),
                rule.get("duration").duration(),
                price(rule.get("price"), 0));
        if (!changeovers.add(List.of(read.from(), read.to()))) {
            rule.refuse("a second rule from \"" + read.from() + "\" to \"" + read.to() + '"');
        }
        return read;
    }
}
