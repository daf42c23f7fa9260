package dev.replan.instance.imports;

import static java.util.Objects.requireNonNull;

import dev.replan.events.apply.Events;
import dev.replan.events.apply.undo.Effect;
import dev.replan.events.change.ChangeView;
import dev.replan.events.change.FieldChange;
import dev.replan.model.shop.InputProblem;
import dev.replan.model.shop.InvalidInputException;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * What an import would do to a live shop.
 *
 * @param conflicts each with the other writer's value as its {@code before}
 * @param unlisted the open orders that earlier files listed, and these do not
 * @param notes what applying it would bring up
 * @param needsForce whether it is refused because it would remove most orders
 */
public record ImportChanges(
        Group added,
        Group changed,
        Group gone,
        Group conflicts,
        List<String> unlisted,
        List<String> notes,
        boolean needsForce) {
    private static final int MOST_LISTED = 200;

    /** How many there are, and the first of them. */
    public record Group(int count, List<ChangeView> first) {
        static <T> Group of(List<T> all, Function<T, ChangeView> view) {
            return new Group(
                    all.size(), all.stream().limit(MOST_LISTED).map(view).toList());
        }
    }

    static ImportChanges of(Events.Applied trial) {
        ZoneId zone = requireNonNull(trial.state()).shop().timeZone();
        Effect effect = trial.effect();
        Map<ChangeView.Kind, List<FieldChange>> byKind =
                effect.changes().stream().collect(Collectors.groupingBy(ChangeView::kindOf));
        Function<ChangeView.Kind, Group> group =
                kind -> Group.of(byKind.getOrDefault(kind, List.of()), change -> ChangeView.of(change, zone));
        return new ImportChanges(
                group.apply(ChangeView.Kind.NEW),
                group.apply(ChangeView.Kind.CHANGED),
                group.apply(ChangeView.Kind.GONE),
                Group.of(
                        effect.conflicts().stream()
                                .filter(conflict -> !conflict.removed())
                                .toList(),
                        conflict -> ChangeView.of(conflict, zone)),
                effect.unlisted(),
                trial.notes(),
                false);
    }

    static ImportChanges refusal(InvalidInputException refused) {
        Group none = new Group(0, List.of());
        return new ImportChanges(
                none,
                none,
                none,
                none,
                List.of(),
                List.of(),
                refused.details().stream().anyMatch(problem -> problem.code() == InputProblem.Code.NEEDS_FORCE));
    }
}
