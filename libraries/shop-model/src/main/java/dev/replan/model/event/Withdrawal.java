package dev.replan.model.event;

import dev.replan.model.json.Field;
import dev.replan.model.shop.InvalidInputException;

/** {@code event.withdrawn}: takes back one event. */
record Withdrawal(String source, String id) implements Change {

    static Withdrawal read(Field data, String ownSource) {
        data.allow("id", "source");
        return new Withdrawal(
                data.get("source").orElse(ownSource, source -> source.text(EventReader.MAX_SOURCE)),
                data.get("id").id());
    }

    @Override
    public void applyTo(ShopDraft draft) {
        Journal journal = draft.surroundings().journal();
        String named = ShopDraft.named("event", id) + " of " + ShopDraft.named("source", source);
        Journal.Entry event = journal.find(source, id)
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
