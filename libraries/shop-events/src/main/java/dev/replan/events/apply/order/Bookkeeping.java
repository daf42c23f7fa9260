package dev.replan.events.apply.order;

import static java.util.Objects.requireNonNull;

import dev.replan.events.apply.Events;
import dev.replan.events.apply.ShopDraft;
import dev.replan.events.apply.worked.StepTimesheet;
import dev.replan.model.shop.Catalogue;
import dev.replan.model.shop.Operation;
import dev.replan.model.shop.OperationKey;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Pin;
import dev.replan.model.shop.Progress;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Puts one booking into its order's log or takes it out, and works out what follows from that for the shop and its history. */
public final class Bookkeeping {
    final OrderReplay was;
    final OrderReplay is;

    /** The machines whose downtime changes by the work that is shown, or no longer shown. */
    final Set<String> repaired;

    private final ShopDraft draft;
    private final Catalogue catalogue;
    private final LoggedOrder changed;
    private final Booking booking;
    private final boolean added;
    private final String step;

    /** Changes the logs. Call {@link #settle} once the machine has its setting. */
    public Bookkeeping(ShopDraft draft, Catalogue catalogue, LoggedOrder known, Booking booking, boolean added) {
        this.draft = draft;
        this.catalogue = catalogue;
        this.booking = booking;
        this.added = added;
        this.step = requireNonNull(booking.operation());
        booking.detailsOrNone()
                .resources()
                .forEach(resource -> draft.resources().started(resource, booking.at(), added));
        OrderLog log = added ? known.log().with(booking) : known.log().withoutLast(booking);
        // Without a log, an order's progress would count as stated anew.
        Order order = known.order();
        changed = new LoggedOrder(
                log.bookings().isEmpty() ? order.withReports(order.held(), Map.of(), order.pins()) : order, log);
        was = draft.orders().replay(known, catalogue);
        is = draft.orders().replay(changed, catalogue);
        draft.orders().put(draft.orders().shortened(changed, step));
        repaired = draft.machines().replaceWork(was.work(), is.work());
    }

    /** {@code machine} is absent if the booking takes no machine. */
    public void settle(BookingChange.@Nullable OfMachine machine) {
        String id = changed.order().id();
        recordTimes();
        boolean bearsOnSetups = machine != null
                && !Objects.equals(machine.before().startedAt(), machine.after().startedAt());
        draft.orders()
                .settle(
                        order -> order.id().equals(id)
                                || (bearsOnSetups
                                        && hasSetupOn(
                                                order, requireNonNull(machine).id())),
                        catalogue);
        repaired.forEach(draft.orders()::settleOn);
        Map<String, Pin> lostPins = new HashMap<>(changed.order().pins());
        if (!lostPins.isEmpty()) {
            draft.orders()
                    .find(id)
                    .ifPresent(after ->
                            lostPins.keySet().removeAll(after.order().pins().keySet()));
        }
        draft.booked(new BookingChange(id, booking, added, machine, lostPins));
    }

    private void recordTimes() {
        OperationKey key = new OperationKey(changed.order().id(), step);
        Progress progress = is.progress().get(step);
        Operation operation = catalogue.routing(changed.order()).stream()
                .filter(each -> each.id().equals(step))
                .findFirst()
                .orElse(null);
        boolean isTimed = operation != null
                && progress != null
                && progress.machine() != null
                && !is.unbooked().contains(step);
        boolean isCompleted = isTimed && requireNonNull(progress).hasEnded();
        if (isCompleted || (isTimed && (booking.quantity() != null || !added))) {
            StepTimesheet timesheet = new StepTimesheet(
                    changed,
                    requireNonNull(operation),
                    is.progress(),
                    catalogue,
                    draft.shop(),
                    draft.time().now());
            if (isCompleted) {
                draft.worked(timesheet.record(draft.machines()
                        .log(requireNonNull(requireNonNull(progress).machine()))
                        .startedAt()));
            } else {
                timesheet.count().ifPresent(draft::counted);
            }
        }
        if (!added) {
            draft.retracted(new Events.Retraction(
                    key, isCompleted, changed.log().of(step).stream().anyMatch(Booking::begins)));
        }
    }

    /** A setup that another start has made void counts as aborted. */
    private static boolean hasSetupOn(Order order, String machine) {
        for (Progress progress : order.progress().values()) {
            if ((progress.status() == Progress.Status.SETUP || progress.status() == Progress.Status.ABORTED)
                    && machine.equals(progress.machine())) {
                return true;
            }
        }
        return false;
    }
}
