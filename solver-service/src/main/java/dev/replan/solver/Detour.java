package dev.replan.solver;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Lets searches run while knowledge-service is down or slow. The solver also hears each request on its way there, and
 * takes it as it is if no seeded one for the shop follows in time.
 */
final class Detour<T> {
    private static final Duration PATIENCE = Duration.ofMillis(1500);

    /** A large shop takes longer to seed. */
    private static final Duration PATIENCE_PER_BYTE = Duration.ofNanos(300);

    private record Held<T>(T request, Instant since, Duration patience) {}

    private final Map<String, Held<T>> held = new LinkedHashMap<>();

    /** A newer request takes over the time that an older one has waited. */
    synchronized void hold(String shop, T request, int bytes, Instant now) {
        Held<T> older = held.get(shop);
        held.put(
                shop,
                new Held<>(
                        request,
                        older == null ? now : older.since(),
                        PATIENCE.plus(PATIENCE_PER_BYTE.multipliedBy(bytes))));
    }

    /** What came may answer an older request than the held one, so that waits anew. */
    synchronized void seededArrived(String shop, Instant now) {
        held.computeIfPresent(shop, (same, waiting) -> new Held<>(waiting.request(), now, waiting.patience()));
    }

    synchronized List<T> takeOverdue(Instant now) {
        List<T> overdue = new ArrayList<>();
        held.values().removeIf(each -> each.since().plus(each.patience()).isBefore(now) && overdue.add(each.request()));
        return overdue;
    }
}
