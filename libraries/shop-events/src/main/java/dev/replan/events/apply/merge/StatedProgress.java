package dev.replan.events.apply.merge;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.replan.events.apply.ShopDraft;
import dev.replan.events.apply.order.Booking;
import dev.replan.events.apply.order.LoggedOrder;
import dev.replan.events.apply.order.OrderLog;
import dev.replan.events.change.ClosedStep;
import dev.replan.events.change.EntryTree;
import dev.replan.events.change.StepMatching;
import dev.replan.model.json.Field;
import dev.replan.model.json.Json;
import dev.replan.model.json.OrderReader;
import dev.replan.model.shop.Progress;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The progress that a description gives for an order which the shop has. The floor's bookings outrank it: it may add what was
 * not booked, and never restarts, re-times or takes back what was.
 *
 * @param earlier the order as the same writer stated it last
 * @param partial whether it comes from a sheet, whose times are mostly just those of its import
 * @param finished the steps that it leaves out because they are finished
 * @param openAgain the steps that it had closed or left out, and now has as open
 */
record StatedProgress(
        ObjectNode earlier,
        ObjectNode stated,
        boolean partial,
        boolean isSync,
        List<ClosedStep> finished,
        List<String> openAgain) {
    /** Only a writer who gives progress, as a sheet with a status column does, says that a step is open. */
    static List<String> openAgain(@Nullable ObjectNode last, ObjectNode stated) {
        return last == null || !last.has("operations") || !stated.has("progress") || stated.hasNonNull(EntryTree.STATUS)
                ? List.of()
                : EntryTree.keysOf(stated.path("operations")).stream()
                        .filter(step -> (last.hasNonNull(EntryTree.STATUS)
                                        || !last.path("operations").has(step))
                                && !stated.path("progress").has(step))
                        .toList();
    }

    boolean listsSteps() {
        return stated.has("operations");
    }

    boolean saysMore(JsonNode current) {
        return finished.stream().anyMatch(step -> !StepMatching.isCompleted(current.path("progress"), step.id()))
                || !openAgain.isEmpty()
                || steps().anyMatch(step -> !isRepeated(step));
    }

    OrderLog addedTo(LoggedOrder known, ShopDraft draft) {
        OrderLog log = known.log();
        for (String step :
                steps().filter(each -> !isRepeated(each) || isDropped(each)).toList()) {
            Progress current = known.order().progress().get(step);
            boolean isOwn = earlier.path("progress").has(step)
                    && log.of(step).stream().allMatch(booking -> booking.kind() == Booking.Kind.STATED);
            if (stated.path("progress").has(step)) {
                log = withReport(log, step, read(step), current, isOwn, draft);
            } else if (isOwn
                    && current != null
                    && isDropped(step)
                    && finished.stream().noneMatch(done -> done.id().equals(step))) {
                // A list of open steps says that one is done by leaving it out.
                log = current.status() == Progress.Status.COMPLETED
                        ? log
                        : stating(
                                log,
                                step,
                                Progress.of(
                                        Progress.Status.COMPLETED,
                                        current.machine(),
                                        draft.time().second()),
                                draft);
            } else if (isOwn
                    && stated.has("progress")
                    && (!listsSteps() || stated.path("operations").has(step))) {
                log = log.withoutStated(step);
            }
        }
        for (String step : openAgain) {
            log = log.withoutStated(step);
        }
        for (ClosedStep step : finished) {
            Progress current = known.order().progress().get(step.id());
            Instant now = draft.time().second();
            Progress completed = Progress.of(Progress.Status.COMPLETED, current == null ? null : current.machine(), now)
                    .withRest(now, null, step.quantityDone());
            // If the order is reopened, the steps that were completed only with it are open again.
            log = withReport(
                    log,
                    step.id(),
                    completed,
                    isOnlyClosedWithOrder(known.log(), step.id()) ? null : current,
                    false,
                    draft);
        }
        return log;
    }

    private static boolean isOnlyClosedWithOrder(OrderLog log, String step) {
        return log.of(step).isEmpty()
                && log.of(null).stream().anyMatch(booking -> booking.kind() == Booking.Kind.ORDER_COMPLETION);
    }

    /** The steps that are under way or have been completed, and so stay when a list of open steps leaves them out. */
    Set<String> begunSteps(LoggedOrder order) {
        Stream<String> known = order.order().progress().entrySet().stream()
                .filter(step -> step.getValue().status() != Progress.Status.ABORTED
                        && !isOnlyClosedWithOrder(order.log(), step.getKey()))
                .map(Map.Entry::getKey);
        Stream<String> completedOnce = order.log().bookings().stream()
                .filter(booking -> booking.kind() == Booking.Kind.COMPLETION
                        || (booking.stated() != null && booking.stated().status() == Progress.Status.COMPLETED))
                .map(booking -> requireNonNull(booking.operation()));
        return Stream.concat(known, completedOnce).collect(Collectors.toSet());
    }

    private OrderLog withReport(
            OrderLog log, String step, Progress report, @Nullable Progress current, boolean isOwn, ShopDraft draft) {
        if (current == null) {
            return stating(log, step, report, draft);
        }
        if (isOwn) {
            boolean goesOn = partial
                    && report.status() == current.status()
                    && Objects.equals(report.machine(), current.machine());
            Progress restated =
                    goesOn ? report.withStatus(report.status(), current.since(), current.setupStart()) : report;
            return stating(log.withoutStated(step), step, restated, draft);
        }
        boolean wasCompleted = current.status() == Progress.Status.COMPLETED
                || (log.hasCompletionOf(step) && !completesParts(report, current));
        if (wasCompleted || report.reportedAt().isBefore(current.reportedAt())) {
            return log;
        }
        if (report.status() == Progress.Status.COMPLETED) {
            Progress completed = Progress.of(Progress.Status.COMPLETED, current.machine(), report.since());
            return stating(log, step, completed.withRest(report.reportedAt(), null, report.quantityDone()), draft);
        }
        boolean countsMore = report.quantityDone() != null
                && report.quantityDone().compareTo(requireNonNullElse(current.quantityDone(), BigDecimal.ZERO)) > 0
                && (current.status() == Progress.Status.RUNNING || current.status() == Progress.Status.ABORTED)
                && (current.remaining() == null || current.quantityDone() != null)
                && current.parts().isEmpty();
        Instant at = Collections.min(List.of(report.reportedAt(), draft.time().second()));
        return countsMore
                ? log.with(new Booking(
                        Booking.Kind.COUNT,
                        Collections.max(List.of(at, requireNonNullElse(log.newest(), at))),
                        step,
                        current.machine(),
                        true,
                        null,
                        report.quantityDone(),
                        null))
                : log;
    }

    /** A writer who lags behind the floor may mean only the parts that are completed, unless it counts more or has known the lot's size. */
    private boolean completesParts(Progress report, Progress current) {
        if (report.status() != Progress.Status.COMPLETED || current.parts().isEmpty()) {
            return false;
        }
        List<Progress.Part> completed = current.parts().stream()
                .filter(part -> part.progress().status() == Progress.Status.COMPLETED)
                .toList();
        return report.quantityDone() != null
                ? report.quantityDone()
                                .compareTo(completed.stream()
                                        .map(Progress.Part::made)
                                        .reduce(BigDecimal.ZERO, BigDecimal::add))
                        > 0
                : earlier.path("quantity").equals(stated.path("quantity"))
                        && stated.path("quantity")
                                        .decimalValue()
                                        .compareTo(completed.stream()
                                                .map(Progress.Part::quantity)
                                                .reduce(BigDecimal.ZERO, BigDecimal::add))
                                > 0;
    }

    private static OrderLog stating(OrderLog log, String step, Progress report, ShopDraft draft) {
        return log.stating(Map.of(step, report), !draft.stock().hasCounted());
    }

    private Stream<String> steps() {
        return Stream.of(earlier, stated)
                .flatMap(order -> EntryTree.keysOf(order.path("progress")).stream())
                .distinct();
    }

    private boolean isDropped(String step) {
        return !stated.path("progress").has(step)
                && earlier.path("operations").has(step)
                && listsSteps()
                && !stated.path("operations").has(step);
    }

    private boolean isRepeated(String step) {
        return content(earlier.path("progress").path(step))
                .equals(content(stated.path("progress").path(step)));
    }

    private JsonNode content(JsonNode report) {
        return partial && report.isObject()
                ? report.<ObjectNode>deepCopy().without(List.of("since", "reportedAt"))
                : report;
    }

    private Progress read(String step) {
        ObjectNode order = Json.object().put("id", step);
        order.putArray("progress").add(stated.path("progress").get(step));
        return requireNonNull(Field.read(order, "", file -> OrderReader.order(file, ZoneOffset.UTC))
                .progress()
                .get(step));
    }
}
