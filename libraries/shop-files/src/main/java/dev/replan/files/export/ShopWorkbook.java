package dev.replan.files.export;

import dev.replan.files.sheet.ShopGrids;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.ShiftCalendar;
import dev.replan.model.shop.Shop;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A whole shop as a workbook, which a planner can edit and import again. */
public final class ShopWorkbook {
    private ShopWorkbook() {}

    public static byte[] of(Shop shop) {
        return Spreadsheets.xlsx(ShopGrids.of(withOwnCalendars(shop)));
    }

    /** A sheet's overtime holds for a whole calendar, so whoever has overtime of their own gets a calendar of their own. */
    private static Shop withOwnCalendars(Shop shop) {
        Map<String, ShiftCalendar> calendars = new LinkedHashMap<>();
        shop.calendars().forEach(calendar -> calendars.put(calendar.id(), calendar.asFor("")));
        Function<Machine, @Nullable String> calendarOf = worker -> shop.calendarOf(worker)
                .filter(any -> shop.hasOwnOvertime(worker.id()))
                .map(own -> {
                    String id = own.id() + " for " + worker.id();
                    calendars.put(id, new ShiftCalendar(id, own.timeZone(), own.weekly(), own.closed(), own.extra()));
                    return id;
                })
                .orElse(worker.calendar());
        return shop.toBuilder()
                .machines(shop.machines().stream()
                        .map(machine -> machine.toBuilder()
                                .calendar(calendarOf.apply(machine))
                                .build())
                        .toList())
                .resources(shop.resources().stream()
                        .map(resource -> resource.withCalendar(calendarOf.apply(resource.hours())))
                        .toList())
                .calendars(List.copyOf(calendars.values()))
                .build();
    }
}
