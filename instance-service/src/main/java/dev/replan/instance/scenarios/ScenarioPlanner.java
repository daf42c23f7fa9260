package dev.replan.instance.scenarios;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.replan.events.apply.ShopState;
import dev.replan.events.apply.undo.Effect;
import dev.replan.events.change.Conflict;
import dev.replan.events.change.Differences;
import dev.replan.events.change.EntryKey;
import dev.replan.events.change.FieldChange;
import dev.replan.events.envelope.Event;
import dev.replan.events.envelope.EventType;
import dev.replan.events.message.Proposal;
import dev.replan.files.board.Board;
import dev.replan.files.board.ShopDetails;
import dev.replan.instance.quotes.QuoteClient;
import dev.replan.instance.store.ShopStore;
import dev.replan.live.Snapshot;
import dev.replan.live.whatif.WhatIf;
import dev.replan.model.plan.Comparison;
import dev.replan.model.plan.Plan;
import dev.replan.model.plan.PlannedOrder;
import dev.replan.model.plan.Score;
import dev.replan.model.plan.Sequencing;
import dev.replan.model.shop.InputProblem;
import dev.replan.model.shop.InvalidInputException;
import dev.replan.model.shop.Shop;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Plans a scenario on the shop as it is now. */
@ApplicationScoped
public class ScenarioPlanner {

    private static final Duration SEARCH_TIME = Duration.ofMillis(1500);

    /**
     * The shop and its plan, were the scenario applied.
     *
     * @param baseline the shop without the changes, at the same moment and after the same search
     * @param comparison from that
     * @param searched false if the solver did not answer in time, or there is no change
     */
    public record ScenarioOutcome(
            Board board,
            ShopDetails particulars,
            Baseline baseline,
            Comparison comparison,
            List<String> notes,
            boolean searched) {}

    /** A plan without its operations. */
    public record Baseline(Instant now, Score score, List<PlannedOrder> orders, List<Plan.Unscheduled> unscheduled) {
        static Baseline of(Plan plan) {
            return new Baseline(plan.now(), plan.score(), plan.orders(), plan.unscheduled());
        }
    }

    private record Seen(String summary, FieldChange field) {}

    private final ShopStore shops;
    private final QuoteClient quotes;

    ScenarioPlanner(ShopStore shops, QuoteClient quotes) {
        this.shops = shops;
        this.quotes = quotes;
    }

    /** Takes the snapshot of a shop that exists, and throws {@link InvalidInputException} if it would now refuse a change. */
    public ScenarioOutcome plan(Snapshot live, Scenario scenario) throws InterruptedException {
        Plan current = requireNonNull(live.plan());
        if (scenario.changes().isEmpty()) {
            Shop shop = live.shop().orElseThrow();
            return new ScenarioOutcome(
                    Board.of(current, shop),
                    ShopDetails.of(shop, current.now()),
                    Baseline.of(current),
                    Comparison.of(current, current),
                    List.of(),
                    false);
        }
        List<InputProblem> conflicts = conflicts(current.shop(), scenario);
        WhatIf whatIf = whatIf(current.shop(), scenario.events());
        WhatIf unchanged = whatIf.unchanged();
        List<Optional<Proposal>> proposals = quotes.search(List.of(whatIf, unchanged), SEARCH_TIME, SEARCH_TIME);
        boolean searched = proposals.stream().allMatch(Optional::isPresent);
        // Each shop may use what was found for the other, so that a change is not credited with a search's luck.
        List<Sequencing> found = searched
                ? proposals.stream()
                        .map(proposal -> proposal.orElseThrow().sequencing())
                        .toList()
                : List.of(
                        whatIf.quickPlan().asSequencing(), unchanged.quickPlan().asSequencing());
        Plan baseline = unchanged.bestOf(found);
        Plan best = whatIf.bestOf(found);
        Plan plan = proposals
                .get(0)
                .map(own -> (best.orders()
                                        .equals(whatIf.plan(Optional.of(own.sequencing()))
                                                .orders())
                                ? best.withOdds(own.odds())
                                : best)
                        .withSearch(own.search()))
                .orElse(best)
                .published(current.version(), current.revision(), Plan.Stage.FINAL, List.of(), null);
        return new ScenarioOutcome(
                Board.of(plan, whatIf.shop()),
                ShopDetails.of(whatIf.shop(), plan.now()),
                Baseline.of(baseline),
                Comparison.of(baseline, plan),
                Stream.of(
                                conflicts.stream().map(InputProblem::message),
                                whatIf.inVain().stream(),
                                whatIf.notes().stream())
                        .flatMap(Function.identity())
                        .distinct()
                        .toList(),
                searched);
    }

    /** The shop after the scenario, for an editor. */
    public Shop configuration(Snapshot live, Scenario scenario) {
        ShopState state = requireNonNull(live.state());
        return scenario.changes().isEmpty()
                ? state.asConfigured()
                : whatIf(state.shop().id(), scenario.events()).asConfigured();
    }

    /** The scenario with one more change, unless the shop would refuse that after the others. */
    @Transactional
    public Scenario extended(String shop, Scenario scenario, Scenario.Change change) {
        JsonNode events = change.events().deepCopy();
        for (JsonNode event : events) {
            // A whole routing is a copy, like a whole entry.
            if (event.path("type").asText().equals(EventType.ORDER_CHANGED.label())
                    && event.path("data") instanceof ObjectNode data
                    && data.hasNonNull("operations")) {
                data.putIfAbsent("base", data.textNode(Event.CURRENT_BASE));
            }
        }
        WhatIf trial = scenario.changes().isEmpty()
                ? whatIf(shop, events)
                : whatIf(shop, scenario.events()).then(events);
        for (int i = 0; i < events.size(); i++) {
            ((ObjectNode) events.get(i))
                    .set(
                            "data",
                            withLastingBase(
                                    trial.events().get(i), trial.effects().get(i)));
        }
        List<FieldChange> own = trial.changes();
        return scenario.with(change.with(
                events,
                whatIf(shop, scenario.with(change.with(events, List.of())).events()).changes().stream()
                        .filter(field -> !field.isDerived() && own.stream().anyMatch(field::overlaps))
                        .toList()));
    }

    /** From now on the event carries only its differences from what it was based on, whatever the shop has by then. */
    private static JsonNode withLastingBase(Event event, Effect effect) {
        if (!event.data().hasNonNull("base") || event.type() == EventType.ORDER_PLACED) {
            return event.data();
        }
        ObjectNode data = event.data().deepCopy();
        JsonNode base = effect.base();
        if (base != null) {
            data.set(
                    "base",
                    event.type() == EventType.ORDER_CHANGED
                            ? base.path("orders").path(0)
                            : base);
        }
        // Conflicts with the live shop are looked for when the scenario is applied. Its changes do not conflict with
        // each other.
        return data.put(
                "onConflict",
                data.path("onConflict").asText().equals(Conflict.Rule.KEEP.label())
                        ? Conflict.Rule.KEEP.label()
                        : Conflict.Rule.OVERWRITE.label());
    }

    /** The fields that someone has changed in the live shop since the scenario's changes to them were added. */
    @Transactional
    public List<InputProblem> conflicts(String shop, Scenario scenario) {
        WhatIf whatIf = whatIfOrName(shop, scenario);
        Map<EntryKey, List<Seen>> seen = scenario.changes().stream()
                .flatMap(change -> change.seen().stream().map(field -> new Seen(change.summary(), field)))
                .collect(Collectors.groupingBy(each -> each.field().entry()));
        return whatIf.changes().stream()
                .filter(now -> !now.concernsSequence())
                .flatMap(now -> outdated(now, seen.getOrDefault(now.entry(), List.of()))
                        .map(then -> new Conflict(now, now.before(), false)
                                .asProblem(whatIf.shop().timeZone())
                                .within('"' + then.summary() + '"'))
                        .stream())
                .toList();
    }

    /** The newest change to a field has seen its newest value. An entry that was to be new may have been added by someone else. */
    private static Optional<Seen> outdated(FieldChange now, List<Seen> seen) {
        Optional<Seen> same = newest(
                seen, then -> then.path().equals(now.path()) || (then.path().isEmpty() && then.before() == null));
        if (same.isPresent()) {
            return same.filter(
                    then -> !Differences.areSame(now.path(), then.field().before(), now.before()));
        }
        // An event without a base also repeats values that it did not change then, and would now set them back.
        return now.isDerived() || now.after() == null
                ? Optional.empty()
                : now.before() == null
                        ? newest(
                                seen,
                                then -> then.overlaps(now)
                                        && then.path().size() > now.path().size())
                        : newest(seen, then -> true)
                                .filter(any -> seen.stream()
                                        .noneMatch(then -> then.field().overlaps(now)));
    }

    private static Optional<Seen> newest(List<Seen> seen, Predicate<FieldChange> suits) {
        return seen.stream().filter(then -> suits.test(then.field())).reduce((earlier, later) -> later);
    }

    /** If the shop refuses the scenario, its changes are tried one by one, so that the refusal can name one. */
    private WhatIf whatIfOrName(String shop, Scenario scenario) {
        try {
            return whatIf(shop, scenario.events());
        } catch (InvalidInputException refusedWhole) {
            WhatIf step = null;
            for (Scenario.Change change : scenario.changes()) {
                try {
                    step = step == null ? whatIf(shop, change.events()) : step.then(change.events());
                } catch (InvalidInputException refused) {
                    throw refused.within('"' + change.summary() + "\" can no longer be made");
                }
            }
            throw refusedWhole;
        }
    }

    private WhatIf whatIf(String shop, JsonNode events) {
        return shops.whatIf(shop, events).orElseThrow(() -> new InvalidInputException("the shop has been deleted"));
    }
}
