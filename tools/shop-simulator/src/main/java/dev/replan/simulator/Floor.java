package dev.replan.simulator;

import static java.util.Objects.requireNonNull;

import dev.replan.events.envelope.Event;
import dev.replan.events.envelope.EventType;
import dev.replan.model.json.Json;
import dev.replan.model.shop.InvalidInputException;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.OperationKey;
import dev.replan.model.shop.Policy;
import dev.replan.model.shop.Shop;
import dev.replan.model.time.WorkingTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Plays a {@link Scenario}. Call {@link #advance}, let the planner answer, call {@link #dispatch}, and repeat at
 * {@link #nextTime}. Orders, breakdowns and durations depend on the seed alone, so that planners can be compared.
 */
public final class Floor {
    /** Later than anything happens. */
    public static final long NEVER = Long.MAX_VALUE / 2;

    private final Scenario scenario;
    private final FloorLog floorLog;
    private final SplittableRandom demand;
    private final List<Station> stations = new ArrayList<>();
    private final List<Breakdowns> breakdowns = new ArrayList<>();
    private final @Nullable BookingTerminals terminals;
    private long now;
    private long nextOrderAt;
    private int placed;

    /** Events carry {@code source}, and the first configures the shop on the events clock. */
    public Floor(Scenario scenario, long seed, String source) {
        this(scenario, seed, source, false);
    }

    /**
     * A {@code messy} floor works in sittings, pauses, reworks and overlaps, and books all that late, in part, and by
     * clocks that are off.
     */
    public Floor(Scenario scenario, long seed, String source, boolean messy) {
        Function<OperationKey, WorkPattern> patterns = key -> messy ? WorkPattern.of(key, seed) : WorkPattern.TIDY;
        Shop shop = scenario.shop();
        Instant start = requireNonNull(shop.now(), "a scenario's shop needs a now");
        SplittableRandom random = new SplittableRandom(seed);
        this.scenario = scenario;
        this.now = start.getEpochSecond();
        this.demand = random.split();
        this.floorLog = new FloorLog(shop.id(), source, start);
        boolean staffed = StaffedStations.areNeededFor(shop);
        if (staffed) {
            stations.addAll(List.of(
                    new Stores(floorLog, seed), new StaffedStations(floorLog, key -> pace(scenario, seed, key))));
        }
        for (Machine machine : shop.machines()) {
            if (!staffed) {
                stations.add(
                        new WorkStation(machine.id(), floorLog, key -> pace(scenario, seed, key), patterns, messy));
            }
            breakdowns.add(new Breakdowns(scenario, machine.id(), true, now, random.split()));
        }
        shop.resources()
                .forEach(resource ->
                        breakdowns.add(new Breakdowns(scenario, resource.id(), false, now, random.split())));
        this.terminals = messy ? new BookingTerminals(source, random.split(), patterns) : null;
        floorLog.report(
                EventType.SHOP_CONFIGURED,
                Json.tree(shop.withPolicy(shop.policy().withClock(Policy.TimeSource.EVENTS))));
        nextOrderAt = nextArrival();
    }

    public Shop shop() {
        return floorLog.shop();
    }

    public long now() {
        return now;
    }

    /** Whether every order has arrived and left, and all is booked. */
    public boolean isDone() {
        return nextOrderAt == NEVER
                && floorLog.work().operations().isEmpty()
                && stations.stream().allMatch(Station::isIdle)
                && nextBooking() == NEVER;
    }

    /**
     * Applies an event from someone else, such as a planner's rush order. An event that Replan also refuses is ignored.
     */
    public boolean apply(Event event) {
        try {
            floorLog.apply(event);
            return true;
        } catch (InvalidInputException refused) {
            return false;
        }
    }

    /** Moves the clock to {@code time}, at most {@link #nextTime}, and returns what has happened by itself. */
    public List<Event> advance(long time) {
        now = time;
        floorLog.setClock(Instant.ofEpochSecond(time));
        WorkingTime workingTime = workingTime();
        stations.forEach(station -> station.finishWork(time, workingTime));
        breakdowns.forEach(machine -> machine.advanceTo(time, floorLog));
        while (nextOrderAt <= time) {
            Shop holder = Shop.of(
                    shop().id(),
                    List.of(),
                    List.of(scenario.demand().order(placed++, Instant.ofEpochSecond(time), demand)));
            floorLog.report(
                    EventType.ORDER_PLACED, Json.tree(holder).path("orders").path(0));
            nextOrderAt = nextArrival();
        }
        return reports();
    }

    /** Starts on each free machine what the dispatch policy assigns to it, and returns the reports. */
    public List<Event> dispatch(DispatchPolicy policy) {
        WorkingTime workingTime = workingTime();
        stations.forEach(station -> station.beginWork(now, workingTime, policy));
        return reports();
    }

    /** When something next happens, unless a new plan comes first. */
    public long nextTime() {
        LongStream times = LongStream.concat(
                stations.stream().mapToLong(Station::wakeAt),
                breakdowns.stream().mapToLong(Breakdowns::changeAt));
        return Math.max(now, times.reduce(Math.min(nextOrderAt, nextBooking()), Math::min));
    }

    private List<Event> reports() {
        return terminals == null ? floorLog.takeUnsent() : terminals.pass(floorLog.takeUnsent(), shop(), now);
    }

    private long nextBooking() {
        return terminals == null ? NEVER : terminals.nextTime();
    }

    private WorkingTime workingTime() {
        return new WorkingTime(shop(), Instant.ofEpochSecond(now));
    }

    private long nextArrival() {
        return scenario.demand()
                .meanGap(placed, shop().orders().size())
                .map(gap -> now + Math.round(demand.nextExponential() * (double) gap.toSeconds()))
                .orElse(NEVER);
    }

    private static double pace(Scenario scenario, long seed, OperationKey key) {
        double noise = scenario.noise();
        return Math.exp(noise * new SplittableRandom(seed ^ key.hashCode()).nextGaussian() - noise * noise / 2);
    }
}
