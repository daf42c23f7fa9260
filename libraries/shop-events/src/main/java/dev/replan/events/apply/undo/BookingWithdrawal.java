package dev.replan.events.apply.undo;

import dev.replan.events.apply.ShopDraft;
import dev.replan.events.apply.order.BookingChange;
import dev.replan.events.apply.order.Bookkeeping;
import dev.replan.events.apply.order.LoggedOrder;
import dev.replan.model.shop.Catalogue;
import dev.replan.model.shop.InvalidInputException;
import dev.replan.model.shop.Operation;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Pin;
import dev.replan.model.shop.Progress;
import dev.replan.model.shop.ShopValidator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Takes back a report on an operation, or the withdrawal of one. */
final class BookingWithdrawal {
    private final ShopDraft draft;
    private final long revision;
    private final BookingChange change;

    BookingWithdrawal(ShopDraft draft, long revision, BookingChange change) {
        this.draft = draft;
        this.revision = revision;
        this.change = change;
    }

    void run() {
        String id = change.order();
        boolean hadLeft = draft.orders().hasLeft(id).isPresent();
        LoggedOrder known = draft.orders()
                .find(id)
                .orElseThrow(() -> new InvalidInputException(
                        "the bookings of " + ShopDraft.named("order", id) + " are no longer kept"));
        if (change.added() && !known.log().has(change.booking())) {
            draft.note("so many later reports have replaced that one that nothing changes");
            return;
        }
        Order order = known.order();
        Map<String, Pin> pins = new HashMap<>(change.pins());
        pins.keySet()
                .retainAll(new Catalogue(draft.shop())
                        .routing(order).stream().map(Operation::id).toList());
        pins.putAll(order.pins());
        Bookkeeping books = new Bookkeeping(
                draft,
                new Catalogue(draft.shop()),
                known.with(order.withReports(order.held(), order.progress(), pins)),
                change.booking(),
                !change.added());
        books.settle(change.machine() == null ? null : reset(change.machine()));
        if (hadLeft && draft.orders().hasLeft(id).isEmpty()) {
            ShopValidator.validatedAfterChangeOf(id, draft.shop());
            draft.note(ShopDraft.named("order", id) + " is open again");
        }
    }

    /** The setting from before may itself come from a booking that has been withdrawn meanwhile. */
    private BookingChange.@Nullable OfMachine reset(BookingChange.OfMachine own) {
        BookingChange.Setting current = draft.machines().setting(own.id());
        if (current == null || (change.added() && isSharedWithOthers(own.id()))) {
            return null;
        }
        Journal journal = draft.surroundings().journal();
        List<BookingChange.OfMachine> withdrawnEarlier = journal.withdrawnAfter(revision).stream()
                .map(entry -> entry.reversal().booking())
                .filter(Objects::nonNull)
                .map(BookingChange::machine)
                .filter(other -> other != null && other.id().equals(own.id()))
                .toList();
        BookingChange.Setting setting = current.without(own);
        for (BookingChange.OfMachine earlier : withdrawnEarlier) {
            setting = setting.without(earlier);
        }
        draft.machines().reset(own.id(), setting);
        return new BookingChange.OfMachine(own.id(), current, setting);
    }

    /** The members of a batch are started in one second. */
    private boolean isSharedWithOthers(String machine) {
        return draft.shop().orders().stream()
                .flatMap(order -> order.progress().entrySet().stream()
                        .filter(step -> !order.id().equals(change.order())
                                || !step.getKey().equals(change.booking().operation())))
                .map(Map.Entry::getValue)
                .anyMatch(progress -> progress.status() == Progress.Status.RUNNING
                        && machine.equals(progress.machine())
                        && progress.since().equals(change.booking().second()));
    }
}
