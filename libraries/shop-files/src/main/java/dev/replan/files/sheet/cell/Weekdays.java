package dev.replan.files.sheet.cell;

import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The days of a shift in a cell. */
public final class Weekdays {
    private static final List<String> GERMAN_DAYS = List.of("mo", "di", "mi", "do", "fr", "sa", "so");

    private Weekdays() {}

    /** From the names that a shop file has, such as MON. */
    public static String write(List<String> days) {
        List<String> names = days.stream()
                .map(day -> day.charAt(0) + day.substring(1).toLowerCase(Locale.ROOT))
                .toList();
        String range = names.size() > 2 ? names.get(0) + "-" + names.get(names.size() - 1) : Literals.NONE;
        return read(range).stream().map(Weekdays::code).toList().equals(days) ? range : String.join(", ", names);
    }

    public static String code(DayOfWeek day) {
        return day.name().substring(0, 3);
    }

    /** Such as Mon-Fri, or Sat, Sun. */
    public static List<DayOfWeek> read(String text) {
        if (text.equalsIgnoreCase(Literals.NONE)) {
            return List.of();
        }
        String tidy = text.toLowerCase(Locale.ROOT)
                .replace(".", "")
                .replaceAll("\\s*(?:[-–]|\\bto\\b)\\s*", "-")
                .replaceFirst("^(daily|all|every day)$", "mon-sun");
        List<DayOfWeek> days = new ArrayList<>();
        for (String range : tidy.split("[,;/&+\\s]+", -1)) {
            List<DayOfWeek> ends = Arrays.stream(range.split("-", 2))
                    .map(name ->
                            day(name).orElseThrow(() -> Unreadable.expected("days such as Mon-Fri or Sat, Sun", text)))
                    .toList();
            DayOfWeek last = ends.get(ends.size() - 1);
            Stream.iterate(ends.get(0), day -> day != last, day -> day.plus(1)).forEach(days::add);
            days.add(last);
        }
        return List.copyOf(days);
    }

    private static Optional<DayOfWeek> day(String name) {
        return Arrays.stream(DayOfWeek.values())
                .filter(day -> name.length() >= 2
                        && (day.name().startsWith(name.toUpperCase(Locale.ROOT))
                                || GERMAN_DAYS.indexOf(name) + 1 == day.getValue()))
                .findFirst();
    }
}
