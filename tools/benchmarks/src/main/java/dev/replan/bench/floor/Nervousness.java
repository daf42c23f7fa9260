package dev.replan.bench.floor;

import dev.replan.model.shop.OperationKey;
import dev.replan.model.shop.Reference;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;

/** Counts how much of the work that was announced for the next eight hours changes from one plan to the next. */
final class Nervousness {
    private static final Duration NEAR = Duration.ofHours(8);

    private Nervousness() {}

    /** An operation has changed if it is on another machine, or comes straight after one that it was to precede. */
    static int changes(Reference before, Reference after, Instant now) {
        int changes = 0;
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
                changes += near && last != null && last.isAfter(was.start()) ? 1 : 0;
            } else if (near) {
                changes++;
            }
        }
        return changes;
    }
}
