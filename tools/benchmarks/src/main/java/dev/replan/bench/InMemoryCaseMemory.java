package dev.replan.bench;

import dev.replan.cases.CaseBase;
import dev.replan.cases.CaseRetriever;
import dev.replan.cases.CaseStore;
import dev.replan.cases.CasesInMemory;
import dev.replan.cases.RetentionLimits;
import dev.replan.cases.SharingScope;
import dev.replan.events.message.SolveResult;
import dev.replan.live.CaseMemory;
import dev.replan.model.plan.Experience;
import dev.replan.model.shop.Shop;
import java.time.Clock;

/** A case base in memory, with the service's default settings. */
final class InMemoryCaseMemory implements CaseMemory {
    final CaseStore store = new CasesInMemory();
    final CaseBase cases = new CaseBase(store, SharingScope.PLANT, RetentionLimits.DEFAULT, Clock.systemUTC());

    @Override
    public Experience recall(Shop shop) {
        return CaseRetriever.of(shop, store, SharingScope.PLANT);
    }

    @Override
    public void learn(SolveResult result) {
        cases.learn(result.shop(), result.sequencing());
    }
}
