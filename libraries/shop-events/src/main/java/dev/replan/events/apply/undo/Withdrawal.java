package dev.replan.events.apply.undo;

import dev.replan.events.apply.Change;
import dev.replan.events.apply.ShopDraft;
import dev.replan.events.apply.order.BookingChange;
import dev.replan.events.envelope.EventReader;
import dev.replan.model.json.Field;
import dev.replan.model.shop.InvalidInputException;

/** {@code event.withdrawn}: takes back one event. */
public record Withdrawal(String source, String id) implements Change {

    public static Withdrawal read(Field data, String ownSource) {
        data.allow("id", "source");
        return new Withdrawal(
                data.get("source").orElse(ownSource, source -> source.text(EventReader.MAX_SOURCE)),
                data.get("id").id());
    }

    @Override
    public void applyTo(ShopDraft draft) {
        Journal journal = draft.surroundings().journal();
        String named = ShopDraft.named("event", id) + " of " + ShopDraft.named("source", source);
        Journal.JournalEvent event = journal.find(source, id)
                .orElseThrow(() -> new InvalidInputException(
                        named + " is not known to have changed anything that can be taken back"));
        if (event.withdrawn()) {
            draft.note(named + " has been taken back already");
            return;
        }
        BookingChange booking = event.reversal().booking();
        if (booking != null) {
            new BookingWithdrawal(draft, event.revision(), booking).run();
        } else {
            new ChangeWithdrawal(draft, event).run();
        }
        draft.withdraws(event);
    }
}
