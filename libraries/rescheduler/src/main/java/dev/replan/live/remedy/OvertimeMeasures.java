package dev.replan.live.remedy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.replan.events.envelope.EventType;
import dev.replan.model.json.Json;
import dev.replan.model.plan.Lateness;
import dev.replan.model.plan.PlannedOperation;
import dev.replan.model.shop.Durations;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.Need;
import dev.replan.model.shop.Resource;
import dev.replan.model.shop.ResourceUse;
import dev.replan.model.shop.Roster;
import dev.replan.model.shop.ShiftCalendar;
import dev.replan.model.shop.ShiftCalendar.Period;
import dev.replan.model.time.Stretches;
import dev.replan.model.time.WorkingTime;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Overtime on the machines where an order waits, with the people who work there. */
final class OvertimeMeasures {

    private static final int MAX_BOTTLENECKS = 2;
    private static final int MAX_DAYS = 5;
    private static final Duration SHORT = Duration.ofHours(2);
    private static final Duration LONG = Duration.ofHours(4);
    private static final Duration SHIFT = Duration.ofHours(8);

    /** A break of this length holds a whole free day. */
    private static final Duration FREE_DAY = Duration.ofHours(30);

    /** A shorter one is a meal or a handover, which is not worked through. */
    private static final Duration SHORTEST_BREAK = Duration.ofHours(2);

    private final OrderInPlan subject;
    private final WorkingTime time;
    private final Roster roster;

    OvertimeMeasures(OrderInPlan subject) {
        this.subject = subject;
        this.roster = new Roster(subject.shop());
        this.time = new WorkingTime(subject.shop(), subject.plan().now());
    }

    /** The smaller ones first. */
    List<Measure> all() {
        List<Machine> route = Stream.concat(
                        subject.delays(
                                        Lateness.Kind.BUSY_MACHINE,
                                        Lateness.Kind.CLOSED,
                                        Lateness.Kind.DOWNTIME,
                                        Lateness.Kind.RESOURCE,
                                        Lateness.Kind.SETUP,
                                        Lateness.Kind.NO_LONG_STRETCH)
                                .map(Lateness.Delay::machine),
                        subject.entries().stream().map(PlannedOperation::machine))
                .distinct()
                .flatMap(id -> subject.shop().machine(id).stream())
                .filter(machine -> machine.calendar() != null)
                .toList();
        Set<Measure> measures = new LinkedHashSet<>();
        route.stream().limit(MAX_BOTTLENECKS).forEach(machine -> addMeasures(List.of(machine), measures));
        if (route.size() > 1) {
            addMeasures(route, measures);
        }
        return List.copyOf(measures);
    }

    /** The first of the machines sets the times. */
    private void addMeasures(List<Machine> machines, Set<Measure> measures) {
        earlyStartOf(machines.get(0)).ifPresent(early -> measures.add(measure(machines, List.of(early))));
        List<Period> breaks =
                breaksOf(machines.get(0), machines.size() > 1 ? subject.lastEnd() : lastEndOn(machines.get(0)));
        if (breaks.isEmpty()) {
            return;
        }
        measures.add(measure(machines, List.of(beginningOf(breaks.get(0), SHORT))));
        measures.add(measure(machines, List.of(beginningOf(breaks.get(0), LONG))));
        breaks.stream()
                .filter(each -> Duration.between(each.from(), each.until()).compareTo(FREE_DAY) >= 0)
                .findFirst()
                .ifPresent(free -> {
                    // An extra shift begins at the time of day of the next regular one.
                    ZonedDateTime begin = free.until().atZone(subject.shop().timeZone());
                    while (begin.minusDays(1).toInstant().isAfter(free.from())) {
                        begin = begin.minusDays(1);
                    }
                    measures.add(measure(
                            machines,
                            List.of(new Period(
                                    begin.toInstant(), begin.toInstant().plus(SHIFT)))));
                });
        measures.add(measure(
                machines,
                breaks.stream()
                        .limit(MAX_DAYS)
                        .map(each -> beginningOf(each, LONG))
                        .toList()));
    }

    /** A machine that is off shift now can begin its next shift early. */
    private Optional<Period> earlyStartOf(Machine machine) {
        Stretches shifts = time.shifts(
                machine,
                subject.plan().now().getEpochSecond(),
                subject.lastEnd().getEpochSecond());
        return Optional.of(shifts)
                .filter(any -> any.size() > 0)
                .map(any -> Instant.ofEpochSecond(any.from(0)))
                .filter(subject.soonest()::isBefore)
                .map(begin -> new Period(Collections.max(List.of(subject.soonest(), begin.minus(LONG))), begin));
    }

    private Instant lastEndOn(Machine machine) {
        return subject.entries().stream()
                .filter(entry -> entry.machine().equals(machine.id()))
                .map(PlannedOperation::end)
                .max(Comparator.naturalOrder())
                .orElse(subject.lastEnd());
    }

    /** The times off shift that begin after now, and lie before {@code until}. */
    private List<Period> breaksOf(Machine machine, Instant until) {
        Stretches shifts = time.shifts(machine, subject.plan().now().getEpochSecond(), until.getEpochSecond());
        return IntStream.range(1, shifts.size())
                .mapToObj(next -> new Period(
                        Instant.ofEpochSecond(shifts.until(next - 1)), Instant.ofEpochSecond(shifts.from(next))))
                .filter(each -> !each.from().plus(SHORTEST_BREAK).isAfter(each.until()))
                .toList();
    }

    private static Period beginningOf(Period closed, Duration length) {
        return new Period(
                closed.from(),
                Collections.min(List.of(closed.until(), closed.from().plus(length))));
    }

    private Measure measure(List<Machine> machines, List<Period> periods) {
        Map<String, ShiftCalendar> calendars = new TreeMap<>();
        Set<String> crew = new TreeSet<>();
        for (Period period : periods) {
            List<Machine> people = machines.stream()
                    .flatMap(machine -> crewOf(machine, period))
                    .distinct()
                    .toList();
            people.forEach(person -> crew.add(person.id()));
            for (ShiftCalendar calendar : subject.shop().calendars()) {
                List<String> workers = Stream.concat(machines.stream(), people.stream())
                        .filter(worker -> calendar.id().equals(worker.calendar()))
                        .map(Machine::id)
                        .distinct()
                        .toList();
                if (!workers.isEmpty()) {
                    ShiftCalendar known = calendars.getOrDefault(calendar.id(), calendar.withExtra(List.of()));
                    calendars.put(
                            calendar.id(),
                            known.withExtra(Stream.concat(
                                            known.extra().stream(),
                                            Stream.of(new Period(period.from(), period.until(), workers)))
                                    .toList()));
                }
            }
        }
        Period first = periods.get(0);
        String summary = "Work "
                + Durations.inWords(
                        Duration.between(first.from(), first.until()).toSeconds()) + " of overtime on "
                + machines.stream().map(Machine::id).collect(Collectors.joining(", "))
                + (periods.size() > 1 ? " after each of " + periods.size() + " shifts," : "")
                + " from " + subject.inWords(first.from())
                + (crew.isEmpty() ? "" : ", with " + String.join(", ", crew));
        return new Measure(Remedy.Kind.OVERTIME, summary, EventType.SHOP_CONFIGURED, adding(calendars.values()));
    }

    /** Each calendar has only its new overtime, so that whatever else it has by then stays. */
    private static JsonNode adding(Collection<ShiftCalendar> calendars) {
        ObjectNode data = Json.object();
        for (ShiftCalendar calendar : calendars) {
            ObjectNode entry = ((ObjectNode) Json.ownTree(calendar)).retain("id", "timeZone", "extra");
            data.withArrayProperty("calendars").add(entry);
            data.withObjectProperty("base")
                    .withArrayProperty("calendars")
                    .add(entry.deepCopy().without("extra"));
        }
        return data;
    }

    /** For each need of the machine's work, the one who is nearest at hand. Nobody is named who is on shift then anyway. */
    private Stream<Machine> crewOf(Machine machine, Period period) {
        Map<String, Set<String>> usersByNeed = subject.plan().operations().stream()
                .filter(entry -> entry.machine().equals(machine.id()))
                .flatMap(entry -> entry.uses().stream())
                .collect(Collectors.groupingBy(
                        ResourceUse::as, TreeMap::new, Collectors.mapping(ResourceUse::resource, Collectors.toSet())));
        long length = Duration.between(period.from(), period.until()).toSeconds();
        return usersByNeed.entrySet().stream()
                .flatMap(need -> roster.candidates(Need.of(need.getKey())).stream()
                        .map(Resource::hours)
                        .filter(person -> !person.downAt(period.from()))
                        .max(Comparator.comparingLong(
                                        (Machine person) -> secondsPresent(person, period, SHORTEST_BREAK))
                                .thenComparing(person -> need.getValue().contains(person.id())))
                        .stream())
                .filter(person -> person.calendar() != null && secondsPresent(person, period, Duration.ZERO) < length);
    }

    private long secondsPresent(Machine person, Period period, Duration margin) {
        long from = period.from().minus(margin).getEpochSecond();
        long until = period.until().plus(margin).getEpochSecond();
        return time.open(person, from, until).secondsBetween(from, until);
    }
}
