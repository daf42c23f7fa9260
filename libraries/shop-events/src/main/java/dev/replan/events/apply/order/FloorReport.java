package dev.replan.events.apply.order;

import static java.util.Objects.requireNonNull;

import dev.replan.events.apply.Change;
import dev.replan.events.apply.Events;
import dev.replan.events.apply.ShopDraft;
import dev.replan.events.apply.ShopState;
import dev.replan.events.change.StepMatching;
import dev.replan.events.envelope.EventType;
import dev.replan.model.plan.PlannedOperation;
import dev.replan.model.shop.Allocation;
import dev.replan.model.shop.Catalogue;
import dev.replan.model.shop.Limits;
import dev.replan.model.shop.Operation;
import dev.replan.model.shop.OperationKey;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Progress;
import dev.replan.model.shop.Roster;
import dev.replan.model.shop.ShopValidator;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A report on an operation. It is taken as true, and logged under its own time.
 *
 * @param part the units on its machine, if the lot is split
 */
public record FloorReport(
        EventType type,
        OperationKey key,
        @Nullable String machine,
        @Nullable Duration remaining,
        @Nullable BigDecimal quantityDone,
        List<String> resources,
        @Nullable BigDecimal part)
        implements Change {
    @Override
    public List<String> awaitedOrders() {
        return List.of(key.order());
    }

    @Override
    public void applyTo(ShopDraft draft) {
        OrderBook orders = draft.orders();
        Optional<String> hadLeft = orders.hasLeft(key.order());
        LoggedOrder known = orders.find(key.order())
                .map(order -> withRoutingOfItsTime(order, draft))
                .orElse(null);
        if (known == null) {
            hadLeft.ifPresent(draft::note);
            return;
        }
        Catalogue catalogue = new Catalogue(draft.shop());
        List<Operation> routing = catalogue.routing(known.order());
        Operation operation = routing.stream()
                .filter(step -> step.id().equals(key.operation()))
                .findFirst()
                .orElse(null);
        if (operation == null) {
            String step = StepMatching.sameNumber(
                    key.operation(), routing.stream().map(Operation::id).toList());
            if (!step.equals(key.operation())) {
                new FloorReport(
                                type,
                                new OperationKey(key.order(), step),
                                machine,
                                remaining,
                                quantityDone,
                                resources,
                                part)
                        .applyTo(draft);
                return;
            }
            noteUnknownStep(known, routing, draft);
        }
        if (machine != null) {
            draft.machines().noteIfUnknown(machine);
        }

        String workedOn = machine != null ? machine : likelyMachine(operation, catalogue, draft);
        Booking booking = new Booking(
                kind(),
                draft.time().behind(known.log().newest()),
                key.operation(),
                workedOn,
                machine == null,
                remaining,
                quantityDone,
                null,
                details(operation, workedOn, catalogue, draft));
        resources.forEach(draft.resources()::noteIfUnknown);
        Bookkeeping books = new Bookkeeping(draft, catalogue, known, booking, true);
        Progress progress = books.is.progress().get(key.operation());
        String used = machine != null || progress == null ? machine : progress.machine();
        boolean occupies = used != null
                && (operation == null
                        || catalogue
                                        .optionOn(operation, used)
                                        .seconds(known.order().quantity())
                                > 0);
        books.settle(occupies ? occupy(requireNonNull(used), operation, progress, draft) : null);

        noteEffect(draft, hadLeft, books.was.progress().get(key.operation()), progress);
        if (hadLeft.isPresent() && orders.hasLeft(key.order()).isEmpty()) {
            ShopValidator.validatedAfterChangeOf(key.order(), draft.shop());
        } else if (operation != null
                && onlyAdvances(books.was, books.is, known.order(), catalogue)
                && books.repaired.isEmpty()) {
            draft.reached(new Events.Milestone(
                    type == EventType.OPERATION_RESUMED ? EventType.OPERATION_STARTED : type,
                    key,
                    machine,
                    draft.time().second()));
        }
    }

    /** Where the report does not say which option or how many units it is about, the plan in force does. */
    private Booking.Details details(
            @Nullable Operation operation, @Nullable String workedOn, Catalogue catalogue, ShopDraft draft) {
        boolean splits = operation != null && operation.minSplitQuantity() != null;
        if (part != null && !splits) {
            draft.note(
                    "data.quantity: passed over, since " + key + " has no split; to report a count, send quantityDone");
        }
        if (operation == null || (!splits && operation.options().size() < 2)) {
            return new Booking.Details(resources, null, null, false);
        }
        Allocation planned = draft.surroundings().plannedEntries(key).stream()
                .filter(entry -> entry.machine().equals(workedOn))
                .min(Comparator.comparing(PlannedOperation::start))
                .map(PlannedOperation::allocation)
                .orElse(Allocation.NONE);
        Roster roster = new Roster(draft.shop());
        Comparator<Catalogue.Way> likeliest = Comparator.comparingLong((Catalogue.Way way) -> resources.stream()
                        .filter(id -> roster.candidates(way.option().needs()).stream()
                                .noneMatch(candidate -> candidate.id().equals(id)))
                        .count())
                .thenComparing(way -> !Objects.equals(way.number(), planned.option()));
        Integer option = catalogue.ways(operation).stream()
                .filter(way -> way.machine().equals(workedOn))
                .min(likeliest)
                .map(Catalogue.Way::number)
                .orElse(null);
        return new Booking.Details(resources, option, !splits ? null : part != null ? part : planned.quantity(), false);
    }

    private Booking.Kind kind() {
        return switch (type) {
            case SETUP_STARTED -> Booking.Kind.SETUP;
            case OPERATION_STARTED, OPERATION_RESUMED -> Booking.Kind.START;
            case OPERATION_PROGRESSED -> Booking.Kind.COUNT;
            case OPERATION_PAUSED -> Booking.Kind.PAUSE;
            case OPERATION_ABORTED -> Booking.Kind.ABORT;
            case OPERATION_COMPLETED -> Booking.Kind.COMPLETION;
            default -> throw new IllegalStateException(type + " is no report on an operation");
        };
    }

    /** A report from before its product's last revision shows that the order was begun on the former routing. */
    private static LoggedOrder withRoutingOfItsTime(LoggedOrder logged, ShopDraft draft) {
        ShopState.Revision revision = draft.revisions().get(logged.order().product());
        return revision != null && !draft.time().overrules(revision.at())
                ? logged.keeping(revision.former().operations())
                : logged;
    }

    private void noteUnknownStep(LoggedOrder known, List<Operation> routing, ShopDraft draft) {
        Set<String> outside = known.log().bookings().stream()
                .map(Booking::operation)
                .filter(Objects::nonNull)
                .collect(Collectors.toCollection(HashSet::new));
        outside.add(key.operation());
        routing.forEach(step -> outside.remove(step.id()));
        Limits.require(
                outside.size(),
                Limits.UNPLANNED_STEPS,
                "operations outside the routing of order \"" + key.order() + '"');
        draft.note("order \"" + key.order() + "\" has no operation \"" + key.operation() + "\" (it has "
                + routing.stream().limit(20).map(Operation::id).collect(Collectors.joining(", "))
                + "); the report stands");
    }

    private @Nullable String likelyMachine(@Nullable Operation operation, Catalogue catalogue, ShopDraft draft) {
        Set<String> options = operation == null
                ? Set.of()
                : catalogue.optionsByMachine(operation).keySet();
        return draft.surroundings()
                .plannedMachine(key)
                .filter(options::contains)
                .or(() -> options.stream().findFirst())
                .orElse(null);
    }

    /** The machine now has this operation's family, and an older setup on it for something else is void. */
    private BookingChange.@Nullable OfMachine occupy(
            String used, @Nullable Operation operation, @Nullable Progress progress, ShopDraft draft) {
        BookingChange.Setting before = draft.machines().setting(used);
        Booking.Kind kind = kind();
        // A count that names no machine may be a correction, made long after the machine went on to other work.
        boolean countedThere = kind == Booking.Kind.COUNT
                && machine != null
                && progress != null
                && progress.status() == Progress.Status.RUNNING;
        boolean worked = kind == Booking.Kind.START || kind == Booking.Kind.COMPLETION || countedThere;
        if (operation != null && worked) {
            draft.machines().setFamily(used, operation.family());
        }

        if (machine != null && (kind == Booking.Kind.START || kind == Booking.Kind.SETUP)) {
            draft.machines().started(used);
        }
        BookingChange.Setting after = draft.machines().setting(used);
        return before == null || after == null ? null : new BookingChange.OfMachine(used, before, after);
    }

    private void noteEffect(ShopDraft draft, Optional<String> hadLeft, @Nullable Progress was, @Nullable Progress is) {
        if (hadLeft.isPresent()) {
            draft.note(draft.orders()
                    .hasLeft(key.order())
                    .orElse("order \"" + key.order() + "\" is open again, as work on "
                            + ShopDraft.named("operation", key.operation()) + " goes on"));
        } else if (is == null) {
            draft.note("the report on " + key + " names no machine, and there is none to assume");
        } else if (is.equals(was)) {
            draft.note(
                    is.status() == Progress.Status.COMPLETED
                            ? key + " is already completed"
                            : "the report on " + key + " is no newer than what is known");
        } else if (was != null
                && was.status() == Progress.Status.COMPLETED
                && is.status() != Progress.Status.COMPLETED) {
            draft.note(key + " was completed, and is open again");
        }
    }

    /**
     * Whether the report can be as planned: it stops nothing, reopens nothing, and leaves the other steps as they were.
     */
    private boolean onlyAdvances(OrderReplay was, OrderReplay is, Order order, Catalogue catalogue) {
        Map<String, Progress> before = was.progress();
        Map<String, Progress> after = is.progress();
        Map<String, BigDecimal> oldLots = catalogue.lotSizes(order, before);
        Map<String, BigDecimal> lots = catalogue.lotSizes(order, after);
        boolean sameLots = Stream.concat(oldLots.keySet().stream(), lots.keySet().stream())
                .allMatch(step -> oldLots.getOrDefault(step, order.quantity())
                                .compareTo(lots.getOrDefault(step, order.quantity()))
                        == 0);
        Progress old = before.remove(key.operation());
        Progress current = after.remove(key.operation());
        boolean reopens = old != null
                && old.status() == Progress.Status.COMPLETED
                && current != null
                && current.status() != Progress.Status.COMPLETED;
        return type != EventType.OPERATION_ABORTED
                && type != EventType.OPERATION_PAUSED
                && !reopens
                && sameLots
                && before.equals(after);
    }
}
