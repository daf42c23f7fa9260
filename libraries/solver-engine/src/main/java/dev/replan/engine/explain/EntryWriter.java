package dev.replan.engine.explain;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.replan.engine.problem.Demand;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.problem.ShopMapping;
import dev.replan.engine.problem.StartedLoad;
import dev.replan.engine.solution.Load;
import dev.replan.engine.solution.LoadTimes;
import dev.replan.engine.solution.Schedule;
import dev.replan.engine.timing.ScheduleBuilder;
import dev.replan.model.plan.PlannedOperation;
import dev.replan.model.plan.PlannedOperation.Status;
import dev.replan.model.plan.PlannedOperationBuilder;
import dev.replan.model.shop.Allocation;
import dev.replan.model.shop.Amounts;
import dev.replan.model.shop.Progress;
import dev.replan.model.shop.Reference;
import dev.replan.model.shop.ResourceUse;
import dev.replan.rules.work.Commitments;
import dev.replan.rules.work.OpenOperation;
import dev.replan.rules.work.StartedRun;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Writes a plan's entries for the running work and for a schedule. */
final class EntryWriter {
    private static final String BATCH_PREFIX = "B";
    private static final Pattern BATCH_ID = Pattern.compile(BATCH_PREFIX + "(\\d{1,15})");

    private final Problem problem;
    private final ShopMapping mapping;
    private final Schedule schedule;
    private final Placement placement;
    private final Set<String> batchIds = new HashSet<>();

    /** By index in the open work: the people and tools of the setups in progress. */
    private final Map<Integer, List<ResourceUse>> setupUses = new HashMap<>();

    private long lastBatchNumber = -1;

    private EntryWriter(Problem problem, Schedule schedule) {
        this.problem = problem;
        this.mapping = problem.mapping;
        this.schedule = schedule;
        this.placement = new Placement(mapping.scope().work());
    }

    static Placement write(Problem problem, ScheduleBuilder builder) {
        EntryWriter writer = new EntryWriter(problem, builder.schedule);
        problem.mapping.startedLoads().forEach(writer::addStarted);
        if (problem.needsListScheduling()) {
            builder.schedule.loads.forEach(writer::addLoad);
        } else {
            for (int operation = 0; operation < problem.size; operation++) {
                writer.addUnstarted(
                        operation,
                        builder.schedule.mode[operation],
                        builder.setupStart(operation),
                        builder.schedule.start[operation],
                        builder.schedule.end[operation],
                        Allocation.NONE);
            }
        }
        return writer.placement;
    }

    private void addStarted(StartedLoad load) {
        StartedRun run = load.run();
        List<ResourceUse> uses = sorted(load.uses().stream()
                .map(use -> use(use.resource(), use.demand(), use.amount(), use.from(), use.until()))
                .toList());
        if (!run.leader().isRunning()) {
            setupUses.put(run.leader().index(), uses);
            return;
        }
        String batch = run.machine().runsBatches() ? batchId(run.members()) : null;
        for (OpenOperation member : run.members()) {
            Progress progress = requireNonNull(member.progress());
            Instant setupStart =
                    progress.setupStart() != null && progress.setupStart().isBefore(progress.since())
                            ? progress.setupStart()
                            : progress.since();
            placement.add(
                    member,
                    PlannedOperation.builder(
                                    member.key(), run.machine().id(), progress.since(), mapping.instant(load.end()))
                            .status(Status.RUNNING)
                            .setupStart(setupStart)
                            .batch(batch)
                            .option(progress.option())
                            .quantity(member.lot().isDivided() ? member.lot().units() : null)
                            .uses(member.index() == run.leader().index() ? uses : List.of())
                            .build());
        }
    }

    /** The first member of a batch lists the uses of all. */
    private void addLoad(Load load) {
        LoadTimes times = load.times;
        List<ResourceUse> uses = new ArrayList<>(times.useCount);
        for (int use = 0; use < times.useCount; use++) {
            uses.add(use(
                    times.resource[use],
                    load.demands[times.demand[use]],
                    times.amount[use],
                    times.from[use],
                    times.until[use]));
        }
        String batch = !problem.runsInBatches(load.mode)
                ? null
                : batchId(Arrays.stream(schedule.sequence, load.position, load.position + load.memberCount)
                        .mapToObj(mapping.operations()::get)
                        .toList());
        for (int position = load.position; position < load.position + load.memberCount; position++) {
            int operation = schedule.sequence[position];
            boolean first = position == load.position;
            addUnstarted(
                    operation,
                    first ? load.mode : schedule.mode[operation],
                    load.setupStart(),
                    times.start,
                    times.end,
                    new Allocation(
                            position,
                            null,
                            batch,
                            load.part == null ? null : load.part.units(),
                            first ? sorted(uses) : List.of()));
        }
    }

    private void addUnstarted(int operation, int mode, int setupStart, int start, int end, Allocation allocation) {
        OpenOperation open = mapping.operations().get(operation);
        Commitments.Commitment commitment = mapping.commitments().of(open.index());
        boolean inSetup = commitment != null && commitment.inSetup();
        OpenOperation.Choice choice = mapping.choices().get(mode);
        PlannedOperationBuilder entry = PlannedOperation.builder(
                        open.key(), choice.machine().id(), mapping.instant(start), mapping.instant(end))
                .status(inSetup ? Status.SETUP : open.isPaused() ? Status.PAUSED : Status.PLANNED)
                .setupStart(inSetup ? requireNonNull(open.progress()).since() : mapping.instant(setupStart))
                .frozen((commitment != null && !inSetup && !open.isPaused())
                        || (problem.frozenSplit[operation] != null && allocation.quantity() != null))
                .pinned(open.pin() != null)
                .rank(allocation.rank())
                .batch(allocation.batch())
                .quantity(allocation.quantity())
                .uses(allocation.uses())
                .option(choice.optionNumber());
        if (open.lot().isDivided() && allocation.quantity() == null) {
            entry.quantity(open.lot().units());
        }
        if (inSetup) {
            entry.uses(
                    Stream.concat(setupUses.getOrDefault(open.index(), List.of()).stream(), allocation.uses().stream())
                            .toList());
        }
        placement.add(open, entry.build());
    }

    private ResourceUse use(int resource, Demand demand, long amount, int from, int until) {
        return new ResourceUse(
                problem.resources.id(resource),
                demand.need.resource(),
                amount == demand.amount ? demand.need.amount() : Amounts.decimal(amount),
                mapping.instant(from),
                mapping.instant(until));
    }

    private static List<ResourceUse> sorted(List<ResourceUse> uses) {
        return uses.size() < 2
                ? uses
                : uses.stream()
                        .sorted(Comparator.comparing(ResourceUse::from)
                                .thenComparing(ResourceUse::resource)
                                .thenComparing(ResourceUse::as))
                        .toList();
    }

    /** A batch keeps the id that one of its members had in the reference plan. A new one gets the next number. */
    private String batchId(List<OpenOperation> members) {
        Reference reference = mapping.shop().reference();
        for (OpenOperation member : members) {
            Reference.Slot slot = reference.slots().get(member.key());
            String known = slot == null ? null : slot.allocation().batch();
            if (known != null && batchIds.add(known)) {
                return known;
            }
        }
        if (lastBatchNumber < 0) {
            lastBatchNumber = reference.slots().values().stream()
                    .map(slot -> BATCH_ID.matcher(
                            requireNonNullElse(slot.allocation().batch(), "")))
                    .filter(Matcher::matches)
                    .mapToLong(id -> Long.parseLong(id.group(1)))
                    .max()
                    .orElse(0);
        }
        return BATCH_PREFIX + ++lastBatchNumber;
    }
}
