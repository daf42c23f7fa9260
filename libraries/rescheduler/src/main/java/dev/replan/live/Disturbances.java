package dev.replan.live;

import static java.util.Objects.requireNonNull;

import dev.replan.engine.Candidate;
import dev.replan.model.plan.Sequencing;
import dev.replan.model.shop.OperationKey;
import dev.replan.model.shop.Reference;
import dev.replan.model.shop.Shop;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A shop's latest disturbances, oldest first, each with the plan from before it. */
final class Disturbances {
    /**
     * The plan from before some disturbances that are now withdrawn.
     *
     * @param first the earliest of those
     * @param alone whether no other disturbance has come since and still holds
     */
    record EarlierPlan(Reference plan, Disturbance first, boolean alone) {
        /**
         * Whether to return to this plan, because the floor can hardly have acted on the plans in between. A policy
         * that prices start shifts keeps to the last plan instead.
         */
        boolean shouldRestore(Shop shop, Candidate earlier, Candidate later) {
            return alone
                    && shop.policy().weights().avoidsIdling()
                    && (isBrief(shop) || (!hasProgressSince(shop) && earlier.cost() <= later.cost()));
        }

        /** The work that has gone to other machines since is no longer frozen there. Beside other disturbances, only what left its machine is. */
        Reference withoutForcedMoves(Reference current) {
            Map<OperationKey, Reference.Slot> kept = new LinkedHashMap<>(current.slots());
            kept.entrySet().removeIf(slot -> {
                Reference.Slot earlier = plan.slots().get(slot.getKey());
                return earlier != null
                        && !slot.getValue().isOn(earlier.machine())
                        && (alone || (first.subject() == Disturbance.Subject.MACHINE && earlier.isOn(first.id())));
            });
            return new Reference(current.version(), kept);
        }

        /** Whether this plan came from a finished search on the same facts as now. */
        boolean needsNoSearch(Shop shop) {
            return first.settled() && isBrief(shop) && !hasProgressSince(shop);
        }

        private boolean isBrief(Shop shop) {
            return !first.at()
                    .plus(Collections.max(
                            List.of(shop.policy().frozenFor(), shop.policy().tolerance())))
                    .isBefore(requireNonNull(shop.now()));
        }

        private boolean hasProgressSince(Shop shop) {
            return shop.orders().stream()
                    .flatMap(order -> order.progress().values().stream())
                    .anyMatch(progress -> progress.reportedAt().isAfter(first.at()));
        }

        Sequencing sequencing() {
            return new Sequencing(plan.slots().entrySet().stream()
                    .flatMap(slot -> slot.getValue().parts().stream()
                            .map(part -> new Sequencing.Step(
                                    slot.getKey().order(),
                                    slot.getKey().operation(),
                                    part.machine(),
                                    part.start().getEpochSecond(),
                                    part.allocation())))
                    .toList());
        }
    }

    private static final int MAX_OPEN = 8;
    private static final Duration MAX_AGE = Duration.ofDays(1);

    private final Archive archive;
    private final List<Disturbance> open;
    /**
     * The plans for the disturbances of this transaction. After a burst of events, only those that are still needed are
     * stored.
     */
    private final Map<Long, Reference> unstored = new HashMap<>();

    private final Set<Long> stored;
    /** The subjects of this transaction's events. Only downtime can end without an event. */
    private final List<Disturbance> touched = new ArrayList<>();

    /** Those of the shop that was last looked at, since the plant's takes as long as writing the shop. */
    private final Map<List<Object>, String> fingerprints = new HashMap<>();

    private @Nullable Shop fingerprinted;

    Disturbances(List<Disturbance> open, Archive archive) {
        this.open = new ArrayList<>(open);
        this.archive = archive;
        this.stored = versions();
    }

    List<Disturbance> open() {
        return List.copyOf(open);
    }

    /** After an event that may have changed this subject. */
    void add(Disturbance disturbance, Shop after, Instant now) {
        touched.add(disturbance);
        if (!isWithdrawn(disturbance, after, now)) {
            open.add(disturbance);
            unstored.put(disturbance.version(), after.reference());
            open.subList(0, Math.max(0, open.size() - MAX_OPEN)).clear();
        }
    }

    /** After an undo, which may concern any subject. Returns whether one is again as it was before its disturbance. */
    boolean undone(Shop after, Instant now) {
        return touched.addAll(
                open.stream().filter(each -> isWithdrawn(each, after, now)).toList());
    }

    private boolean isWithdrawn(Disturbance disturbance, Shop shop, Instant now) {
        Shop facts = shop.at(now);
        if (!facts.equals(fingerprinted)) {
            fingerprints.clear();
            fingerprinted = facts;
        }
        return disturbance
                .fingerprint()
                .equals(fingerprints.computeIfAbsent(
                        List.of(disturbance.subject(), disturbance.id()),
                        subject -> disturbance.fingerprintIn(shop, now)));
    }

    void clear() {
        open.clear();
        stored.clear();
    }

    /** Finds and forgets what is withdrawn, and stores the plans that the rest need. */
    Optional<EarlierPlan> takeWithdrawal(Shop shop, Instant now) {
        open.removeIf(disturbance -> disturbance.at().plus(MAX_AGE).isBefore(now));
        List<Disturbance> withdrawn = open.stream()
                .filter(each -> each.subject() == Disturbance.Subject.MACHINE
                        || each.subject() == Disturbance.Subject.RESOURCE
                        || touched.stream().anyMatch(each::hasSubjectOf))
                .filter(each -> isWithdrawn(each, shop, now))
                .toList();
        Optional<EarlierPlan> withdrawal = Optional.empty();
        if (!withdrawn.isEmpty()) {
            Disturbance first = withdrawn.get(0);
            List<Disturbance> since = open.subList(open.indexOf(first), open.size());
            List<Disturbance> undone = since.stream()
                    .filter(each -> since.subList(0, since.indexOf(each) + 1).stream()
                            .anyMatch(earlier -> earlier.hasSubjectOf(each) && withdrawn.contains(earlier)))
                    .toList();
            since.removeAll(undone);
            boolean alone = since.isEmpty();
            withdrawal = Optional.ofNullable(unstored.get(first.version()))
                    .or(() -> archive.plan(first.version()))
                    .map(plan -> new EarlierPlan(plan, first, alone));
            if (!alone) {
                // The next disturbance's plan still shows the withdrawn one, so it falls back on the older plan too.
                Disturbance next = since.get(0);
                since.set(
                        0,
                        new Disturbance(
                                next.subject(),
                                next.id(),
                                next.fingerprint(),
                                first.at(),
                                first.version(),
                                first.settled()));
            }
        }
        store();
        return withdrawal;
    }

    private void store() {
        Set<Long> needed = versions();
        needed.stream()
                .filter(version -> !stored.contains(version))
                .map(unstored::get)
                .filter(Objects::nonNull)
                .forEach(archive::keepPlan);
        if (!needed.containsAll(stored)) {
            archive.retainPlans(needed);
        }
        stored.clear();
        stored.addAll(needed);
        touched.clear();
    }

    private Set<Long> versions() {
        return open.stream().map(Disturbance::version).collect(Collectors.toCollection(TreeSet::new));
    }
}
