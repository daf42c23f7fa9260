package dev.replan.rules.work;

import dev.replan.model.shop.Amounts;
import dev.replan.model.shop.Need;
import dev.replan.model.shop.Resource;
import dev.replan.model.shop.ResourceUse;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A rough account of who is busy with started and frozen work. It looks at single moments and takes the first who is free.
 * That is enough to decide what stays frozen and which reports a plan cannot explain. Times are epoch seconds.
 */
final class CrewLedger {
    /** So much of one resource. */
    record Share(Resource resource, long amount) {}

    private record Hold(long amount, long until) {}

    private final Staffing staffing;
    private final Map<String, List<Hold>> holds = new HashMap<>();

    CrewLedger(Staffing staffing) {
        this.staffing = staffing;
    }

    void hold(Share share, long until) {
        holds.computeIfAbsent(share.resource().id(), id -> new ArrayList<>()).add(new Hold(share.amount(), until));
    }

    long free(Resource resource, long time) {
        return Amounts.fixed(resource.capacity())
                - holds.getOrDefault(resource.id(), List.of()).stream()
                        .filter(hold -> hold.until() > time)
                        .mapToLong(Hold::amount)
                        .sum();
    }

    /**
     * Takes as much as it can of what is wanted for a need at one time, and holds it.
     *
     * @param preferred ids that are taken first. After them come those with the fewest skills.
     */
    List<Share> take(Need need, long wanted, long time, long until, Collection<String> preferred) {
        List<Share> shares = new ArrayList<>();
        long open = wanted;
        for (Resource resource : staffing.roster().candidates(need).stream()
                .sorted(Comparator.comparing((Resource each) -> !preferred.contains(each.id()))
                        .thenComparingInt(each -> each.skills().size()))
                .toList()) {
            long amount = staffing.worksAt(resource, time) ? Need.share(open, free(resource, time)) : 0;
            if (amount > 0) {
                shares.add(new Share(resource, amount));
                hold(new Share(resource, amount), until);
                open -= amount;
            }
        }
        return shares;
    }

    /** Takes what it can for each need, and returns whether that met them all. */
    boolean takeAll(List<Need> needs, long time, long until, List<ResourceUse> planned) {
        boolean met = true;
        for (Need need : needs) {
            met &= total(take(need, need.fixedAmount(), time, until, plannedFor(need, planned))) == need.fixedAmount();
        }
        return met;
    }

    /** The first time from {@code from} up to {@code latest} at which all needs can be met, or {@link MachineClock#NEVER}. */
    long firstFree(List<Need> needs, long from, long latest, List<ResourceUse> planned) {
        for (long time = from; time <= latest && time < MachineClock.NEVER; time = nextChange(needs, time)) {
            if (copy().takeAll(needs, time, MachineClock.NEVER, planned)) {
                return time;
            }
        }
        return MachineClock.NEVER;
    }

    static long total(List<Share> shares) {
        return shares.stream().mapToLong(Share::amount).sum();
    }

    static List<String> plannedFor(Need need, List<ResourceUse> planned) {
        return planned.stream()
                .filter(use -> use.as().equals(need.resource()))
                .map(ResourceUse::resource)
                .toList();
    }

    private long nextChange(List<Need> needs, long time) {
        long next = MachineClock.NEVER;
        for (Resource resource : staffing.roster().candidates(needs)) {
            next = Math.min(next, staffing.nextChange(resource, time));
            for (Hold hold : holds.getOrDefault(resource.id(), List.of())) {
                next = hold.until() > time ? Math.min(next, hold.until()) : next;
            }
        }
        return next;
    }

    CrewLedger copy() {
        CrewLedger copy = new CrewLedger(staffing);
        holds.forEach((id, held) -> copy.holds.put(id, new ArrayList<>(held)));
        return copy;
    }
}
