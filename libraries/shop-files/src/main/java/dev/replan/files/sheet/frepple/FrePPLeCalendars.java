package dev.replan.files.sheet.frepple;

import static java.util.Objects.requireNonNull;

import dev.replan.files.sheet.cell.Dates;
import dev.replan.files.sheet.cell.Literals;
import dev.replan.files.sheet.cell.Unreadable;
import dev.replan.files.sheet.cell.Weekdays;
import dev.replan.files.sheet.container.CellFormats;
import dev.replan.files.sheet.container.Sheet;
import dev.replan.files.sheet.frepple.FrePPLeSheet.Item;
import dev.replan.files.sheet.table.TableKind;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Works out when frePPLe's calendars are open, and writes that as weekly shifts with holidays and overtime. */
final class FrePPLeCalendars {
    private static final int DAY = 86_400;

    /** Dated buckets are followed for this long. One that lasts longer holds in every week. */
    private static final int DAYS_AHEAD = 3 * 366;

    private record Bucket(
            LocalDateTime from,
            LocalDateTime until,
            Set<DayOfWeek> days,
            int start,
            int end,
            boolean isOpen,
            double priority) {
        boolean covers(LocalDate day, int second) {
            LocalDateTime time = day.atStartOfDay().plusSeconds(second);
            return days.contains(day.getDayOfWeek())
                    && second >= start
                    && second < end
                    && !time.isBefore(from)
                    && time.isBefore(until);
        }
    }

    /** The first of its buckets that covers a time decides. */
    private record Calendar(List<Bucket> buckets, boolean isOpenOtherwise) {
        boolean isOpen(LocalDate day, int second) {
            return buckets.stream()
                    .filter(bucket -> bucket.covers(day, second))
                    .findFirst()
                    .map(Bucket::isOpen)
                    .orElse(isOpenOtherwise);
        }
    }

    private final FrePPLeBook book;
    private final Map<String, Item> calendars;
    private final Map<String, List<Item>> buckets;
    private final Map<String, Item> locations;
    private final Set<String> written = new HashSet<>();
    private final LocalDate first;

    FrePPLeCalendars(FrePPLeBook book) {
        this.book = book;
        calendars = book.itemsByName("calendar");
        buckets = book.itemsBy("calendarbucket", "calendar");
        locations = book.itemsByName("location");
        first = book.now.toLocalDate();
    }

    /** The calendars of a resource or an operation: its own and its location's. */
    SortedSet<String> of(Item item) {
        SortedSet<String> names = new TreeSet<>();
        Stream.concat(Stream.of(item), Stream.ofNullable(locations.get(item.text("location"))))
                .map(each -> each.cell("available"))
                .filter(name -> !name.text().isEmpty())
                .forEach(name -> {
                    if (!calendars.containsKey(name.text()) && !buckets.containsKey(name.text())) {
                        book.refuse(name, "there is no calendar " + Unreadable.quoted(name.text()));
                    }
                    names.add(name.text());
                });
        return names;
    }

    /** Writes the calendar that is open when all of these are, and returns its name. That is empty for none. */
    String write(SortedSet<String> names) {
        String name = String.join(" and ", names);
        if (!names.isEmpty() && written.add(name)) {
            List<Calendar> dated = names.stream().map(this::read).toList();
            List<Calendar> weekly = dated.stream()
                    .map(calendar -> new Calendar(
                            calendar.buckets().stream()
                                    .filter(this::holdsEveryWeek)
                                    .toList(),
                            calendar.isOpenOtherwise()))
                    .toList();
            Map<DayOfWeek, BitSet> usual = new EnumMap<>(DayOfWeek.class);
            first.plusDays(1)
                    .datesUntil(first.plusDays(8))
                    .forEach(day -> usual.put(day.getDayOfWeek(), openOn(day, weekly)));
            writeShifts(name, usual);
            if (!weekly.equals(dated)) {
                first.datesUntil(first.plusDays(DAYS_AHEAD)).forEach(day -> {
                    BitSet open = openOn(day, dated);
                    BitSet shifts = requireNonNull(usual.get(day.getDayOfWeek()));
                    writeExceptions(name, "closed", day, shifts, open);
                    writeExceptions(name, "overtime", day, open, shifts);
                });
            }
        }
        return name;
    }

    private boolean holdsEveryWeek(Bucket bucket) {
        return !bucket.from().isAfter(book.now)
                && bucket.until().isAfter(first.plusDays(DAYS_AHEAD).atStartOfDay());
    }

    private void writeShifts(String name, Map<DayOfWeek, BitSet> usual) {
        Map<List<Integer>, List<String>> daysByShift = new LinkedHashMap<>();
        usual.forEach((day, open) -> stretches(open)
                .forEach(shift -> daysByShift
                        .computeIfAbsent(shift, unused -> new ArrayList<>())
                        .add(Weekdays.code(day))));
        if (daysByShift.isEmpty()) {
            daysByShift.put(List.of(0, DAY), List.of(Literals.NONE));
        }
        daysByShift.forEach((shift, days) -> book.add(
                TableKind.SHIFTS,
                "Calendar|Days|From|To",
                FrePPLeBook.id(name),
                Sheet.Cell.typed(String.join(",", days)),
                Sheet.Cell.typed(CellFormats.clock(BigDecimal.valueOf(shift.get(0)))),
                Sheet.Cell.typed(CellFormats.clock(BigDecimal.valueOf(shift.get(1))))));
    }

    private void writeExceptions(String name, String kind, LocalDate day, BitSet seconds, BitSet without) {
        BitSet left = (BitSet) seconds.clone();
        left.andNot(without);
        stretches(left)
                .forEach(stretch -> book.add(
                        TableKind.HOLIDAYS,
                        "Calendar|Kind|From|To",
                        FrePPLeBook.id(name),
                        Sheet.Cell.typed(kind),
                        Sheet.Cell.typed(
                                day.atStartOfDay().plusSeconds(stretch.get(0)).toString()),
                        Sheet.Cell.typed(
                                day.atStartOfDay().plusSeconds(stretch.get(1)).toString())));
    }

    /** The seconds of the day. */
    private static BitSet openOn(LocalDate day, List<Calendar> all) {
        int[] changes = Stream.concat(
                        Stream.of(0, DAY),
                        all.stream()
                                .flatMap(calendar -> calendar.buckets().stream())
                                .flatMap(bucket -> Stream.concat(
                                        Stream.of(bucket.start(), bucket.end()),
                                        Stream.of(bucket.from(), bucket.until())
                                                .filter(time ->
                                                        time.toLocalDate().equals(day))
                                                .map(time -> time.toLocalTime().toSecondOfDay()))))
                .mapToInt(second -> second)
                .distinct()
                .sorted()
                .toArray();
        BitSet open = new BitSet();
        for (int i = 1; i < changes.length; i++) {
            int second = changes[i - 1];
            open.set(second, changes[i], all.stream().allMatch(calendar -> calendar.isOpen(day, second)));
        }
        return open;
    }

    private static List<List<Integer>> stretches(BitSet seconds) {
        List<List<Integer>> stretches = new ArrayList<>();
        for (int from = seconds.nextSetBit(0); from >= 0; from = seconds.nextSetBit(seconds.nextClearBit(from))) {
            stretches.add(List.of(from, seconds.nextClearBit(from)));
        }
        return stretches;
    }

    private Calendar read(String name) {
        return new Calendar(
                buckets.getOrDefault(name, List.of()).stream()
                        .map(this::bucket)
                        .filter(bucket -> bucket.until().isAfter(book.now))
                        .sorted(Comparator.comparingDouble(Bucket::priority)
                                .thenComparing(Bucket::from, Comparator.reverseOrder()))
                        .toList(),
                calendars.containsKey(name) && book.number(calendars.get(name).cell("defaultvalue", "default"), 0) > 0);
    }

    /** An end such as 16:59:59 includes that second. */
    private Bucket bucket(Item item) {
        int end = book.read(item.cell("endtime"), Dates::secondOfDay).orElse(DAY);
        return new Bucket(
                book.time(item.cell("startdate", "start")).orElse(LocalDateTime.MIN),
                book.time(item.cell("enddate", "end"))
                        .filter(FrePPLeBook.NEVER::isAfter)
                        .map(until -> until.plusSeconds(until.getSecond() / 59))
                        .orElse(LocalDateTime.MAX),
                Arrays.stream(DayOfWeek.values())
                        .filter(day -> item.isSet(day.name().toLowerCase(Locale.ROOT)))
                        .collect(Collectors.toSet()),
                book.read(item.cell("starttime"), Dates::secondOfDay).orElse(0),
                end + end % 60 / 59,
                book.number(item.cell("value"), 0) > 0,
                book.number(item.cell("priority"), 0));
    }
}
