package dev.replan.solver;

import dev.replan.engine.Search;
import dev.replan.engine.SearchOptions;
import dev.replan.model.json.Json;
import dev.replan.model.sample.RandomJobShop;
import dev.replan.model.shop.Shop;
import dev.replan.model.shop.Weights;
import java.util.List;

/** Runs both kinds of search once at start-up, so that the first real one meets compiled code. */
final class WarmUp {
    private static final int SIZE = 12;
    private static final long ITERATIONS = 60_000;

    private WarmUp() {}

    static void run() {
        Shop shop = Json.read(Json.write(RandomJobShop.of(SIZE, SIZE, 1)), Shop.class);
        for (Weights weights : List.of(Weights.MAKESPAN, Weights.DEFAULT)) {
            Search.solve(shop.withPolicy(shop.policy().withWeights(weights)), SearchOptions.repeatable(ITERATIONS));
        }
    }
}
