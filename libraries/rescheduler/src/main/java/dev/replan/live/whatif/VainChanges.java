package dev.replan.live.whatif;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.replan.events.change.ChangeWords;
import dev.replan.events.change.EntryKind;
import dev.replan.events.change.FieldChange;
import dev.replan.model.json.TimeText;
import dev.replan.model.plan.PlannedOperation;
import dev.replan.model.shop.Limits;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.OperationKey;
import dev.replan.model.shop.Pin;
import dev.replan.model.shop.ShiftCalendar;
import dev.replan.model.shop.ShiftCalendar.Period;
import dev.replan.model.shop.Shop;
import dev.replan.model.time.WorkingTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the changes that a shop takes, but that do not do what a planner meant them to. */
final class VainChanges {
    private final WhatIf trial;
    private final Shop shop;

    VainChanges(WhatIf trial) {
        this.trial = trial;
        this.shop = trial.shop();
    }

    List<String> of(List<FieldChange> changes) {
        List<FieldChange> items = changes.stream()
                .filter(change -> change.concernsItem() && change.after() != null && change.matters())
                .toList();
        return Stream.concat(
                        items.stream()
                                .filter(change -> change.entry().kind() == EntryKind.CALENDAR)
                                .flatMap(change -> ofPeriod(change).stream()),
                        ofPins(items.stream()
                                .filter(change -> change.field().equals("pins"))
                                .toList()))
                .distinct()
                .toList();
    }

    private Optional<String> ofPeriod(FieldChange change) {
        ShiftCalendar calendar = shop.calendars().stream()
                .filter(each -> each.id().equals(change.entry().id()))
                .findFirst()
                .orElse(null);
        if (calendar == null) {
            return Optional.empty();
        }
        JsonNode added = requireNonNull(change.after());
        ZoneId zone = requireNonNullElse(calendar.timeZone(), shop.timeZone());
        Period period = new Period(
                TimeText.instant(added.path("from").asText(), zone).orElseThrow(),
                TimeText.instant(added.path("until").asText(), zone).orElseThrow(),
                added.path("only").valueStream().map(JsonNode::asText).toList());
        boolean isOvertime = change.field().equals("extra");
        return whyInVain(calendar, period, isOvertime)
                .map(why -> "The " + (isOvertime ? "overtime " : "holiday ")
                        + new ChangeWords(zone).value(change, added) + " of " + change.entry() + " " + why + ".");
    }

    private Optional<String> whyInVain(ShiftCalendar calendar, Period period, boolean isOvertime) {
        if (!period.until().isAfter(period.from())) {
            return Optional.of("has no length");
        }
        if (!period.until().isAfter(requireNonNull(shop.now()))) {
            return Optional.of("is over already");
        }
        List<Period> others = new ArrayList<>(isOvertime ? calendar.extra() : calendar.closed());
        others.remove(period);
        ShiftCalendar without = isOvertime
                ? calendar.withExtra(others)
                : new ShiftCalendar(calendar.id(), calendar.timeZone(), calendar.weekly(), others, calendar.extra());
        List<String> workers = isOvertime && !period.only().isEmpty()
                ? period.only()
                : Stream.concat(Stream.of(""), calendar.extra().stream().flatMap(each -> each.only().stream()))
                        .distinct()
                        .toList();
        if (workers.stream()
                .anyMatch(worker ->
                        workingSeconds(calendar, worker, period) != workingSeconds(without, worker, period))) {
            return Optional.empty();
        }
        if (!isOvertime) {
            return Optional.of("falls on time that is off anyway");
        }
        return Optional.of(
                workingSeconds(calendar, workers.get(0), period) == 0
                        ? "falls on a holiday, which outranks it"
                        : "adds no working time");
    }

    private long workingSeconds(ShiftCalendar calendar, String worker, Period period) {
        long from = Math.max(
                period.from().getEpochSecond(), requireNonNull(shop.now()).getEpochSecond());
        long until = Math.min(period.until().getEpochSecond(), from + Limits.HORIZON.toSeconds());
        Shop alone = Shop.builder(shop.id())
                .timeZone(shop.timeZone())
                .calendars(List.of(calendar))
                .build();
        return new WorkingTime(alone, requireNonNull(shop.now()))
                .shifts(Machine.builder(worker).calendar(calendar.id()).build(), from, until)
                .secondsBetween(from, until);
    }

    private Stream<String> ofPins(List<FieldChange> pins) {
        if (pins.isEmpty()) {
            return Stream.empty();
        }
        Map<OperationKey, PlannedOperation> planned =
                trial.plan(Optional.empty()).operationsByKey();
        ChangeWords words = new ChangeWords(shop.timeZone());
        return pins.stream().flatMap(change -> {
            OperationKey key =
                    new OperationKey(change.entry().id(), change.path().get(1));
            Pin pin = shop.order(key.order())
                    .map(order -> order.pins().get(key.operation()))
                    .orElse(null);
            PlannedOperation entry = planned.get(key);
            if (pin == null
                    || (entry != null
                            && entry.machine().equals(pin.machine())
                            && (pin.start() == null || pin.start().equals(entry.start())))) {
                return Stream.empty();
            }
            return Stream.of("The pin of " + key + " cannot hold: "
                    + (entry == null
                            ? "the operation is not planned."
                            : "it starts on " + entry.machine() + " at " + words.time(entry.start()) + "."));
        });
    }
}
