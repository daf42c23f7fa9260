package dev.replan.rules.learned;

import dev.replan.model.shop.Machine;
import dev.replan.model.shop.Need;
import dev.replan.model.shop.Roster;
import dev.replan.model.shop.ShiftCalendar;
import dev.replan.model.shop.Shop;
import dev.replan.model.time.Stretches;
import dev.replan.model.time.WorkingTime;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A shop's weekly shifts, without holidays, overtime and downtime. What follows from them holds on any date. */
public final class UsualShifts {
    /** Any weeks will do in which no common zone changes its clocks. */
    private static final long FROM = Instant.parse("2024-01-08T00:00:00Z").getEpochSecond();

    private static final long UNTIL = FROM + Duration.ofDays(15).toSeconds();

    private record MachineNeeds(String machine, List<Need> needs) {}

    private final WorkingTime time;
    private final Roster roster;
    private final Map<MachineNeeds, Long> longest = new HashMap<>();

    public UsualShifts(Shop shop) {
        time = new WorkingTime(
                shop.withCalendars(
                        shop.timeZone(),
                        shop.calendars().stream()
                                .map(calendar -> new ShiftCalendar(
                                        calendar.id(), calendar.timeZone(), calendar.weekly(), List.of(), List.of()))
                                .toList()),
                Instant.ofEpochSecond(FROM));
        roster = new Roster(shop);
    }

    /** The seconds for which a machine can run without a break, with someone for each need. */
    public long longestRun(Machine machine, List<Need> needs) {
        return longest.computeIfAbsent(new MachineNeeds(machine.id(), needs), work -> {
            Stretches open = time.shifts(machine, FROM, UNTIL);
            for (Need need : Need.forRun(
                    Stream.concat(machine.needs().stream(), needs.stream()).toList())) {
                Stretches before = open;
                open = roster.candidates(need).stream()
                        .map(resource -> before.minus(before.minus(time.shifts(resource.hours(), FROM, UNTIL))))
                        .max(Comparator.comparingLong(UsualShifts::longestOf))
                        .orElse(before);
            }
            long seconds = longestOf(open);
            return seconds == UNTIL - FROM ? Long.MAX_VALUE : seconds;
        });
    }

    private static long longestOf(Stretches open) {
        return IntStream.range(0, open.size())
                .mapToLong(i -> open.until(i) - open.from(i))
                .max()
                .orElse(0);
    }
}
