package dev.replan.rules.work;

import static java.util.Objects.requireNonNull;

import dev.replan.rules.work.OpenOperation.Choice;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What each machine must run first, after its running work: the operation being set up, then the paused ones, then the
 * frozen ones in the order of the reference plan. Commitments that would make the rest of the work impossible are given
 * up.
 */
public final class Commitments {

    /**
     * An operation that keeps its machine and its turn.
     *
     * @param inSetup whether the floor has begun its setup; otherwise it is paused or frozen
     * @param notBefore in epoch seconds: under weights that let work wait, a frozen operation never moves earlier
     */
    public record Commitment(int operation, Choice choice, boolean inSetup, long notBefore) {}

    private final Scope scope;
    private final OpenWork work;
    private final MachineClock clock;
    private final StartedWork started;
    private final Instant now;
    private final List<Commitment> setups = new ArrayList<>();
    private final ReportedCrews crews;

    /** The committed operations that are sure of their materials. */
    private Set<Integer> stocked = Set.of();

    private Map<Integer, Long> setupEnds = Map.of();

    /** In the order of their turns. */
    private final Map<Integer, Commitment> byOperation = new LinkedHashMap<>();

    /** Its keys, since most questions are about other operations. */
    private final BitSet committed = new BitSet();

    /** As the other constructor, for machines that never stop. */
    public Commitments(Scope scope, Instant now) {
        this(scope, new MachineClock.AlwaysOpen(), now);
    }

    public Commitments(Scope scope, MachineClock clock, Instant now) {
        this(scope, clock, now, null);
    }

    /**
     * Whether a setup that waits for unstarted work can be kept depends on what is frozen. Where that is no longer
     * known, {@code keptSetups} tells which operations a plan has left in their setups.
     */
    public Commitments(Scope scope, MachineClock clock, Instant now, @Nullable IntPredicate keptSetups) {
        this.scope = scope;
        this.work = scope.work();
        this.clock = clock;
        this.started = new StartedWork(scope, clock, now);
        this.now = now;
        findSetups();
        commit();
        if (keptSetups == null) {
            giveUpBlockingSetups();
        } else if (setups.removeIf(setup -> waitsForUnstartedWork(setup) && !keptSetups.test(setup.operation()))) {
            commit();
        }
        crews = new ReportedCrews(
                scope,
                Stream.concat(
                                started.runs().stream(),
                                setups.stream().map(setup -> new StartedRun(List.of(work.get(setup.operation())))))
                        .toList(),
                now);
    }

    public ReportedCrews crews() {
        return crews;
    }

    /** When a setup in progress is over, in epoch seconds. */
    public long setupEnd(Commitment inSetup) {
        return requireNonNull(setupEnds.get(inSetup.operation()));
    }

    /** In the order of their turns. */
    public List<Commitment> all() {
        return List.copyOf(byOperation.values());
    }

    public StartedWork started() {
        return started;
    }

    public @Nullable Commitment of(int operation) {
        return committed.get(operation) ? byOperation.get(operation) : null;
    }

    /** Each machine's commitments in their order, by machine id. Operations that do not hold their machine are in no queue. */
    public Map<String, List<Commitment>> queues() {
        return byOperation.values().stream()
                .filter(commitment -> commitment.choice().holdsMachine())
                .collect(Collectors.groupingBy(
                        commitment -> commitment.choice().machine().id(), LinkedHashMap::new, Collectors.toList()));
    }

    private void commit() {
        byOperation.clear();
        setups.forEach(setup -> byOperation.put(setup.operation(), setup));
        FrozenPeriod period = new FrozenPeriod(scope, clock, started, now);
        period.turnsAfter(setups).forEach(turn -> byOperation.put(turn.operation(), turn));
        committed.clear();
        byOperation.keySet().forEach(committed::set);
        stocked = period.stocked();
        setupEnds = period.setupEnds();
    }

    /** Of several setups reported on one machine, the latest holds. */
    private void findSetups() {
        Map<String, OpenOperation> latest = new LinkedHashMap<>();
        Comparator<OpenOperation> bySetupStart = Comparator.comparing(
                operation -> requireNonNull(operation.progress()).since());
        for (OpenOperation operation : work.reported()) {
            Choice taken = operation.taken();
            if (taken != null
                    && !operation.isRunning()
                    && scope.includes(operation.index())
                    && taken.holdsMachine()
                    && scope.fits(operation, taken)) {
                latest.merge(taken.machine().id(), operation, (a, b) -> bySetupStart.compare(a, b) > 0 ? a : b);
            }
        }
        latest.values()
                .forEach(operation -> setups.add(
                        new Commitment(operation.index(), requireNonNull(operation.taken()), true, Long.MIN_VALUE)));
    }

    /** Paused and frozen work waits only for earlier commitments, so only a setup can close a cycle. */
    private void giveUpBlockingSetups() {
        while (setups.stream().anyMatch(this::waitsForUnstartedWork)) {
            OptionalInt blocking = Deadlock.find(scope, queues(), stocked);
            if (blocking.isEmpty()) {
                return;
            }
            setups.removeIf(setup -> setup.operation() == blocking.getAsInt());
            commit();
        }
    }

    private boolean waitsForUnstartedWork(Commitment setup) {
        return !stocked.contains(setup.operation())
                || work.get(setup.operation()).predecessors().stream()
                        .anyMatch(predecessor -> !work.get(predecessor).isRunning());
    }
}
