package dev.replan.model.check;

import static java.util.Objects.requireNonNullElse;

import dev.replan.model.shop.Durations;
import dev.replan.model.shop.Limits;
import dev.replan.model.shop.Need;
import dev.replan.model.shop.OperationKey;
import dev.replan.model.shop.Pin;
import dev.replan.model.shop.Resource;
import dev.replan.model.shop.Roster;
import dev.replan.rules.work.OpenOperation;
import dev.replan.rules.work.Scope;
import dev.replan.rules.work.Staffing;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/** Every open operation is planned or listed as unscheduled, once, and nothing is left out without need. */
final class CoverageRules {
    private CoverageRules() {}

    static void check(CheckContext context) {
        Set<OperationKey> open = context.matching.unmatched().isEmpty()
                        && context.plan.unscheduled().isEmpty()
                ? Set.of()
                : context.work.operations().stream().map(OpenOperation::key).collect(Collectors.toSet());
        Set<OperationKey> leftOut = new HashSet<>();
        for (OperationKey key : context.matching.unmatched()) {
            context.violation(key, open.contains(key) ? "is listed twice" : "is no open operation of the shop");
        }
        for (OperationKey key : context.plan.unscheduled()) {
            if (!open.contains(key) || !leftOut.add(key)) {
                context.violation(key, open.contains(key) ? "is listed twice" : "is no open operation of the shop");
            }
        }
        long planEnd = context.plan.operations().stream()
                .mapToLong(operation -> operation.end().getEpochSecond())
                .reduce(context.now, Math::max);
        for (OpenOperation operation : context.work.operations()) {
            if (context.isPlanned(operation)) {
                context.scope
                        .reason(operation.index())
                        .ifPresent(reason -> context.violation(operation.key(), "is planned, though " + reason));
                if (leftOut.contains(operation.key()) && !operation.lot().isDivided()) {
                    context.violation(operation.key(), "is listed twice");
                }
            } else if (!leftOut.contains(operation.key())) {
                context.violation(operation.key(), "is neither planned nor listed as unscheduled");
            } else if (couldFollowThePlan(context, operation, planEnd)) {
                context.violation(operation.key(), "is listed as unscheduled, but it can be planned");
            }
        }
    }

    /**
     * Whether the operation plainly has room. Where one-off working time or the horizon is scarce, which operations get
     * it is the plan's choice.
     */
    private static boolean couldFollowThePlan(CheckContext context, OpenOperation operation, long planEnd) {
        return operation.predecessors().stream().allMatch(index -> context.isPlanned(context.work.get(index)))
                && hasRoomWithNextSteps(context, operation, planEnd);
    }

    /** A step with a {@code maxWait} needs the next ones too. That those have room is plain only if they need no material and no other step. */
    private static boolean hasRoomWithNextSteps(CheckContext context, OpenOperation operation, long planEnd) {
        return hasRoom(context, operation, planEnd)
                && (!Scope.waitsForNextStep(operation)
                        || context.work.operations().stream()
                                .skip(operation.index())
                                .filter(next -> next.predecessors().contains(operation.index()))
                                .allMatch(next -> next.predecessors().size() == 1
                                        && next.lot().consumes().isEmpty()
                                        && hasRoomWithNextSteps(context, next, planEnd)));
    }

    private static boolean hasRoom(CheckContext context, OpenOperation operation, long planEnd) {
        List<OpenOperation.Choice> choices = context.scope.choices(operation.index());
        if ((operation.order().held() && !operation.isRunning())
                || operation.hasNoUnits()
                || choices.isEmpty()
                || !context.scope.hasStockFor(operation)) {
            return false;
        }
        long from = Math.max(Math.max(planEnd, lastDelivery(context, operation)), context.readyAt(operation));
        Pin pin = operation.pin();
        if (pin != null && pin.start() != null) {
            from = Math.max(from, pin.start().getEpochSecond());
        }
        for (OpenOperation.Choice choice : choices) {
            if (!isPlainToStaff(choice.needs(), context.scope.staffing().roster())) {
                return false;
            }
            long afterOneOffs = (choice.needs().isEmpty()
                            ? context.shop.calendarOf(choice.machine()).stream()
                            : context.shop.calendars().stream())
                    .flatMap(calendar -> calendar.extra().stream())
                    .mapToLong(period -> period.until().getEpochSecond())
                    .reduce(from, Math::max);
            long longestSetup = choice.machine().setups().stream()
                    .mapToLong(rule -> Durations.wholeSeconds(rule.duration()))
                    .max()
                    .orElse(0);
            Staffing staffing = context.scope.staffing();
            long setUp =
                    staffing.finish(choice.machine(), Need.forSetup(choice.needs()), afterOneOffs, longestSetup, true);
            long end = staffing.finish(
                    choice.machine(),
                    Need.forRun(choice.needs()),
                    setUp,
                    choice.seconds(),
                    operation.operation().mayPause());
            if (end > context.now + Limits.HORIZON.toSeconds() / 2) {
                return false;
            }
        }
        return true;
    }

    /** Needs that compete for the same people, and tools that keep shifts, may be impossible in ways that only planning shows. */
    private static boolean isPlainToStaff(List<Need> needs, Roster roster) {
        List<Resource> candidates = roster.candidates(needs);
        return candidates.size()
                        == needs.stream()
                                .mapToInt(need -> roster.candidates(need).size())
                                .sum()
                && candidates.stream().noneMatch(resource -> resource.isTool() && resource.calendar() != null);
    }

    /** From when all of an operation's materials have come, in epoch seconds. */
    private static long lastDelivery(CheckContext context, OpenOperation operation) {
        if (operation.lot().consumes().isEmpty()) {
            return context.now;
        }
        LongStream bought = operation.lot().consumes().stream()
                .flatMap(amount -> context.shop.material(amount.material()).stream())
                .flatMapToLong(material -> LongStream.concat(
                        material.receipts().stream()
                                .mapToLong(receipt -> receipt.at().getEpochSecond()),
                        LongStream.of(context.now
                                + Durations.wholeSeconds(requireNonNullElse(material.leadTime(), Duration.ZERO)))));
        LongStream made = context.work.operations().stream()
                .filter(other -> !other.lot().produces().isEmpty() && context.isPlanned(other))
                .mapToLong(other -> context.end(other) + other.waitSeconds());
        return LongStream.concat(bought, made).max().orElse(context.now);
    }
}
