package dev.replan.events.apply.merge;

import dev.replan.events.apply.ShopDraft;
import dev.replan.events.apply.ShopState;
import dev.replan.events.apply.Stamps;
import dev.replan.events.change.ChangeWords;
import dev.replan.events.change.Conflict;
import dev.replan.events.change.EntryKey;
import dev.replan.events.change.EntryKind;
import dev.replan.events.change.EntryTree;
import dev.replan.events.change.FieldChange;
import dev.replan.model.shop.InputProblem;
import dev.replan.model.shop.InvalidInputException;
import dev.replan.model.shop.Limits;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Decides who wins where one write meets the changes of others, and tells its writer. */
final class Conflicts {
    private static final int MAX_NOTES = 20;

    private final ShopDraft draft;
    private final Baseline baseline;
    private final ChangeWords words;
    private final List<InputProblem> refusals = new ArrayList<>();
    private final Set<String> notes = new LinkedHashSet<>();

    Conflicts(ShopDraft draft, Baseline baseline) {
        this.draft = draft;
        this.baseline = baseline;
        this.words = new ChangeWords(draft.shop().timeZone());
    }

    /** Whether the change is made. {@code stamps} say when the entry's fields were last set. */
    boolean wins(Conflict conflict, Stamps stamps) {
        FieldChange change = conflict.change();
        if (!draft.time().overrules(stamps.newestAround(change))) {
            draft.noteNewer(
                    change.entry().kind() == EntryKind.ORDER && change.path().size() == 1
                            ? '"' + change.field() + "\" of " + change.entry()
                            : ChangeWords.subject(change));
            return false;
        }
        if (baseline.isCurrent() || isMovedByTheFloor(change) || isFirstSetting(conflict)) {
            return true;
        }
        // Leaving a field out says less than giving it a value. Leaving out a step or a receipt says that it is gone.
        if (baseline.isSync()
                && change.after() == null
                && (!change.concernsItem() || change.field().equals("pins"))) {
            return false;
        }
        draft.met(conflict);
        String subject = ChangeWords.subject(change);
        String theirs = words.value(change, conflict.theirs());
        String own = words.value(change, change.after());
        switch (baseline.rule()) {
            case REFUSE -> refuse(conflict);
            case OVERWRITE -> {
                // A planner who says so has seen the other value.
                if (!baseline.isEdit()) {
                    notes.add(subject + ": " + own + " replaces " + theirs + ", which someone else had set");
                }
            }
            case KEEP -> notes.add(subject + ": stays " + theirs + ", as someone else had set it, and not " + own);
        }
        return baseline.rule() == Conflict.Rule.OVERWRITE;
    }

    /** For a change to what someone else has removed, which does not bring that back. */
    void lost(Conflict conflict) {
        draft.met(conflict);
        if (baseline.rule() == Conflict.Rule.REFUSE) {
            refuse(conflict);
        } else {
            notes.add(ChangeWords.subject(conflict.change()) + ": someone else has removed it, and it stays removed");
        }
    }

    /** Throws if the writer has to decide. */
    void conclude() {
        if (!refusals.isEmpty()) {
            throw InvalidInputException.of(refusals);
        }
        draft.noteSome(List.copyOf(notes), MAX_NOTES, "changes met those of others");
    }

    /** The stock and a machine's family change with all work, so a writer who gives them reports what is there. */
    static boolean isMovedByTheFloor(FieldChange change) {
        return change.path().equals(List.of("stock")) || change.path().equals(List.of("family"));
    }

    private boolean isFirstSetting(Conflict conflict) {
        FieldChange change = conflict.change();
        return change.entry().equals(EntryKey.SETTINGS)
                && change.before() == null
                && (baseline.isEdit()
                        || Objects.equals(
                                conflict.theirs(),
                                EntryTree.at(
                                        EntryTree.settingsOf(ShopState.empty("").shop()), change.path())));
    }

    private void refuse(Conflict conflict) {
        Limits.addOrStop(refusals, conflict.asProblem(draft.shop().timeZone()));
    }
}
