package dev.replan.solver;

import dev.replan.events.message.SolveRequest;
import dev.replan.model.plan.Sequencing;
import java.time.Instant;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** The live shops that wait for their next round with an idle solver, in turn. */
final class SettledShops {
    /** Beyond this many operations in all, the shops that have waited longest are dropped, to bound the memory. */
    private static final int MAX_OPERATIONS = 300_000;

    private final Map<String, SettledShop> inTurn = new LinkedHashMap<>();

    /** A shop's final plan replaces whatever was known of it. */
    synchronized void settled(SolveRequest request, Sequencing finalPlan) {
        inTurn.remove(request.shop().id());
        if (request.shop().policy().improvesWhenIdle() && !finalPlan.steps().isEmpty()) {
            inTurn.put(request.shop().id(), new SettledShop(request, finalPlan));
        }
        long operations =
                inTurn.values().stream().mapToLong(SettledShop::operations).sum();
        for (Iterator<SettledShop> oldest = inTurn.values().iterator(); operations > MAX_OPERATIONS; oldest.remove()) {
            operations -= oldest.next().operations();
        }
    }

    /** The shop whose turn it is. It then goes to the back. */
    synchronized Optional<SettledShop> next(Instant wallClock) {
        inTurn.values().removeIf(shop -> shop.restsAt(wallClock));
        Optional<SettledShop> first = inTurn.values().stream().findFirst();
        first.ifPresent(shop -> {
            inTurn.remove(shop.id());
            inTurn.put(shop.id(), shop);
        });
        return first;
    }

    synchronized void drop(SettledShop shop) {
        inTurn.remove(shop.id(), shop);
    }
}
