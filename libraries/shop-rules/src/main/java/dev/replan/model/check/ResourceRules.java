package dev.replan.model.check;

import static java.util.Objects.requireNonNull;

import dev.replan.model.shop.Amounts;
import dev.replan.model.shop.Need;
import dev.replan.model.shop.OperationKey;
import dev.replan.model.shop.Resource;
import dev.replan.model.shop.ResourceUse;
import dev.replan.model.shop.Roster;
import dev.replan.rules.work.MachineClock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** People and tools: each load has its working time with its needs met, nobody is let go early, and nobody has too much to do. */
final class ResourceRules {
    /** A use that begins or ends. A reported one is a fact, even beyond the capacity. */
    private record UseChange(long time, long amount, boolean reported, OperationKey key) {}

    private final CheckContext context;
    private final Roster roster;
    private final Map<String, List<UseChange>> steps = new TreeMap<>();

    private ResourceRules(CheckContext context) {
        this.context = context;
        this.roster = context.scope.staffing().roster();
    }

    /** Needs the setups that {@link MachineRules} works out. */
    static void check(CheckContext context) {
        ResourceRules rules = new ResourceRules(context);
        for (CheckedLoad load : context.loads) {
            if (!load.needs().isEmpty() || !load.uses().isEmpty()) {
                rules.checkLoad(load);
            }
        }
        rules.steps.forEach(rules::checkCapacity);
    }

    private void checkLoad(CheckedLoad load) {
        CheckedEntry first = load.first();
        WorkedTime run = WorkedTime.ofRun(context, load);
        long seconds = load.isRunning()
                ? WorkedTime.machineHours(context, load)
                        .workBetween(context.now, context.commitments.started().end(first.operation()))
                : load.seconds();
        if (run.seconds() != seconds) {
            violation(
                    load,
                    "has " + run.seconds() + " s of working time with its needs met, but needs " + seconds + " s");
            return;
        }
        long begins = run.timeAfter(1) - 1;
        long setUp = first.start();
        long setupBegins = begins;
        if (load.setupSeconds > 0) {
            WorkedTime setup = WorkedTime.ofSetup(context, load);
            if (setup.seconds() < load.setupSeconds) {
                violation(
                        load,
                        "has " + setup.seconds() + " s of setup with its needs met, but needs " + load.setupSeconds
                                + " s");
                return;
            }
            setupBegins = setup.timeAfter(1) - 1;
            setUp = setup.timeAfter(load.setupSeconds);
        }
        for (ResourceUse use : load.uses()) {
            checkUse(load, use, new Phases(setupBegins, setUp, begins));
        }
    }

    /** When a load's setup first advances and is done, and when its run first advances. */
    private record Phases(long setupBegins, long setUp, long runBegins) {}

    private void checkUse(CheckedLoad load, ResourceUse use, Phases phases) {
        Resource resource = roster.get(use.resource());
        List<Need> needs = load.needs().stream()
                .filter(need -> need.resource().equals(use.as()))
                .toList();
        long from = use.from().getEpochSecond();
        long until = use.until().getEpochSecond();
        if (resource == null || needs.isEmpty()) {
            violation(
                    load,
                    "uses " + use.resource()
                            + (resource == null
                                    ? ", which the shop does not have"
                                    : " as " + use.as() + ", which it does not need"));
            return;
        }
        boolean reported = isReported(load, use, resource);
        if (from >= until
                || from < context.now
                || from < load.setupStart()
                || until > load.first().end()) {
            violation(
                    load,
                    "uses " + use.resource() + " from " + use.from() + " until " + use.until()
                            + ", which is no time within its own");
        } else if (!reported) {
            checkShare(load, use, resource, needs);
            // The floor decides for how long a setup that it has begun keeps its people and tools.
            if (load.run == null || load.isRunning() || until > load.first().start()) {
                checkHold(load, use, resource, needs, phases);
            }
        }
        List<UseChange> own = steps.computeIfAbsent(resource.id(), id -> new ArrayList<>());
        own.add(new UseChange(
                from,
                Amounts.fixed(use.amount()),
                reported,
                load.first().operation().key()));
        own.add(new UseChange(
                until,
                -Amounts.fixed(use.amount()),
                reported,
                load.first().operation().key()));
    }

    private boolean isReported(CheckedLoad load, ResourceUse use, Resource resource) {
        long latest = load.isRunning() ? MachineClock.NEVER : load.first().start();
        return load.run != null
                && context.commitments.crews().of(load.run).stream()
                        .anyMatch(assignment -> resource.equals(assignment.resource())
                                && use.until().getEpochSecond() <= Math.min(latest, assignment.until()));
    }

    /** A need is divided only in whole units, and its fraction stays together. */
    private void checkShare(CheckedLoad load, ResourceUse use, Resource resource, List<Need> needs) {
        long fraction = Amounts.fixed(use.amount()) % Amounts.ONE;
        if (!roster.candidates(needs.get(0)).contains(resource)) {
            violation(
                    load, "uses " + resource.id() + " as " + use.as() + ", but " + resource.id() + " lacks that skill");
        } else if (fraction != 0 && needs.stream().noneMatch(need -> need.fixedAmount() % Amounts.ONE == fraction)) {
            violation(
                    load,
                    "uses " + use.amount().toPlainString() + " of " + resource.id()
                            + ", but a need is shared out only in whole units");
        }
    }

    private void checkHold(CheckedLoad load, ResourceUse use, Resource resource, List<Need> needs, Phases phases) {
        long from = use.from().getEpochSecond();
        long until = use.until().getEpochSecond();
        if (needs.stream()
                .noneMatch(need -> until >= (need.duringRun() ? load.first().end() : phases.setUp()))) {
            if (resource.isTool()) {
                violation(load, "gives back " + resource.id() + " at " + use.until() + ", before its need ends");
            } else if (context.hours(resource).isOpenAt(until)
                    && WorkedTime.machineHours(context, load).isOpenAt(until)) {
                violation(
                        load,
                        "lets " + resource.id() + " go at " + use.until()
                                + ", though neither their working time nor the machine's stops then");
            }
        }
        if (resource.isTool()
                && roster.candidates(needs.get(0)).stream().allMatch(Resource::isTool)
                && needs.stream()
                        .noneMatch(need -> from <= (need.duringSetup() ? phases.setupBegins() : phases.runBegins()))) {
            violation(load, "takes " + resource.id() + " only at " + use.from() + ", after its need begins");
        }
    }

    private void checkCapacity(String id, List<UseChange> own) {
        long capacity = Amounts.fixed(requireNonNull(roster.get(id)).capacity());
        own.sort(Comparator.comparingLong(UseChange::time).thenComparingLong(UseChange::amount));
        long load = 0;
        long planned = 0;
        for (UseChange step : own) {
            load += step.amount();
            planned += step.reported() ? 0 : step.amount();
            if (step.amount() > 0 && load > capacity && planned > 0) {
                context.violation(
                        step.key(),
                        "brings the use of " + id + " to " + Amounts.text(load) + " at "
                                + Instant.ofEpochSecond(step.time()) + ", above its capacity of "
                                + Amounts.text(capacity));
                return;
            }
        }
    }

    private void violation(CheckedLoad load, String cause) {
        context.violation(load.first().operation().key(), cause);
    }
}
