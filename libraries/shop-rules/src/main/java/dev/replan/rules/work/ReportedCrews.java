package dev.replan.rules.work;

import static java.util.Objects.requireNonNull;

import dev.replan.model.plan.Plan;
import dev.replan.model.shop.Amounts;
import dev.replan.model.shop.Need;
import dev.replan.model.shop.Progress;
import dev.replan.model.shop.Resource;
import dev.replan.model.shop.ResourceUse;
import dev.replan.model.shop.Shop;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the floor's reports settle about the people and tools of started work. The floor is right, so these assignments hold even
 * where they break a skill, a shift or a capacity. The plan staffs the rest of the work by the usual rules.
 */
public final class ReportedCrews {
    /**
     * A need that counts as met from now until a time, in epoch seconds.
     *
     * @param need its place in {@link StartedRun#needs}
     * @param resource absent if the work was reported running with someone who is not listed, or while nobody could be free for it
     */
    public record MetNeed(int need, @Nullable Resource resource, long amount, long until) {}

    private final Shop shop;
    private final Staffing staffing;
    private final CrewLedger ledger;
    private final long now;
    private final Map<Integer, List<MetNeed>> byLeader = new HashMap<>();
    private final Set<Plan.Warning> warnings = new LinkedHashSet<>();

    /** The runs are those that are running or being set up. */
    ReportedCrews(Scope scope, List<StartedRun> runs, Instant now) {
        this.shop = scope.work().shop();
        this.staffing = scope.staffing();
        this.ledger = new CrewLedger(staffing);
        this.now = now.getEpochSecond();
        List<StartedRun> bySince = runs.stream()
                .sorted(Comparator.comparing(
                        run -> requireNonNull(run.leader().progress()).since()))
                .toList();
        List<long[]> open = bySince.stream().map(this::assignNamed).toList();
        CrewLedger byFactsAlone = ledger.copy();
        for (int i = 0; i < bySince.size(); i++) {
            assignRest(bySince.get(i), open.get(i), byFactsAlone);
        }
    }

    public List<MetNeed> of(StartedRun run) {
        return byLeader.getOrDefault(run.leader().index(), List.of());
    }

    public List<Plan.Warning> warnings() {
        return List.copyOf(warnings);
    }

    /** Returns, by need, the amount that the named resources leave open. */
    private long[] assignNamed(StartedRun run) {
        List<Need> needs = run.needs();
        boolean running = run.leader().isRunning();
        long[] open = needs.stream()
                .mapToLong(need -> (running ? need.duringRun() : need.duringSetup()) ? need.fixedAmount() : 0)
                .toArray();
        Map<Resource, Long> named = named(run);
        List<Resource> left = new ArrayList<>(named.keySet());
        left.sort(Comparator.comparingInt(resource -> resource.skills().size()));
        for (boolean qualified : List.of(true, false)) {
            left.removeIf(resource -> {
                int need = IntStream.range(0, open.length)
                        .filter(i -> open[i] > 0 && suits(resource, needs.get(i), qualified))
                        .findFirst()
                        .orElse(-1);
                if (need >= 0) {
                    open[need] -= assign(run, need, resource, open[need], requireNonNull(named.get(resource)));
                }
                return need >= 0;
            });
        }
        left.stream()
                .filter(resource -> needs.stream().noneMatch(need -> suits(resource, need, true)))
                .forEach(resource -> warn(
                        run,
                        "names " + resource.id()
                                + " but has no need for that resource, so the plan leaves it free for other work"));
        if (running) {
            assignUnlisted(run, open);
        }
        return open;
    }

    /** Someone whom the shop does not list, such as a temporary worker, meets a need for a person, and so leaves the listed ones free. */
    private void assignUnlisted(StartedRun run, long[] open) {
        Progress.Crew crew = requireNonNull(run.leader().progress()).crew();
        long until = crew == null
                ? now
                : staffing.stopsAt(run.machine(), crew.since().getEpochSecond());
        if (crew == null || until <= now) {
            return;
        }
        long unlisted = Amounts.ONE
                * crew.resources().stream()
                        .distinct()
                        .filter(id -> staffing.roster().get(id) == null
                                && !shop.removedResources().contains(id))
                        .count();
        for (int need = 0; need < open.length; need++) {
            long amount = Need.share(open[need], unlisted);
            if (amount > 0
                    && staffing.roster().candidates(run.needs().get(need)).stream()
                            .noneMatch(Resource::isTool)) {
                add(run, new MetNeed(need, null, amount, until));
                open[need] -= amount;
                unlisted -= amount;
            }
        }
    }

    /** Each resource with the time at which it was named. */
    private Map<Resource, Long> named(StartedRun run) {
        Map<Resource, Long> named = new LinkedHashMap<>();
        for (OpenOperation member : run.members()) {
            Progress.Crew crew = requireNonNull(member.progress()).crew();
            for (String id : crew == null ? List.<String>of() : crew.resources()) {
                Resource resource = staffing.roster().get(id);
                if (resource != null) {
                    named.put(resource, requireNonNull(crew).since().getEpochSecond());
                } else if (!shop.removedResources().contains(id)) {
                    warn(run, "is reported with " + id + ", which the shop does not have");
                }
            }
        }
        return named;
    }

    /** Someone without the skill stands in for a person, and another tool for a tool. */
    private boolean suits(Resource resource, Need need, boolean qualified) {
        List<Resource> candidates = staffing.roster().candidates(need);
        return qualified
                ? candidates.contains(resource)
                : candidates.stream().anyMatch(candidate -> candidate.kind() == resource.kind());
    }

    /** Returns the amount that it meets, which is 0 for a person who has left since. */
    private long assign(StartedRun run, int need, Resource resource, long wanted, long since) {
        long until = resource.isTool()
                ? MachineClock.NEVER
                : Math.min(staffing.leavesAt(resource, since), staffing.stopsAt(run.machine(), since));
        if (until <= now) {
            return 0;
        }
        long amount = Math.min(wanted, Math.max(Amounts.ONE, Need.share(wanted, Amounts.fixed(resource.capacity()))));
        if (!suits(resource, run.needs().get(need), true)) {
            warn(
                    run,
                    "is worked by " + resource.id() + " in place of "
                            + run.needs().get(need).resource());
        }
        if (ledger.free(resource, now) < amount) {
            warn(run, "is reported with " + resource.id() + ", who or which is fully taken by other work");
        }
        ledger.hold(new CrewLedger.Share(resource, amount), until);
        add(run, new MetNeed(need, resource, amount, until));
        return amount;
    }

    /** What is waived does not depend on whom the last plan had chosen, so that a plan can be checked without that one. */
    private void assignRest(StartedRun run, long[] open, CrewLedger byFactsAlone) {
        boolean running = run.leader().isRunning();
        long reportedAt = running
                ? Math.min(
                        now,
                        requireNonNull(run.leader().progress()).reportedAt().getEpochSecond())
                : now;
        List<ResourceUse> planned = run.plannedUses(shop.reference());
        for (int i = 0; i < open.length; i++) {
            Need need = run.needs().get(i);
            List<CrewLedger.Share> shares =
                    ledger.take(need, open[i], reportedAt, MachineClock.NEVER, CrewLedger.plannedFor(need, planned));
            long met = CrewLedger.total(byFactsAlone.take(need, open[i], reportedAt, MachineClock.NEVER, List.of()));
            if (running) {
                waive(run, i, open[i] - met, reportedAt);
                continue;
            }
            for (CrewLedger.Share share : shares) {
                add(run, new MetNeed(i, share.resource(), share.amount(), staffing.leavesAt(share.resource(), now)));
            }
        }
    }

    /** Someone is working overtime or doing two jobs. That lasts until the next shift arrives, and at most as long as overtime does. */
    private void waive(StartedRun run, int needNumber, long missing, long reportedAt) {
        Need need = run.needs().get(needNumber);
        List<Resource> candidates = staffing.roster().candidates(need);
        long until = candidates.stream().allMatch(Resource::isTool)
                ? MachineClock.NEVER
                : candidates.stream()
                        .filter(resource -> !staffing.worksAt(resource, reportedAt))
                        .mapToLong(resource -> staffing.nextChange(resource, reportedAt))
                        .reduce(reportedAt + Progress.LONGEST_OVERTIME.toSeconds(), Math::min);
        if (missing > 0 && until > now) {
            add(run, new MetNeed(needNumber, null, missing, until));
            warn(
                    run,
                    "is reported running though no " + need.resource()
                            + " was free for it, so the plan lets it run on");
        }
    }

    private void add(StartedRun run, MetNeed assignment) {
        byLeader.computeIfAbsent(run.leader().index(), unused -> new ArrayList<>())
                .add(assignment);
    }

    private void warn(StartedRun run, String message) {
        warnings.add(Plan.Warning.about(run.leader().key(), message));
    }
}
