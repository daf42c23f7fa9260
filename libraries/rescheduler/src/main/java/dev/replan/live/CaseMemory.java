package dev.replan.live;

import dev.replan.events.message.SolveResult;
import dev.replan.model.plan.Experience;
import dev.replan.model.shop.Shop;

/** The case base of an {@link InProcessLoop}, in the place of knowledge-service. */
public interface CaseMemory {
    CaseMemory NONE = new CaseMemory() {
        @Override
        public Experience recall(Shop shop) {
            return Experience.NONE;
        }

        @Override
        public void learn(SolveResult result) {
            // Nothing is kept.
        }
    };

    Experience recall(Shop shop);

    void learn(SolveResult result);
}
