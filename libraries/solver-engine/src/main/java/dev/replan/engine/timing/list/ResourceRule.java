package dev.replan.engine.timing.list;

import dev.replan.engine.parameters.Parameters;
import dev.replan.engine.problem.Demand;
import dev.replan.engine.problem.Problem;
import dev.replan.engine.problem.Resources;
import dev.replan.engine.problem.StartedLoad;
import dev.replan.engine.problem.WorkingCalendar;
import dev.replan.engine.solution.Load;
import dev.replan.engine.solution.LoadTimes;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Work advances only while its machine is open and people and tools meet all of its needs. This rule follows a load through time,
 * staffs it, and keeps the load on each resource.
 */
final class ResourceRule {

    private enum Attempt {
        DONE,
        /** It cannot end in time. */
        TOO_LATE,
        /** It must not pause, and would. */
        INTERRUPTED,
        /** A pause keeps a resource into the time of other work. */
        CLASH
    }

    private static final int NOT_YET = -1;

    private final Resources resources;
    private final Profile[] profiles;
    private final Crew crew;

    /** The attempt in hand. A better one is swapped into the load. */
    private LoadTimes attempt = new LoadTimes();

    private Load load = new Load();
    private Consumer<Crew> reported = crew -> {};
    private int latestEnd;

    /** When the phase that was followed last first advanced, and when it ended. */
    private int phaseStart;

    private int phaseEnd;

    /** The resource of the last clash is taken until this time. */
    private int clashEnd;

    ResourceRule(Resources resources) {
        this.resources = resources;
        profiles = new Profile[resources.count];
        Arrays.setAll(profiles, resource -> new Profile());
        crew = new Crew(resources, profiles);
    }

    void clear() {
        for (Profile profile : profiles) {
            profile.clear();
        }
    }

    /** Books the uses of a load with a sign of 1, and takes them back with -1. */
    void book(LoadTimes times, int sign) {
        for (int use = 0; use < times.useCount; use++) {
            profiles[times.resource[use]].add(times.from[use], times.until[use], sign * times.amount[use]);
        }
    }

    void book(StartedLoad.Use use, int sign) {
        profiles[use.resource()].add(use.from(), use.until(), sign * use.amount());
    }

    /** The capacity that is free throughout a window. It is 0 if the resource is outside its working time at the beginning. */
    long freeBetween(int resource, int from, int until) {
        return resources.calendar[resource].nextOpen(from) > from
                ? 0
                : resources.capacity[resource] - profiles[resource].peak(from, until);
    }

    /** A quick guess at when some candidate is free for so long. It knows nothing of handovers. */
    int roughlyFreeFrom(Demand demand, int from, int seconds) {
        int earliest = Problem.LATEST;
        for (int i = 0; i < demand.candidates.length && earliest > from; i++) {
            int resource = demand.candidates[i];
            long limit = Math.max(0, resources.capacity[resource] - demand.amount);
            earliest = Math.min(
                    earliest, profiles[resource].firstFit(resources.calendar[resource].nextOpen(from), seconds, limit));
        }
        return earliest;
    }

    /** Times running work from now, with the resources that {@code reportedCrew} adds. Returns false if it can never end. */
    boolean timeRunning(Load running, Consumer<Crew> reportedCrew) {
        Consumer<Crew> nobody = reported;
        reported = reportedCrew;
        load = running;
        latestEnd = Problem.LATEST;
        boolean ends = firstAttempt(0, 0, 0) && keep();
        reported = nobody;
        return ends;
    }

    /**
     * Gives a load its earliest times, and returns false if it cannot end by {@code endBy}. Nothing is booked.
     *
     * @param free the working time from which its machine is free
     * @param ready the working time from which it may start
     */
    boolean time(Load timed, int free, int ready, int endBy) {
        load = timed;
        latestEnd = Math.min(endBy, Problem.LATEST);
        int start = Math.min(Problem.LATEST, Math.max(free + load.setupSeconds, ready));
        if (load.setupSeconds > 0 && load.setupWouldNeedResources()) {
            return timeWithSetup(free, start);
        }
        return (isSimple() ? firstFit(start) : firstAttempt(0, 0, load.calendar.startAt(start))) && keep();
    }

    /** A setup should end just as the run starts. It comes earlier only if its people are busy then, and the load gains by it. */
    private boolean timeWithSetup(int free, int start) {
        WorkingCalendar calendar = load.calendar;
        int setup = load.setupSeconds;
        int runFrom = calendar.startAt(start);
        int planned = load.notBefore == runFrom ? load.crew.firstFrom() : Integer.MAX_VALUE;
        if (planned >= calendar.startAt(free)
                && planned < calendar.startAt(start - setup)
                && follow(planned, setup, runFrom) == Attempt.DONE
                && attempt.start == runFrom) {
            return keep();
        }
        boolean found = firstAttempt(calendar.startAt(start - setup), setup, runFrom) && keep();
        if (start - setup > free && (!found || load.times.setupEnd > runFrom)) {
            latestEnd = found ? load.times.end - 1 : latestEnd;
            found |= firstAttempt(
                            calendar.startAt(Math.max(free, start - setup - Parameters.EARLY_SETUP_SECONDS)),
                            setup,
                            runFrom)
                    && keep();
        }
        int justInTime = found ? calendar.workingTimeAt(load.times.start) - setup : 0;
        if (found && justInTime + setup > calendar.workingTimeAt(load.times.setupEnd)) {
            latestEnd = load.times.end;
            if (follow(calendar.startAt(justInTime), setup, load.times.start) == Attempt.DONE) {
                keep();
            }
        }
        return found;
    }

    private boolean keep() {
        LoadTimes kept = attempt;
        attempt = load.times;
        load.times = kept;
        return true;
    }

    /** Follows the load from ever later times until that succeeds. */
    private boolean firstAttempt(int firstSetupFrom, int setup, int firstRunFrom) {
        int setupFrom = firstSetupFrom;
        int runFrom = firstRunFrom;
        while (true) {
            Attempt outcome = follow(setupFrom, setup, runFrom);
            if (outcome == Attempt.DONE || outcome == Attempt.TOO_LATE) {
                return outcome == Attempt.DONE;
            }
            if (outcome == Attempt.CLASH && setup > 0) {
                setupFrom = Math.min(clashEnd, nextChange(attempt.setupStart));
                continue;
            }
            runFrom = Math.min(
                    Problem.LATEST, Math.min(outcome == Attempt.CLASH ? clashEnd : Crew.NEVER, nextChange(phaseStart)));
            setupFrom = Math.max(
                    setupFrom, load.calendar.startAt(Math.max(0, load.calendar.workingTimeAt(runFrom) - setup)));
        }
    }

    private Attempt follow(int setupFrom, int setup, int runFrom) {
        crew.begin(load, attempt);
        reported.accept(crew);
        int from = runFrom;
        if (setup > 0) {
            Attempt outcome = advance(true, setupFrom, setup, runFrom);
            if (outcome != Attempt.DONE) {
                return outcome;
            }
            attempt.setupStart = phaseStart;
            attempt.setupEnd = phaseEnd;
            from = Math.max(from, phaseEnd);
        }
        Attempt outcome = advance(false, from, load.seconds, from);
        attempt.start = phaseStart;
        attempt.end = phaseEnd;
        return outcome == Attempt.DONE && crew.overran() && clashes() ? Attempt.CLASH : outcome;
    }

    /** Works off the setup or the run, one stretch after another. */
    private Attempt advance(boolean setup, int from, int seconds, int runFrom) {
        WorkingCalendar calendar = load.calendar;
        int time = from;
        phaseStart = NOT_YET;
        for (int left = seconds; left > 0; ) {
            if (time >= latestEnd) {
                return Attempt.TOO_LATE;
            }
            int workingEnd = calendar.workingTimeAt(time) + left;
            int end = calendar.endAt(
                    setup ? Math.max(workingEnd, calendar.workingTimeAt(runFrom)) + load.seconds : workingEnd);
            if (end > latestEnd) {
                return Attempt.TOO_LATE;
            }
            int open = calendar.nextOpen(time);
            int staffed = crew.staff(setup, open, setup ? calendar.endAt(workingEnd) : end, end);
            if (!setup && load.uninterruptible && phaseStart != NOT_YET && staffed > time) {
                return Attempt.INTERRUPTED;
            }
            if (staffed > open) {
                time = staffed;
                continue;
            }
            phaseStart = phaseStart == NOT_YET ? open : phaseStart;
            int worked = Math.min(left, crew.nextStop() - open);
            if (!setup && left > load.secondsAfterTransfer) {
                attempt.transferAt = open + Math.min(worked, left - load.secondsAfterTransfer);
            }
            time = open + worked;
            left -= worked;
        }
        phaseEnd = time;
        attempt.transferAt = load.secondsAfterTransfer >= load.seconds ? phaseStart : attempt.transferAt;
        crew.release(setup, time);
        return Attempt.DONE;
    }

    /** A use that the floor has reported begins now, and is a fact even where it clashes. */
    private boolean clashes() {
        book(attempt, 1);
        clashEnd = 0;
        for (int use = 0; use < attempt.useCount; use++) {
            int resource = attempt.resource[use];
            int end = profiles[resource].lastAbove(attempt.from[use], attempt.until[use], resources.capacity[resource]);
            clashEnd = end > attempt.from[use] && !crew.isReported(resource, attempt.from[use])
                    ? Math.max(clashEnd, end)
                    : clashEnd;
        }
        book(attempt, -1);
        return clashEnd > 0;
    }

    /** The next time at which the machine closes, or a candidate comes, goes, or has more or less to do. */
    private int nextChange(int time) {
        int next = load.calendar.closesAfter(time);
        for (Demand demand : load.demands) {
            for (int resource : demand.candidates) {
                WorkingCalendar calendar = resources.calendar[resource];
                int opens = calendar.nextOpen(time);
                next = Math.min(
                        next,
                        opens > time
                                ? opens
                                : Math.min(calendar.closesAfter(time), profiles[resource].nextChange(time)));
            }
        }
        return next;
    }

    /** Whether nothing ever closes and each need has a resource of its own, as with the pools of a project. */
    private boolean isSimple() {
        Demand[] demands = load.demands;
        for (int i = 0; i < demands.length; i++) {
            if (demands[i].candidates.length != 1 || !resources.calendar[demands[i].candidates[0]].isAlwaysOpen()) {
                return false;
            }
            for (int j = 0; j < i; j++) {
                if (demands[j].candidates[0] == demands[i].candidates[0]) {
                    return false;
                }
            }
        }
        return load.calendar.isAlwaysOpen();
    }

    private boolean firstFit(int from) {
        Demand[] demands = load.demands;
        int start = from;
        for (int i = 0, agreed = 0;
                agreed < demands.length && start <= latestEnd - load.seconds;
                i = i + 1 == demands.length ? 0 : i + 1) {
            int resource = demands[i].candidates[0];
            int fit = demands[i].duringRun
                    ? profiles[resource].firstFit(start, load.seconds, resources.capacity[resource] - demands[i].amount)
                    : start;
            agreed = fit == start ? agreed + 1 : 1;
            start = fit;
        }
        if (start > latestEnd - load.seconds) {
            return false;
        }
        attempt.start = start;
        attempt.end = start + load.seconds;
        attempt.transferAt = attempt.end - load.secondsAfterTransfer;
        attempt.useCount = 0;
        for (int i = 0; i < demands.length; i++) {
            if (demands[i].duringRun) {
                attempt.addUse(demands[i].candidates[0], i, demands[i].amount, start, attempt.end);
            }
        }
        return true;
    }
}
