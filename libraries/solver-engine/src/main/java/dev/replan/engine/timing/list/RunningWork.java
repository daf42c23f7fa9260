package dev.replan.engine.timing.list;

import static java.util.Objects.requireNonNull;

import dev.replan.engine.problem.CrewPreference;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.problem.Resources;
import dev.replan.engine.problem.ShopMapping;
import dev.replan.engine.problem.StartedLoad;
import dev.replan.engine.problem.WorkingCalendar;
import dev.replan.engine.solution.Load;
import dev.replan.engine.solution.LoadTimes;
import dev.replan.model.shop.Reference;
import dev.replan.model.shop.Resource;
import dev.replan.model.time.WorkingTime;
import dev.replan.rules.work.Commitments;
import dev.replan.rules.work.OpenOperation;
import dev.replan.rules.work.ReportedCrews;
import dev.replan.rules.work.Scope;
import dev.replan.rules.work.StartedRun;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Staffs the work that the floor has begun, before all other. What the reports settle comes first, and then the earliest start. */
public final class RunningWork {
    /** The most times that the running work is staffed, when pauses keep making it hold its reported resources for longer. */
    private static final int RUNNING_WORK_ROUNDS = 50;

    private final Commitments commitments;
    private final Resources resources;
    private final Reference reference;
    private final WorkingTime workingTime;
    private final ResourceRule rule;
    private final long now;
    private final int horizon;

    private RunningWork(
            Scope scope, Commitments commitments, Resources resources, WorkingTime workingTime, long now, int horizon) {
        this.commitments = commitments;
        this.resources = resources;
        this.reference = scope.work().shop().reference();
        this.workingTime = workingTime;
        this.rule = new ResourceRule(resources);
        this.now = now;
        this.horizon = horizon;
    }

    /** Returns the running work, followed by the setups in progress. */
    public static List<StartedLoad> time(
            Scope scope, Commitments commitments, Resources resources, WorkingTime workingTime, long now, int horizon) {
        RunningWork work = new RunningWork(scope, commitments, resources, workingTime, now, horizon);
        List<StartedLoad> setups = commitments.all().stream()
                .filter(Commitments.Commitment::inSetup)
                .map(setup -> work.asReported(
                        new StartedRun(List.of(scope.work().get(setup.operation()))),
                        ShopMapping.seconds(commitments.setupEnd(setup), now)))
                .toList();
        return Stream.concat(work.timeRuns(setups).stream(), setups.stream()).toList();
    }

    /** A pause makes a run keep its reported resources for longer, which the others must then know. So this repeats until no end moves. */
    private List<StartedLoad> timeRuns(List<StartedLoad> setups) {
        List<StartedLoad> reserved = commitments.started().runs().stream()
                .map(run -> asReported(run, endIfStaffed(run)))
                .toList();
        for (int round = 1; ; round++) {
            rule.clear();
            Stream.concat(setups.stream(), reserved.stream()).forEach(load -> book(load, 1));
            List<StartedLoad> timed = new ArrayList<>();
            List<StartedLoad> longer = new ArrayList<>();
            for (StartedLoad own : reserved) {
                book(own, -1);
                StartedLoad load = staffed(own.run());
                book(load, 1);
                timed.add(load);
                longer.add(asReported(own.run(), Math.max(own.end(), load.end())));
            }
            List<StartedLoad> before = reserved;
            if (round == RUNNING_WORK_ROUNDS
                    || IntStream.range(0, timed.size())
                            .allMatch(i ->
                                    longer.get(i).uses().equals(before.get(i).uses()))) {
                return timed;
            }
            reserved = longer;
        }
    }

    private StartedLoad staffed(StartedRun run) {
        OpenOperation leader = run.leader();
        int end = endIfStaffed(run);
        if (end <= 0 || end > horizon || (run.needs().isEmpty() && leader.transferQuantity() == null)) {
            return new StartedLoad(run, end, end, List.of());
        }
        long started = requireNonNull(leader.progress()).since().getEpochSecond();
        Load load = new Load();
        load.calendar = WorkingCalendar.of(
                workingTime.openForStarted(run.machine(), started, now, now + horizon), now, horizon);
        load.seconds = load.calendar.workingTimeAt(end);
        if (load.seconds == 0) {
            return new StartedLoad(run, end, end, List.of());
        }
        load.demands = resources.demands(run.needs());
        load.crew = CrewPreference.of(run.plannedUses(reference), resources, now);
        OpenOperation.Choice whole =
                requireNonNull(leader.taken()).forUnits(leader.lot().units());
        load.secondsAfterTransfer = (int) Math.min(
                Problem.LATEST, leader.secondsAfterTransfer(whole, leader.lot().units()));
        if (!rule.timeRunning(load, crew -> addReported(run, crew))) {
            return new StartedLoad(run, Problem.LATEST, Problem.LATEST, List.of());
        }
        LoadTimes times = load.times;
        // Work that only waits for its feeder's last part may end after its machine has closed.
        int ends = Math.max(end, times.end);
        List<StartedLoad.Use> uses = IntStream.range(0, times.useCount)
                .mapToObj(use -> new StartedLoad.Use(
                        times.resource[use],
                        load.demands[times.demand[use]],
                        times.amount[use],
                        times.from[use],
                        times.until[use] == times.end && resources.isTool[times.resource[use]]
                                ? ends
                                : times.until[use]))
                .toList();
        return new StartedLoad(
                run,
                ends,
                load.secondsAfterTransfer >= load.seconds ? load.seconds - load.secondsAfterTransfer : times.transferAt,
                uses);
    }

    private void addReported(StartedRun run, Crew crew) {
        for (ReportedCrews.MetNeed assignment : commitments.crews().of(run)) {
            Resource resource = assignment.resource();
            crew.addReported(
                    assignment.need(),
                    resource == null ? Crew.NOBODY : resources.number(resource.id()),
                    assignment.amount(),
                    ShopMapping.seconds(assignment.until(), now));
        }
    }

    /** With only the uses that the reports settle. */
    private StartedLoad asReported(StartedRun run, int end) {
        List<StartedLoad.Use> uses = new ArrayList<>();
        for (ReportedCrews.MetNeed assignment : commitments.crews().of(run)) {
            Resource resource = assignment.resource();
            if (resource != null && end > 0) {
                uses.add(new StartedLoad.Use(
                        resources.number(resource.id()),
                        resources.demands(run.needs())[assignment.need()],
                        assignment.amount(),
                        0,
                        Math.min(end, ShopMapping.seconds(assignment.until(), now))));
            }
        }
        return new StartedLoad(run, end, end, uses);
    }

    private int endIfStaffed(StartedRun run) {
        return ShopMapping.seconds(commitments.started().end(run.leader()), now);
    }

    private void book(StartedLoad load, int sign) {
        load.uses().forEach(use -> rule.book(use, sign));
    }
}
