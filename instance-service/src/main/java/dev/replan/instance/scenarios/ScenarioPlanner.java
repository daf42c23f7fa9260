package dev.replan.instance.scenarios;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.replan.instance.quotes.QuoteClient;
import dev.replan.instance.store.ShopStore;
import dev.replan.live.Snapshot;
import dev.replan.live.WhatIf;
import dev.replan.model.board.Board;
import dev.replan.model.board.ShopDetails;
import dev.replan.model.event.ShopState;
import dev.replan.model.json.Json;
import dev.replan.model.message.Proposal;
import dev.replan.model.plan.Comparison;
import dev.replan.model.plan.Plan;
import dev.replan.model.shop.InvalidInputException;
import dev.replan.model.shop.Shop;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Plans a scenario on the shop as it is now. */
@ApplicationScoped
public class ScenarioPlanner {

    private static final Duration SEARCH_TIME = Duration.ofMillis(1500);

    /**
     * The shop and its plan, were the scenario applied.
     *
     * @param comparison from the plan in force
     * @param searched false if the solver did not answer in time, or there is no change
     */
    public record Outcome(
            Board board, ShopDetails particulars, Comparison comparison, List<String> notes, boolean searched) {}

    private final ShopStore shops;
    private final QuoteClient quotes;

    ScenarioPlanner(ShopStore shops, QuoteClient quotes) {
        this.shops = shops;
        this.quotes = quotes;
    }

    /** Takes the snapshot of a shop that exists, and throws {@link InvalidInputException} if it would now refuse a change. */
    public Outcome plan(Snapshot live, Scenario scenario) throws InterruptedException {
        Plan current = requireNonNull(live.plan());
        if (scenario.changes().isEmpty()) {
            Shop shop = live.shop().orElseThrow();
            return new Outcome(
                    Board.of(current, shop),
                    ShopDetails.of(shop, current.now()),
                    Comparison.of(current, current),
                    List.of(),
                    false);
        }
        List<String> clashes = clashes(current.shop(), scenario);
        WhatIf whatIf = whatIf(current.shop(), scenario.events());
        Optional<Proposal> proposal =
                quotes.search(List.of(whatIf), SEARCH_TIME, SEARCH_TIME).get(0);
        Plan plan = proposal.map(found -> whatIf.plan(Optional.of(found.sequencing()))
                        .withOdds(found.odds())
                        .withSearch(found.search()))
                .orElseGet(whatIf::quickPlan)
                .published(current.version(), current.revision(), Plan.Stage.FINAL, List.of(), null);
        return new Outcome(
                Board.of(plan, whatIf.shop()),
                ShopDetails.of(whatIf.shop(), plan.now()),
                Comparison.of(whatIf.planBefore(), plan),
                Stream.concat(clashes.stream(), whatIf.notes().stream())
                        .distinct()
                        .toList(),
                proposal.isPresent());
    }

    /** The shop after the scenario, for an editor. */
    public Shop configuration(Snapshot live, Scenario scenario) {
        ShopState state = requireNonNull(live.state());
        return scenario.changes().isEmpty()
                ? state.asConfigured()
                : whatIf(state.shop().id(), scenario.events()).asConfigured();
    }

    /** The scenario with one more change, unless the shop would refuse that after the others. */
    public Scenario extended(String shop, Scenario scenario, Scenario.Change change) {
        WhatIf next = scenario.changes().isEmpty()
                ? whatIf(shop, change.events())
                : whatIf(shop, scenario.events()).then(change.events());
        return scenario.with(change.withUndo(next.undo()));
    }

    /** A note for each change that overwrites a later one. They are tried one by one, so that a refusal can name its change. */
    @Transactional
    public List<String> clashes(String shop, Scenario scenario) {
        List<String> clashes = new ArrayList<>();
        WhatIf step = null;
        for (Scenario.Change change : scenario.changes()) {
            try {
                step = step == null ? whatIf(shop, change.events()) : step.then(change.events());
            } catch (InvalidInputException refused) {
                throw new InvalidInputException(
                        '"' + change.summary() + "\" can no longer be made: " + refused.getMessage());
            }
            if (!Arrays.equals(Json.write(Json.tree(step.undo())), Json.write(change.undo()))) {
                clashes.add('"' + change.summary() + "\" replaces something that has changed since it was added");
            }
        }
        return clashes;
    }

    private WhatIf whatIf(String shop, JsonNode events) {
        return shops.whatIf(shop, events).orElseThrow(() -> new InvalidInputException("the shop has been deleted"));
    }
}
