package dev.replan.live;

import dev.replan.engine.Forecaster;
import dev.replan.engine.Search;
import dev.replan.engine.SearchOptions;
import dev.replan.events.message.Notice;
import dev.replan.events.message.Proposal;
import dev.replan.events.message.SolveRequest;
import dev.replan.events.message.SolveResult;
import dev.replan.events.testing.EventFixtures;
import dev.replan.live.learning.HistoryInMemory;
import dev.replan.model.json.Json;
import dev.replan.model.plan.Plan;
import dev.replan.model.testing.Fixtures;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Drives a {@link Rescheduler} step by step with a clock of its own, and keeps what it sends. */
final class Harness implements Output {
    final List<Plan> plans = new ArrayList<>();
    final List<Notice> notices = new ArrayList<>();
    final List<SolveRequest> requests = new ArrayList<>();
    final List<Boolean> viaKnowledge = new ArrayList<>();
    final List<String> tombstones = new ArrayList<>();
    final List<SolveResult> results = new ArrayList<>();
    final List<Double> idleGains = new ArrayList<>();
    /** Absent unless a test expects faults in planning. */
    List<PlanningFault> faults;

    CheckedPlanner.Checker checker = CheckedPlanner.Checker.USUAL;
    Snapshot snapshot = Snapshot.NONE;
    Instant wallClock = Fixtures.MONDAY;

    private final Archive archive = Archive.inMemory();

    void send(String time, String type, String data) {
        step(rescheduler -> {
            rescheduler.apply(EventFixtures.event(time, type, data));
            rescheduler.answer();
        });
    }

    /** Sends an event and lets its search end. */
    Plan settle(String time, String type, String data) {
        send(time, type, data);
        if (snapshot.publication().awaited() != null) {
            solve(lastRequest(), true);
        }
        return snapshot.plan();
    }

    void solve(SolveRequest request, boolean last) {
        Search.Progress best = new Search(
                        request.shop(), SearchOptions.repeatable(5000).withSeeds(request.seeds()))
                .run(progress -> {})
                .last();
        step(rescheduler -> rescheduler.consider(Proposal.of(
                        request, last, best.best().sequencing(), best.report(), best.lowerBound())
                .withOdds(Forecaster.odds(
                        request.shop(), request.shop().now(), best.best().sequencing()))));
    }

    void wakeAfter(Duration time) {
        wallClock = wallClock.plus(time);
        step(Rescheduler::wake);
    }

    SolveRequest lastRequest() {
        return requests.get(requests.size() - 1);
    }

    /** The stages published since the last call. */
    List<Plan.Stage> takeStages() {
        List<Plan.Stage> stages = plans.stream().map(Plan::stage).toList();
        plans.clear();
        return stages;
    }

    void step(Consumer<Rescheduler> action) {
        Rescheduler rescheduler = new Rescheduler("test", snapshot, archive, this, wallClock, checker);
        action.accept(rescheduler);
        snapshot = Json.read(Json.write(rescheduler.snapshot()), Snapshot.class);
    }

    @Override
    public void publish(Plan plan) {
        plans.add(plan);
    }

    @Override
    public void tombstone(String shop, long lastVersion) {
        tombstones.add(shop);
    }

    @Override
    public void announce(String shop, Notice notice) {
        notices.add(notice);
    }

    @Override
    public void request(SolveRequest request, boolean seeded) {
        requests.add(request);
        viaKnowledge.add(seeded);
    }

    @Override
    public void learn(SolveResult result) {
        results.add(result);
    }

    @Override
    public void improvedWhenIdle(double gain) {
        idleGains.add(gain);
    }

    @Override
    public void planningFailed(PlanningFault fault) {
        if (faults == null) {
            throw fault;
        }
        faults.add(fault);
    }

    HistoryInMemory history() {
        return (HistoryInMemory) archive.history();
    }
}
