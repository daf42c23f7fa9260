package dev.replan.live;

import dev.replan.events.apply.undo.Journal;
import dev.replan.events.apply.undo.JournalInMemory;
import dev.replan.live.learning.FloorHistory;
import dev.replan.live.learning.HistoryInMemory;
import dev.replan.model.shop.ClosedOrder;
import dev.replan.model.shop.Reference;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Stores what is too large for a shop's state: the orders that have left, a few earlier plans, the floor's history and the journal. */
public interface Archive {
    Optional<ClosedOrder> find(String order);

    /** Replaces what is known of an order with this id. */
    void add(ClosedOrder order);

    void clear();

    /**
     * The plan that was kept under this version. If an archive keeps none, a withdrawn change just does not restore the
     * old plan.
     */
    default Optional<Reference> plan(long version) {
        return Optional.empty();
    }

    default void keepPlan(Reference plan) {}

    default void retainPlans(Set<Long> versions) {}

    /** If an archive keeps no history, a shop learns only from the events of one transaction. */
    default FloorHistory history() {
        return new HistoryInMemory();
    }

    Journal journal();

    static Archive inMemory() {
        Journal journal = new JournalInMemory(null);
        HistoryInMemory history = new HistoryInMemory();
        Map<String, ClosedOrder> orders = new HashMap<>();
        Map<Long, Reference> plans = new HashMap<>();
        return new Archive() {
            @Override
            public Journal journal() {
                return journal;
            }

            @Override
            public FloorHistory history() {
                return history;
            }

            @Override
            public Optional<Reference> plan(long version) {
                return Optional.ofNullable(plans.get(version));
            }

            @Override
            public void keepPlan(Reference plan) {
                plans.put(plan.version(), plan);
            }

            @Override
            public void retainPlans(Set<Long> versions) {
                plans.keySet().retainAll(versions);
            }

            @Override
            public Optional<ClosedOrder> find(String order) {
                return Optional.ofNullable(orders.get(order));
            }

            @Override
            public void add(ClosedOrder order) {
                orders.put(order.id(), order);
            }

            @Override
            public void clear() {
                history.clear();
                journal.clear();
                orders.clear();
                plans.clear();
            }
        };
    }
}
