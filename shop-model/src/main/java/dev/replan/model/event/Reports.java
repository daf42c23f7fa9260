package dev.replan.model.event;

import dev.replan.model.shop.Catalogue;
import dev.replan.model.shop.Limits;
import dev.replan.model.shop.Operation;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Pin;
import dev.replan.model.shop.Progress;
import dev.replan.model.shop.Shop;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Carries an order's progress, pins and hold over to a new description of it. */
final class Reports {
    private final Catalogue before;
    private final Catalogue after;

    Reports(Shop before, Shop after) {
        this.before = new Catalogue(before);
        this.after = new Catalogue(after);
    }

    /** What {@code changed} itself reports wins where it is newer, but completed work stays completed. */
    Order carriedOver(Order old, Order changed, boolean holdStated) {
        Map<String, Progress> progress = new HashMap<>(changed.progress());
        Map<String, Pin> pins = new HashMap<>(changed.pins());
        for (Operation operation : after.routing(changed)) {
            Progress reported = old.progress().get(operation.id());
            if (reported != null) {
                progress.merge(
                        operation.id(),
                        resized(reported, old, changed, operation),
                        (given, kept) -> supersedes(given, kept) ? given : kept);
            }
            Pin pin = old.pins().get(operation.id());
            if (pin != null) {
                pins.putIfAbsent(operation.id(), pin);
            }
        }
        return changed.withReports(holdStated ? changed.held() : old.held(), progress, pins);
    }

    private static boolean supersedes(Progress given, Progress kept) {
        return kept.status() != Progress.Status.COMPLETED
                && (given.status() == Progress.Status.COMPLETED
                        || given.reportedAt().isAfter(kept.reportedAt()));
    }

    /** Time reported as remaining grows and shrinks with the operation. */
    private Progress resized(Progress progress, Order old, Order changed, Operation operation) {
        Duration remaining = progress.remaining();
        if (remaining == null) {
            return progress;
        }
        long was = before.routing(old).stream()
                .filter(earlier -> earlier.id().equals(operation.id()))
                .mapToLong(
                        earlier -> before.optionOn(earlier, progress.machine()).seconds(old.quantity()))
                .sum();
        long growth = after.optionOn(operation, progress.machine()).seconds(changed.quantity()) - was;
        Duration rest = Collections.min(List.of(remaining.plusSeconds(growth), Limits.HORIZON));
        return progress.withRest(
                progress.reportedAt(), rest.isNegative() ? Duration.ZERO : rest, progress.quantityDone());
    }
}
