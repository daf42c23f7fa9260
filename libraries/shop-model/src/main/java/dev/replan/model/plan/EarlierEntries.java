package dev.replan.model.plan;

import dev.replan.model.shop.OperationKey;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Pairs a plan's entries with those of the plan before. Both list them in the same order, and an event adds or removes
 * few. So only what lies between their common beginning and their common end needs lookups.
 */
final class EarlierEntries {
    private final List<PlannedOperation> before;
    private final List<PlannedOperation> after;
    private final Map<OperationKey, PlannedOperation> between = new HashMap<>();
    private int head;
    private int tail;

    EarlierEntries(List<PlannedOperation> before, List<PlannedOperation> after) {
        this.before = before;
        this.after = after;
        int shorter = Math.min(before.size(), after.size());
        while (head < shorter && isSame(before.get(head), after.get(head))) {
            head++;
        }
        while (head + tail < shorter
                && isSame(before.get(before.size() - 1 - tail), after.get(after.size() - 1 - tail))) {
            tail++;
        }
        before.subList(head, before.size() - tail).forEach(entry -> between.put(entry.entryKey(), entry));
    }

    /** The partner of the later plan's entry with this index. */
    @Nullable
    PlannedOperation take(int index) {
        if (index < head) {
            return before.get(index);
        }
        return index >= after.size() - tail
                ? before.get(index + before.size() - after.size())
                : between.remove(after.get(index).entryKey());
    }

    private static boolean isSame(PlannedOperation one, PlannedOperation other) {
        return one.entryKey().equals(other.entryKey());
    }
}
