package dev.replan.bench.live;

import static dev.replan.bench.MarkdownTable.whole;
import static java.util.Objects.requireNonNull;

import dev.replan.access.KafkaSettings;
import dev.replan.events.message.Topics;
import dev.replan.stack.ManagedProcess;
import dev.replan.stack.Replica;
import dev.replan.stack.Service;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/** The faults of one round. Each waits until planning has resumed, and notes how long that took. */
final class Faults {
    /** Seconds from the restart until every shop has a plan, and a final plan, for an event sent after it. */
    record Recovery(String fault, double planSeconds, double finalSeconds) {}

    private static final int STALLS = 12;
    private static final Duration FULL_DISK = Duration.ofSeconds(12);

    private final Testbed bed;
    private final AuditedShops shops;
    private final SplittableRandom random;
    final List<Recovery> recoveries = new ArrayList<>();
    final List<String> notes = new ArrayList<>();

    Faults(Testbed bed, AuditedShops shops, long seed) {
        this.bed = bed;
        this.shops = shops;
        this.random = new SplittableRandom(seed);
    }

    /** The faults by their names on the command line. */
    Map<String, Runnable> round() {
        Runnable untilSearched = () -> bed.await("searches without knowledge-service", shops.answered(true));
        Runnable untilRepaired = () -> bed.await("repairs without the solver", shops.answered(false));
        Map<String, Runnable> faults = new LinkedHashMap<>();
        faults.put("instance", () -> crash(service(Service.INSTANCE), this::pauseBriefly));
        faults.put("knowledge", () -> crash(service(Service.KNOWLEDGE), untilSearched));
        faults.put("solver", () -> crash(service(Service.SOLVER), untilRepaired));
        faults.put("gantt", () -> crash(service(Service.GANTT), this::pauseBriefly));
        faults.put("servers", () -> bed.stack.servers().forEach(server -> crash(server, this::pauseBriefly)));
        faults.put("replicas", this::loseReplicas);
        faults.put("replay", this::replay);
        faults.put("all", () -> crash("All at once", parts(), this::pauseBriefly));
        faults.put("frozen", () -> parts().forEach(this::freeze));
        faults.put("zombie", this::freezeReplica);
        faults.put("slow", this::slowDatabase);
        faults.put("disk", () -> bed.disks.forEach(this::fill));
        return faults;
    }

    void keepServersDown(Duration time) {
        bed.stack
                .servers()
                .forEach(server -> crash(
                        server.name() + ", for " + time.toSeconds() + " s",
                        List.of(server),
                        () -> FixedRate.sleep(time)));
    }

    private void crash(ManagedProcess part, Runnable meanwhile) {
        crash(part.name(), List.of(part), meanwhile);
    }

    private void crash(String name, List<ManagedProcess> parts, Runnable meanwhile) {
        FixedRate.sleep(Duration.ofMillis(random.nextInt(500)));
        parts.forEach(ManagedProcess::kill);
        meanwhile.run();
        recover(name, () -> parts.forEach(ManagedProcess::start));
        bed.stack.awaitReady(replicas());
    }

    private void recover(String name, Runnable restart) {
        BooleanSupplier planned = shops.answered(false);
        BooleanSupplier optimised = shops.answered(true);
        long began = System.nanoTime();
        restart.run();
        bed.await("plans after the fault: " + name, planned);
        double planSeconds = (double) (System.nanoTime() - began) / 1e9;
        recoveries.add(new Recovery(
                name, planSeconds, planSeconds + bed.await("final plans after the fault: " + name, optimised)));
    }

    /** For up to 14 s, so that Kafka sometimes gives a frozen consumer up. */
    private void freeze(ManagedProcess part) {
        part.freeze();
        FixedRate.sleep(Duration.ofMillis(random.nextInt(1000, 14_000)));
        recover(part.name() + ", frozen", part::thaw);
    }

    /** The other replica takes its shops over, and then it wakes up with the records and locks that it had. */
    private void freezeReplica() {
        Replica second = bed.stack.addReplica(Service.INSTANCE);
        bed.stack.awaitReady(List.of(second));
        bed.await("two instance-services to share the shops", () -> bed.metric(second, "replan_events_total") > 0);
        pauseBriefly();
        recover("One of two instance-services, frozen", second.part()::freeze);
        second.part().thaw();
        bed.await("plans after a frozen replica has woken", shops.answered(true));
        second.part().kill();
        bed.await("plans after that replica has gone", shops.answered(true));
    }

    /** It runs for 50 ms at a time, between stalls that are sometimes longer than a transaction waits for a lock. */
    private void slowDatabase() {
        ManagedProcess database = bed.stack.servers().get(bed.stack.servers().size() - 1);
        for (int stall = 0; stall < STALLS; stall++) {
            database.freeze();
            FixedRate.sleep(Duration.ofMillis(stall % 4 == 3 ? random.nextInt(2000, 5000) : random.nextInt(100, 1000)));
            database.thaw();
            FixedRate.sleep(Duration.ofMillis(50));
        }
        recover(database.name() + ", slow", () -> {});
    }

    /** A server that has given up is started again once there is space, as a supervisor would do. */
    private void fill(SmallDisk disk) {
        disk.keepFull(FULL_DISK);
        recover(
                "Full disk of " + disk.server(),
                () -> bed.stack.servers().stream()
                        .filter(server -> !server.isRunning())
                        .forEach(server -> {
                            notes.add(server.name() + " had stopped on its full disk");
                            server.start();
                        }));
        bed.stack.awaitReady(replicas());
    }

    private void loseReplicas() {
        Map<Service, Replica> seconds = new EnumMap<>(Service.class);
        Arrays.stream(Service.values()).forEach(service -> seconds.put(service, bed.stack.addReplica(service)));
        bed.stack.awaitReady(seconds.values());
        List<Replica> solvers = List.of(bed.stack.first(Service.SOLVER), requireNonNull(seconds.get(Service.SOLVER)));
        double[] before = solvers.stream().mapToDouble(this::searches).toArray();
        bed.await(
                "two solvers to share the shops",
                () -> searches(solvers.get(0)) > before[0] + 2 && searches(solvers.get(1)) > before[1] + 2);
        notes.add("Two solvers finished " + whole(searches(solvers.get(0)) - before[0]) + " and "
                + whole(searches(solvers.get(1)) - before[1]) + " searches side by side");
        seconds.forEach((service, second) -> recover("One of two " + service.module() + "s", second.part()::kill));
    }

    private double searches(Replica solver) {
        return bed.metric(solver, "replan_searches_finished_total");
    }

    /** Kafka resets a group's offsets only once its members have timed out. */
    private void replay() {
        try (Admin admin = Admin.create(KafkaSettings.forClient(bed.settings.kafka()))) {
            Map<TopicPartition, OffsetAndMetadata> start = bed.partitions(Topics.EVENTS).stream()
                    .collect(Collectors.toMap(partition -> partition, partition -> new OffsetAndMetadata(0)));
            crash(
                    "Replay from the start",
                    List.of(service(Service.INSTANCE)),
                    () -> bed.await(
                            "the offsets to be reset",
                            () -> admin.alterConsumerGroupOffsets("replan-instance-events", start)
                                    .all()
                                    .toCompletionStage()
                                    .handle((done, failure) -> failure == null)
                                    .toCompletableFuture()
                                    .join()));
        }
    }

    private void pauseBriefly() {
        FixedRate.sleep(Duration.ofMillis(random.nextInt(200, 2000)));
    }

    private ManagedProcess service(Service service) {
        return bed.stack.first(service).part();
    }

    private List<ManagedProcess> parts() {
        return Stream.concat(bed.stack.servers().stream(), replicas().stream().map(Replica::part))
                .toList();
    }

    private List<Replica> replicas() {
        return Arrays.stream(Service.values()).map(bed.stack::first).toList();
    }
}
