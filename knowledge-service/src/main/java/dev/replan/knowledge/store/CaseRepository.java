package dev.replan.knowledge.store;

import dev.replan.cases.CaseStore;
import dev.replan.cases.CaseSummary;
import dev.replan.service.Sql;
import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Gives access to the stored cases. It keeps all summaries in memory, and follows the changes that other replicas make.
 */
@ApplicationScoped
public class CaseRepository {
    private static final int MAX_CHANGE_SECONDS = 3600;

    private volatile Map<UUID, CaseSummary> summaries = Map.of();
    private long version;

    /** These include every change by this replica, and those of other replicas up to a second ago. */
    public Collection<CaseSummary> summaries() {
        return summaries.values();
    }

    /** Runs work that changes nothing. */
    public <T> T read(Function<CaseStore, T> work) {
        return QuarkusTransaction.requiringNew().call(() -> work.apply(new StoredCases(summaries, 0)));
    }

    /** Runs work in one transaction, under a lock that all replicas share. */
    public <T> T change(Function<CaseStore, T> work) {
        T result = QuarkusTransaction.requiringNew().timeout(MAX_CHANGE_SECONDS).call(() -> {
            VersionRow lock = VersionRow.lock();
            catchUp();
            return work.apply(new StoredCases(new HashMap<>(summaries), ++lock.version));
        });
        refresh();
        return result;
    }

    public void refresh() {
        QuarkusTransaction.requiringNew().run(this::catchUp);
    }

    private synchronized void catchUp() {
        long latest = VersionRow.current();
        if (latest == version) {
            return;
        }
        // A lower version means that the database was restored.
        long known = latest > version ? version : -1;
        Map<UUID, CaseSummary> next = new HashMap<>(latest > version ? summaries : Map.of());
        SummaryRow.<SummaryRow>list("changedIn > ?1", known).forEach(row -> next.put(row.id, row.summary()));
        if (SummaryRow.count() != next.size()) {
            next.keySet()
                    .retainAll(
                            Sql.select(UUID.class, "select id from SummaryRow").collect(Collectors.toSet()));
        }
        summaries = Collections.unmodifiableMap(next);
        version = latest;
    }
}
