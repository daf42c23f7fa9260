package dev.replan.engine.construct;

import dev.replan.engine.problem.Problem;
import dev.replan.engine.problem.ProblemCompiler;
import dev.replan.engine.problem.Resources;
import dev.replan.engine.problem.StartedLoad;
import dev.replan.engine.timing.list.RunningWork;
import dev.replan.model.shop.Limits;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.OperationKey;
import dev.replan.model.shop.Shop;
import dev.replan.model.time.WorkingTime;
import dev.replan.rules.time.CalendarClock;
import dev.replan.rules.work.Commitments;
import dev.replan.rules.work.MachineClock;
import dev.replan.rules.work.OpenOperation;
import dev.replan.rules.work.OpenWork;
import dev.replan.rules.work.Scope;
import dev.replan.rules.work.Staffing;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Compiles a shop for any horizon. It does not check that the horizon is long enough; {@link CompiledShop} does. */
public final class ShopCompiler {
    /** The shortest horizon that is tried. */
    private static final int FIRST_DAYS = 64;

    /** The first guess is this many times a machine's mean load, to allow for closed time and waiting. */
    private static final int PER_MACHINE_LOAD = 12;

    private static final long FIRST_HORIZON = Duration.ofDays(FIRST_DAYS).toSeconds();

    private final OpenWork work;
    private final Instant now;
    private final WorkingTime workingTime;
    private final MachineClock clock;
    private final Staffing staffing;
    private final Map<OperationKey, String> excluded = new HashMap<>();
    private Scope scope;

    public ShopCompiler(Shop shop, Instant now) {
        this.now = now;
        work = new OpenWork(shop);
        workingTime = new WorkingTime(shop, now);
        clock = new CalendarClock(workingTime);
        staffing = new Staffing(shop, clock, now);
        scope = new Scope(work, this::hasRoom, staffing, excluded);
    }

    /** A guess from the machines' mean load. */
    public int firstHorizon() {
        long last = Limits.HORIZON.toSeconds();
        if (work.shop().calendars().isEmpty()) {
            return (int) last;
        }
        long seconds = work.operations().stream()
                .filter(operation -> !operation.choices().isEmpty())
                .mapToLong(operation -> operation.choices().get(0).seconds())
                .sum();
        return (int) Math.min(
                last,
                Math.max(
                        FIRST_HORIZON,
                        PER_MACHINE_LOAD
                                * seconds
                                / Math.max(1, work.shop().machines().size())));
    }

    public Problem compile(int horizon) {
        Commitments commitments = new Commitments(scope, clock, now);
        long second = now.getEpochSecond();
        Resources resources = new Resources(scope, workingTime, second, horizon);
        List<StartedLoad> started = RunningWork.time(scope, commitments, resources, workingTime, second, horizon);
        return ProblemCompiler.compile(scope, commitments, resources, started, workingTime, second, horizon);
    }

    void leaveOut(List<OpenOperation> operations, String reason) {
        operations.forEach(operation -> excluded.put(operation.entryKey(), reason));
        scope = new Scope(work, this::hasRoom, staffing, excluded);
    }

    private boolean hasRoom(Machine machine, long seconds, boolean interruptible) {
        return workingTime
                .finish(machine, now.getEpochSecond(), seconds, interruptible)
                .isPresent();
    }
}
