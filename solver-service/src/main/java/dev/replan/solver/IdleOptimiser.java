package dev.replan.solver;

import dev.replan.engine.Search;
import dev.replan.engine.SearchOptions;
import dev.replan.engine.TacticsTuner;
import dev.replan.events.message.Practice;
import dev.replan.events.message.Proposal;
import dev.replan.model.plan.Experience;
import dev.replan.model.plan.Sequencing;
import dev.replan.model.shop.Algorithm;
import dev.replan.model.shop.Shop;
import dev.replan.model.shop.Tactics;
import dev.replan.model.shop.Tuning;
import dev.replan.service.Logs;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** While the solver is idle, goes on with live shops, and then with stored cases, one at a time. Live work cancels it at once. */
final class IdleOptimiser implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(IdleOptimiser.class);

    /** Live work comes in bursts, so the solver must have been idle for this long. */
    private static final long QUIET_NANOS = Duration.ofSeconds(1).toNanos();

    private static final long TICK_MILLIS = 200;

    private final int threads;
    private final BooleanSupplier isBusy;
    private final SettledShops shops;
    private final Consumer<Proposal> proposals;
    private final Consumer<Practice.Result> sink;
    private final Clock clock;
    private final ScheduledExecutorService worker = Executors.newSingleThreadScheduledExecutor();
    private final Future<?> ticking;
    private @Nullable Practice waiting;

    /** Cancels the work in hand. */
    private @Nullable Runnable running;

    private boolean isOnLiveShop;
    private long lastBusy = System.nanoTime();

    /** One core is left alone, so that events are not slowed. */
    IdleOptimiser(
            int coreCount,
            BooleanSupplier isBusy,
            SettledShops shops,
            Consumer<Proposal> proposals,
            Consumer<Practice.Result> sink,
            Clock clock) {
        this.shops = shops;
        this.proposals = proposals;
        this.threads = Math.max(1, coreCount - 1);
        this.isBusy = isBusy;
        this.sink = sink;
        this.clock = clock;
        this.ticking = worker.scheduleWithFixedDelay(this::workIfIdle, TICK_MILLIS, TICK_MILLIS, TimeUnit.MILLISECONDS);
    }

    synchronized void submit(Practice practice) {
        waiting = practice;
    }

    synchronized void cancel() {
        lastBusy = System.nanoTime();
        if (running != null) {
            running.run();
            running = null;
        }
    }

    synchronized boolean isPractising() {
        return running != null && !isOnLiveShop;
    }

    synchronized boolean isImprovingLiveShop() {
        return running != null && isOnLiveShop;
    }

    @Override
    public void close() {
        ticking.cancel(false);
        worker.shutdown();
        cancel();
    }

    private void workIfIdle() {
        if (isBusy.getAsBoolean()) {
            cancel();
        }
        if (isQuiet()) {
            shops.next(clock.instant()).ifPresentOrElse(this::goOnWith, this::practise);
        }
    }

    private synchronized boolean isQuiet() {
        return System.nanoTime() - lastBusy >= QUIET_NANOS;
    }

    private void goOnWith(SettledShop shop) {
        try {
            Search search = shop.nextRound(threads);
            begin(search::cancel, true);
            Search.Progress last = search.run(progress -> {}).last();
            if (finish()) {
                shop.ended(last).ifPresent(proposals);
            } else {
                shop.interrupted(last);
            }
        } catch (RuntimeException | OutOfMemoryError e) {
            finish();
            shops.drop(shop);
            LOG.errorf(e, "Going on with %s failed", Logs.quoted(shop.id()));
        }
    }

    private void practise() {
        Practice practice = takePractice();
        if (practice != null) {
            sink.accept(practice.tunesTactics() ? tune(practice) : improve(practice));
        }
    }

    private synchronized @Nullable Practice takePractice() {
        Practice practice = waiting;
        waiting = null;
        return practice == null || practice.sentAt().plus(Practice.VALID_FOR).isBefore(clock.instant())
                ? null
                : practice;
    }

    /** Live work may have come since this work was chosen. */
    private synchronized void begin(Runnable cancel, boolean onLiveShop) {
        running = cancel;
        isOnLiveShop = onLiveShop;
        if (!isQuiet()) {
            cancel();
        }
    }

    private Practice.Result improve(Practice practice) {
        Search search = search(practice);
        begin(search::cancel, false);
        Sequencing best = practice.plan();
        try {
            best = search.run(progress -> {}).last().best().sequencing();
        } catch (RuntimeException | OutOfMemoryError e) {
            LOG.errorf(e, "Practising case %s failed", practice.caseId());
        }
        return new Practice.Result(practice.caseId(), finish(), best, null);
    }

    /** After a failure the shop keeps its tactics, so that the case is not tried for ever. */
    private Practice.Result tune(Practice practice) {
        TacticsTuner tuner = new TacticsTuner(
                practice.shop(),
                SearchOptions.within(Duration.ofMillis(practice.searchMillis()))
                        .withRandomSeed(practice.sentAt().toEpochMilli()));
        begin(tuner::cancel, false);
        Tactics tactics = practice.shop().learned().tactics();
        try {
            tactics = tuner.run();
        } catch (RuntimeException | OutOfMemoryError e) {
            LOG.errorf(e, "Tuning on case %s failed", practice.caseId());
        }
        boolean complete = finish();
        return new Practice.Result(practice.caseId(), complete, practice.plan(), complete ? tactics : null);
    }

    /** Returns whether the search ran to its end. */
    private synchronized boolean finish() {
        boolean complete = running != null;
        running = null;
        return complete;
    }

    /** A case is stored for its plan, so the default algorithm improves it, whichever algorithm its shop uses. */
    private Search search(Practice practice) {
        Shop shop = practice.shop();
        return new Search(
                shop.withPolicy(shop.policy().withTuning(Tuning.of(Algorithm.MEMETIC))),
                SearchOptions.within(Duration.ofMillis(practice.searchMillis()))
                        .withThreads(threads)
                        .withRandomSeed(practice.sentAt().toEpochMilli())
                        .withExperience(new Experience(List.of(practice.plan()), List.of(), List.of())));
    }
}
