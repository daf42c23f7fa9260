package dev.replan.engine.problem;

import dev.replan.model.shop.Amounts;
import dev.replan.model.shop.ResourceUse;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The resources that an operation takes first among those that are free, mostly because an earlier plan gave them to it. */
public final class CrewPreference {
    public static final CrewPreference NONE = new CrewPreference(List.of());

    /** So much of any of these resources, which are in rising order, for the demands of one name. Times are seconds from now. */
    @SuppressWarnings("ArrayRecordComponent") // Preferences are never compared, and share their pool's array.
    public record Preference(int[] resources, int name, long amount, int from, int until) {
        public Preference(int resource, int name, long amount, int from, int until) {
            this(new int[] {resource}, name, amount, from, until);
        }
    }

    private final Preference[] entries;

    public CrewPreference(List<Preference> entries) {
        this.entries = entries.toArray(Preference[]::new);
    }

    public static CrewPreference of(List<ResourceUse> uses, Resources resources, long now) {
        List<Preference> entries = new ArrayList<>(uses.size());
        for (ResourceUse use : uses) {
            entries.add(new Preference(
                    resources.number(use.resource()),
                    resources.name(use.as()),
                    Amounts.fixed(use.amount()),
                    ShopMapping.seconds(use.from().getEpochSecond(), now),
                    ShopMapping.seconds(use.until().getEpochSecond(), now)));
        }
        return entries.isEmpty() ? NONE : new CrewPreference(entries);
    }

    public boolean isEmpty() {
        return entries.length == 0;
    }

    /** How much of a resource it prefers at a time. It is 0 if it prefers it only at other times, and -1 if it never does. */
    public long amountAt(int resource, int name, int time) {
        long amount = -1;
        for (Preference entry : entries) {
            if (entry.name() == name && Arrays.binarySearch(entry.resources(), resource) >= 0) {
                amount = Math.max(0, amount) + (entry.from() <= time && time < entry.until() ? entry.amount() : 0);
            }
        }
        return amount;
    }

    /** When its first use begins. It is the highest {@code int} if it has none. */
    public int firstFrom() {
        int first = Integer.MAX_VALUE;
        for (Preference entry : entries) {
            first = Math.min(first, entry.from());
        }
        return first;
    }
}
