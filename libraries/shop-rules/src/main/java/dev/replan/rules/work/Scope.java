package dev.replan.rules.work;

import dev.replan.model.plan.Plan;
import dev.replan.model.shop.Amounts;
import dev.replan.model.shop.Durations;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.Need;
import dev.replan.model.shop.OperationKey;
import dev.replan.model.shop.Option;
import dev.replan.model.shop.Pin;
import dev.replan.rules.work.OpenOperation.Choice;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Which open operations can be planned, and on which machines. The others have a reason. */
public final class Scope {
    /** Tells whether a machine has room for so much work at all, between now and the horizon. */
    public interface Room {
        boolean exists(Machine machine, long seconds, boolean interruptible);
    }

    /** Machines with the same calendar and no downtime have the same room, so {@code machine} is absent for them. */
    private record RoomNeed(
            @Nullable String machine, @Nullable String calendar, boolean interruptible, List<Need> needs) {}

    private static final class KnownRoom {
        long mostThatFits;
        long leastThatFails = Long.MAX_VALUE;
    }

    /** Asking for this much first answers most later questions too. */
    private static final long FIRST_QUESTION_SECONDS = 16 * 3600;

    private final OpenWork work;
    private final Room room;
    private final Staffing staffing;
    private final Map<RoomNeed, KnownRoom> known = new HashMap<>();
    private final IdentityHashMap<Machine, KnownRoom> knownForPlainWork = new IdentityHashMap<>();
    private final List<List<Choice>> choices = new ArrayList<>();
    private final Map<Integer, Plan.Unscheduled> leftOut = new TreeMap<>();
    private final Map<Integer, Plan.Unscheduled> ownReasons = new HashMap<>();
    private final StockBalance stock;

    /** As the other constructor, for people and tools that never stop. */
    public Scope(OpenWork work, Room room, Map<OperationKey, String> excluded) {
        this(work, room, new Staffing(work.shop(), new MachineClock.AlwaysOpen(), Instant.EPOCH), excluded);
    }

    /** Leaves out {@code excluded} too, whose keys are {@link OpenOperation#entryKey}s and whose values are the reasons. */
    public Scope(OpenWork work, Room room, Staffing staffing, Map<OperationKey, String> excluded) {
        this.work = work;
        this.room = room;
        this.staffing = staffing;
        work.operations().forEach(operation -> choices.add(usableChoices(operation)));
        Map<OperationKey, String> all = new HashMap<>(excluded);
        StockBalance balance;
        do {
            balance = leaveOutWhatCannotBePlanned(all);
        } while (excludeWhatWouldWaitTooLong(all));
        stock = balance;
        leftOut.putAll(ownReasons);
    }

    /** Returns the stock that the other operations leave. */
    private StockBalance leaveOutWhatCannotBePlanned(Map<OperationKey, String> excluded) {
        leftOut.clear();
        StockBalance ofAll = new StockBalance(work.shop());
        for (OpenOperation operation : work.operations()) {
            String reason = obstacle(operation, choices.get(operation.index()));
            if (reason == null && !excluded.isEmpty()) {
                reason = excluded.get(operation.entryKey());
            }
            if (reason == null) {
                ofAll.book(operation, 1);
            } else {
                leaveOut(operation, reason);
            }
        }
        return ofAll.isOverdrawn() ? leaveOutForLackOfStock() : ofAll;
    }

    /** Resin must not be mixed while it cannot be pressed. Returns whether it has excluded more. */
    private boolean excludeWhatWouldWaitTooLong(Map<OperationKey, String> excluded) {
        int before = excluded.size();
        leftOut.forEach((index, next) -> {
            for (int predecessor : work.get(index).predecessors()) {
                if (includes(predecessor) && waitsForNextStep(work.get(predecessor))) {
                    // From now on the next step follows one that is left out, which would hide its own reason.
                    ownReasons.putIfAbsent(index, next);
                    excluded.put(
                            work.get(predecessor).entryKey(),
                            "it has a maxWait, and " + next.key() + " after it cannot be planned");
                }
            }
        });
        return excluded.size() > before;
    }

    /** Whether an operation is planned only together with those that follow it. */
    public static boolean waitsForNextStep(OpenOperation operation) {
        return operation.operation().maxWait() != null && operation.progress() == null;
    }

    public OpenWork work() {
        return work;
    }

    public Staffing staffing() {
        return staffing;
    }

    public boolean includes(int operation) {
        return leftOut.isEmpty() || !leftOut.containsKey(operation);
    }

    /** The choices with room for the operation; only those on the pinned machine, if it is among them. */
    public List<Choice> choices(int operation) {
        return choices.get(operation);
    }

    /** Whether the planned work leaves enough material for an operation that is not planned. */
    public boolean hasStockFor(OpenOperation operation) {
        return stock.shortageOf(operation).isEmpty();
    }

    /** A split lot is listed once, however many of its parts cannot be planned. */
    public List<Plan.Unscheduled> unscheduled() {
        Map<OperationKey, Plan.Unscheduled> byKey = new LinkedHashMap<>();
        leftOut.values().forEach(each -> byKey.putIfAbsent(each.key(), each));
        return List.copyOf(byKey.values());
    }

    /** Why an operation is left out. */
    public Optional<String> reason(int operation) {
        return Optional.ofNullable(leftOut.get(operation)).map(Plan.Unscheduled::reason);
    }

    /** Whether a choice is ever possible. The floor has already shown that a lot which it has begun fits its oven. */
    boolean fits(OpenOperation operation, Choice choice) {
        boolean begun = operation.isPaused() || choice.equals(operation.taken());
        if (!begun && (isTooLarge(operation, choice) || isTooLong(operation, choice))) {
            return false;
        }
        List<Need> needs = choice.needs();
        return hasRoom(
                        choice.machine(),
                        needs.isEmpty() ? needs : Need.forRun(needs),
                        choice.seconds(),
                        operation.operation().mayPause())
                && (needs.isEmpty() || begun || canBeSetUp(operation, choice));
    }

    private boolean canBeSetUp(OpenOperation operation, Choice choice) {
        Machine machine = choice.machine();
        return machine.setups().isEmpty()
                || hasRoom(machine, Need.forSetup(choice.needs()), 1, true)
                || machine.setupSeconds(machine.family(), operation.operation().family()) == 0;
    }

    private static boolean isTooLarge(OpenOperation operation, Choice choice) {
        BigDecimal capacity = choice.machine().batchCapacity();
        return capacity != null && operation.operation().sizeOf(operation.lot().units()) > Amounts.fixed(capacity);
    }

    private static boolean isTooLong(OpenOperation operation, Choice choice) {
        Duration longest = operation.operation().maxDuration();
        return longest != null && choice.seconds() > longest.toSeconds();
    }

    private boolean hasRoom(Machine machine, List<Need> needs, long seconds, boolean interruptible) {
        KnownRoom answers = needs.isEmpty() && interruptible
                ? knownForPlainWork.computeIfAbsent(machine, unused -> knownRoom(machine, List.of(), true))
                : knownRoom(machine, needs, interruptible);
        while (seconds > answers.mostThatFits && seconds < answers.leastThatFails) {
            long generous = Math.max(FIRST_QUESTION_SECONDS, 2 * seconds);
            long asked = interruptible && generous < answers.leastThatFails ? generous : seconds;
            if (needs.isEmpty()
                    ? room.exists(machine, asked, interruptible)
                    : staffing.hasRoom(machine, needs, asked, interruptible)) {
                answers.mostThatFits = asked;
            } else {
                answers.leastThatFails = asked;
            }
        }
        return seconds <= answers.mostThatFits;
    }

    private KnownRoom knownRoom(Machine machine, List<Need> needs, boolean interruptible) {
        return known.computeIfAbsent(
                new RoomNeed(
                        machine.downtime().isEmpty() && !work.shop().hasOwnOvertime(machine.id()) ? null : machine.id(),
                        machine.calendar(),
                        interruptible,
                        needs),
                unused -> new KnownRoom());
    }

    private List<Choice> usableChoices(OpenOperation operation) {
        if (operation.isRunning()) {
            return operation.choices();
        }
        List<Choice> usable = operation.choices();
        for (int i = 0; i < usable.size(); i++) {
            if (!fits(operation, usable.get(i))) {
                usable = usable.stream()
                        .filter(choice -> fits(operation, choice))
                        .toList();
                break;
            }
        }
        Pin pin = operation.pin();
        List<Choice> pinned = pin == null
                ? List.of()
                : usable.stream()
                        .filter(choice -> choice.machine().id().equals(pin.machine()))
                        .toList();
        return pinned.isEmpty() ? usable : pinned;
    }

    private @Nullable String obstacle(OpenOperation operation, List<Choice> usable) {
        if (operation.order().held() && !operation.isRunning()) {
            return "its order is held";
        }
        if (operation.hasNoUnits()) {
            return "no units are left for it, since all were scrapped";
        }
        if (operation.choices().isEmpty()) {
            String named = operation.operation().options().stream()
                    .map(Option::machine)
                    .distinct()
                    .collect(Collectors.joining(", "));
            return named.isEmpty() ? "it names no machine" : "no machine is left for it: " + named + " was removed";
        }
        return usable.isEmpty() ? whyNoChoiceFits(operation) : followsUnscheduled(operation);
    }

    private String whyNoChoiceFits(OpenOperation operation) {
        Choice shortest = Collections.min(operation.choices(), Comparator.comparingLong(Choice::seconds));
        String machines = operation.choices().stream()
                .map(choice -> choice.machine().id())
                .distinct()
                .collect(Collectors.joining(" or "));
        String length = Durations.inWords(shortest.seconds());
        boolean mayPause = operation.operation().mayPause();
        if (isTooLarge(operation, shortest)) {
            return "its size of "
                    + Amounts.text(operation.operation().sizeOf(operation.lot().units())) + " is above the capacity of "
                    + shortest.machine().id();
        }
        if (isTooLong(operation, shortest)) {
            return "it needs " + length + ", which is above its maxDuration";
        }
        if (hasRoom(shortest.machine(), List.of(), shortest.seconds(), mayPause)) {
            String needs = shortest.needs().stream()
                    .map(need -> need.amount().toPlainString() + " " + need.resource())
                    .collect(Collectors.joining(" and "));
            return "it needs " + needs + " for " + length + (mayPause ? "" : " without a break")
                    + ", and the shop never has that on " + machines;
        }
        return mayPause
                ? "it needs " + length + ", more working time than is left on " + machines
                : "it needs " + length + " without a break, and no open stretch on " + machines + " is that long";
    }

    private @Nullable String followsUnscheduled(OpenOperation operation) {
        for (int predecessor : operation.predecessors()) {
            if (!includes(predecessor)) {
                return "it follows " + work.get(predecessor).key() + ", which cannot be planned";
            }
        }
        return null;
    }

    private StockBalance leaveOutForLackOfStock() {
        List<OpenOperation> candidates = work.operations().stream()
                .filter(operation -> includes(operation.index()))
                .toList();
        StockAllocation allocation = new StockAllocation(work.shop(), candidates);
        for (OpenOperation operation : candidates) {
            if (allocation.serves(operation.index())) {
                continue;
            }
            String follows = followsUnscheduled(operation);
            if (follows != null) {
                leaveOut(operation, follows);
                continue;
            }
            StockBalance.Shortage shortage =
                    allocation.balance().shortageOf(operation).orElseThrow();
            String reason = "it needs " + Amounts.text(shortage.wanted()) + " of " + shortage.material()
                    + ", and stock and receipts are " + Amounts.text(shortage.missing()) + " short";
            leftOut.put(
                    operation.index(),
                    new Plan.Unscheduled(
                            operation.order().id(),
                            operation.operation().id(),
                            reason,
                            shortage.material(),
                            Amounts.decimal(shortage.missing())));
        }
        return allocation.balance();
    }

    private void leaveOut(OpenOperation operation, String reason) {
        leftOut.put(
                operation.index(),
                new Plan.Unscheduled(
                        operation.order().id(), operation.operation().id(), reason));
    }
}
