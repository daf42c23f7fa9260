package dev.replan.model.json;

import static java.util.Objects.requireNonNullElse;

import dev.replan.model.shop.Downtime;
import dev.replan.model.shop.Limits;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.Resource;
import dev.replan.model.shop.SetupRule;
import dev.replan.model.shop.ShiftCalendar;
import dev.replan.model.shop.ShiftCalendar.Period;
import dev.replan.model.shop.ShiftCalendar.Shift;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Reads calendars, machines, people and tools. */
final class PlantReader {
    private static final String TIME_OF_DAY = "a time of day such as \"06:00\"";
    private static final RecordReader<Machine> MACHINE = RecordReader.of(Machine.class)
            .with("setups", PlantReader::setupRules)
            .with("downtime", PlantReader::downtimes)
            .with("batch", (batch, zone) -> capacity(batch));

    private PlantReader() {}

    static ZoneId zone(Field zone) {
        return zone.<ZoneId>parsed("a time zone such as \"Europe/Berlin\"", ZoneOffset.UTC, TimeText::zone);
    }

    static ShiftCalendar calendar(Field calendar, ZoneId shopZone) {
        RecordReader<ShiftCalendar> reader = RecordReader.of(ShiftCalendar.class)
                .with("weekly", (shifts, zone) -> shifts.list(PlantReader::shift))
                .with("closed", (periods, zone) -> periods.list(period -> period(period, zone)))
                .with("extra", (periods, zone) -> periods.list(period -> overtime(period, zone)));
        reader.checkNames(calendar);
        ZoneId ownZone = calendar.get("timeZone").optional(PlantReader::zone);
        return reader.replacing("timeZone", (name, unused) -> ownZone)
                .fieldsOf(calendar, requireNonNullElse(ownZone, shopZone));
    }

    static Machine machine(Field machine, ZoneId zone) {
        return MACHINE.read(machine, zone);
    }

    static Resource resource(Field resource, ZoneId zone) {
        return RecordReader.of(Resource.class)
                .with("downtime", PlantReader::downtimes)
                .read(resource, zone);
    }

    private static BigDecimal capacity(Field batch) {
        batch.allow("capacity");
        return batch.get("capacity").number();
    }

    private static List<Downtime> downtimes(Field list, ZoneId zone) {
        if (list.node().size() > Limits.DOWNTIMES_PER_MACHINE) {
            list.refuse(Limits.passed(Limits.DOWNTIMES_PER_MACHINE, "entries"));
        }
        return list.list(downtime -> downtime(downtime, zone));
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

    private static List<SetupRule> setupRules(Field rules, ZoneId zone) {
        Set<List<String>> changeovers = new HashSet<>();
        return rules.list(entry -> {
            SetupRule rule = RecordReader.of(SetupRule.class).read(entry, zone);
            if (!changeovers.add(List.of(rule.from(), rule.to()))) {
                entry.refuse("a second rule from \"" + rule.from() + "\" to \"" + rule.to() + '"');
            }
            return rule;
        });
    }
}
