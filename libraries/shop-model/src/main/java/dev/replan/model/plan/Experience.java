package dev.replan.model.plan;

import dev.replan.model.shop.Shop;
import dev.replan.model.shop.Tactics;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What similar past cases have to offer a search.
 *
 * @param transfers their plans, carried over to this shop's orders
 * @param rules the dispatching rules that did best on them
 * @param sources which cases they were
 * @param tactics the newest that were tuned for this shop
 */
public record Experience(
        List<Sequencing> transfers,
        List<PriorityRule> rules,
        List<SearchReport.SeedSource> sources,
        @Nullable Tactics tactics) {
    public static final Experience NONE = new Experience(List.of(), List.of(), List.of());

    public Experience(List<Sequencing> transfers, List<PriorityRule> rules, List<SearchReport.SeedSource> sources) {
        this(transfers, rules, sources, null);
    }

    public Experience {
        transfers = List.copyOf(transfers);
        rules = List.copyOf(rules);
        sources = List.copyOf(sources);
    }

    /** The shop with these tactics in place of those that it had. */
    public Shop appliedTo(Shop shop) {
        return tactics == null ? shop : shop.withLearned(shop.learned().withTactics(tactics));
    }
}
