package dev.replan.knowledge.store;

import dev.replan.cases.Card;
import dev.replan.cases.CaseStore;
import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;

/** The one way to the stored cases. It keeps all cards in memory, and follows what other replicas change. */
@ApplicationScoped
public class Library {
    private static final int LONGEST_CHANGE_SECONDS = 3600;

    private volatile Map<UUID, Card> cards = Map.of();
    private long version;

    /** As of the last change here, or of at most a second ago. */
    public Collection<Card> cards() {
        return cards.values();
    }

    /** Runs work that changes nothing. */
    public <T> T read(Function<CaseStore, T> work) {
        return QuarkusTransaction.requiringNew().call(() -> work.apply(new StoredCases(cards, 0)));
    }

    /** Runs work alone among all replicas, and commits all of it or nothing. */
    public <T> T change(Function<CaseStore, T> work) {
        T result = QuarkusTransaction.requiringNew()
                .timeout(LONGEST_CHANGE_SECONDS)
                .call(() -> {
                    VersionRow lock = VersionRow.lock();
                    catchUp();
                    return work.apply(new StoredCases(new HashMap<>(cards), ++lock.version));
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
        Map<UUID, Card> next = new HashMap<>(latest > version ? cards : Map.of());
        CardRow.<CardRow>list("changedIn > ?1", known).forEach(row -> next.put(row.id, row.card()));
        if (CardRow.count() != next.size()) {
            next.keySet()
                    .retainAll(new HashSet<>(CardRow.getEntityManager()
                            .createQuery("select id from CardRow", UUID.class)
                            .getResultList()));
        }
        cards = Collections.unmodifiableMap(next);
        version = latest;
    }
}
