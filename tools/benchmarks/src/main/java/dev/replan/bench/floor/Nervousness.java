package dev.replan.bench.floor;

import dev.replan.model.shop.OperationKey;
import dev.replan.model.shop.Reference;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;

/**
 * How often work that was announced for the next eight hours has changed from one plan to the next.
 *
 * @param turns how often an operation came straight after one that it was to precede on its machine
 * @param reassignments how often an operation changed its machine
 */
public record Nervousness(int turns, int reassignments) {
    static final Nervousness NONE = new Nervousness(0, 0);
    private static final Duration NEAR = Duration.ofHours(8);

    static Nervousness between(Reference before, Reference after, Instant now) {
        int turns = 0;
        int reassignments = 0;
        Map<String, Instant> formerStartOfLast = new HashMap<>();
        for (Map.Entry<OperationKey, Reference.Slot> entry : after.slots().entrySet().stream()
                .sorted(Comparator.comparing(each -> each.getValue().start()))
                .toList()) {
            Reference.Slot was = before.slots().get(entry.getKey());
            if (was == null) {
                continue;
            }
            boolean near = was.start().isBefore(now.plus(NEAR));
            if (was.machine().equals(entry.getValue().machine())) {
                Instant last = formerStartOfLast.put(was.machine(), was.start());
                turns += near && last != null && last.isAfter(was.start()) ? 1 : 0;
            } else if (near) {
                reassignments++;
            }
        }
        return new Nervousness(turns, reassignments);
    }

    public int changes() {
        return turns + reassignments;
    }

    Nervousness plus(Nervousness other) {
        return new Nervousness(turns + other.turns, reassignments + other.reassignments);
    }
}
