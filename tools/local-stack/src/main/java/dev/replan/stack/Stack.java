package dev.replan.stack;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.replan.access.DatabaseSettings;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Starts Kafka, PostgreSQL and the four services, keeps them running, and stops them. */
public final class Stack implements AutoCloseable {
    private static final Duration START_TIMEOUT = Duration.ofMinutes(4);
    private static final Duration OWN_KAFKA_TIMEOUT = Duration.ofSeconds(10);
    private static final long MAX_RESTART_PAUSE_SECONDS = 30;

    private final StackSettings settings;
    private final Consumer<String> progress;
    private final DataFolder folder;
    private final Postgres postgres;
    private final List<ManagedProcess> servers = new CopyOnWriteArrayList<>();
    private final List<ManagedProcess> services = new CopyOnWriteArrayList<>();
    private final Map<Service, Replica> firstReplicas = new EnumMap<>(Service.class);
    private final CountDownLatch closing = new CountDownLatch(1);

    /** Takes the data folder, or throws {@link StackException}. */
    public Stack(StackSettings settings, Consumer<String> progress) {
        this.settings = settings;
        this.progress = progress;
        this.folder = new DataFolder(settings.data());
        this.postgres = new Postgres(settings);
    }

    public StackSettings.Database database() {
        return requireNonNullElse(settings.ownDatabase(), postgres.database());
    }

    /** Returns when everything is ready, or throws {@link StackException}. */
    public void start() {
        removeLeftovers();
        Ports.requireFree(settings);
        for (Service service : Service.values()) {
            firstReplicas.put(
                    service, JvmCommands.service(service, settings.port(service), settings, database(), folder));
        }
        JavaProcess broker = settings.ownKafka() == null ? JvmCommands.broker(settings, folder) : null;
        if (broker != null) {
            progress.accept("Starting Kafka");
            launch(broker, servers);
        }
        if (settings.ownDatabase() == null) {
            progress.accept("Starting PostgreSQL");
            launch(postgres, servers);
        } else {
            requireOwnDatabase(settings.ownDatabase());
        }
        createTopics(broker);
        progress.accept("Starting the services");
        firstReplicas.values().forEach(replica -> launch(replica.part(), services));
        awaitReady(firstReplicas.values());
    }

    /** The broker and the database, where they are this stack's. */
    public List<ManagedProcess> servers() {
        return List.copyOf(servers);
    }

    public Replica first(Service service) {
        return requireNonNull(firstReplicas.get(service));
    }

    /** Starts another copy of a service on a free port. */
    public Replica addReplica(Service service) {
        Replica replica = JvmCommands.service(service, Ports.anyFree(), settings, database(), folder);
        launch(replica.part(), services);
        return replica;
    }

    public void awaitReady(Collection<Replica> replicas) {
        List<Replica> starting = new ArrayList<>(replicas);
        boolean ready = Polling.until(START_TIMEOUT, () -> {
            for (Replica replica : starting.stream().filter(Replica::isReady).toList()) {
                starting.remove(replica);
                progress.accept(replica.part().name() + " is up");
            }
            return starting.isEmpty();
        });
        if (!ready) {
            throw new StackException("Not ready in time: "
                    + starting.stream().map(replica -> replica.part().name()).toList() + ". See the logs in "
                    + settings.data().resolve("logs") + ".");
        }
    }

    /** Restarts whatever dies, ever more slowly if it keeps dying, until {@link #close}. */
    public void supervise() throws InterruptedException {
        long pauseSeconds = 1;
        while (!closing.await(pauseSeconds, TimeUnit.SECONDS)) {
            List<ManagedProcess> dead = Stream.concat(servers.stream(), services.stream())
                    .filter(part -> !part.isRunning())
                    .toList();
            dead.forEach(this::restart);
            pauseSeconds = dead.isEmpty() ? 1 : Math.min(2 * pauseSeconds, MAX_RESTART_PAUSE_SECONDS);
            folder.trimLogs(progress);
        }
    }

    public boolean isClosing() {
        return closing.getCount() == 0;
    }

    /** Stops the services first, so that they can finish with Kafka and the database. */
    @Override
    public void close() {
        closing.countDown();
        synchronized (this) {
            stopAll(services);
            stopAll(servers);
            folder.close();
        }
    }

    private void removeLeftovers() {
        List<ProcessHandle> leftovers = folder.leftovers();
        if (!leftovers.isEmpty() || postgres.isRunning()) {
            progress.accept("Stopping what an earlier run left behind");
            Processes.kill(leftovers);
            postgres.stop();
        }
    }

    private synchronized void launch(ManagedProcess part, List<ManagedProcess> group) {
        if (isClosing()) {
            throw new StackException("Stopped while starting.");
        }
        group.add(part);
        part.start();
    }

    private synchronized void restart(ManagedProcess part) {
        if (!isClosing()) {
            progress.accept(part.name() + " stopped; restarting it. The logs are in "
                    + settings.data().resolve("logs"));
            try {
                part.start();
            } catch (StackException e) {
                progress.accept(String.valueOf(e.getMessage()));
            }
        }
    }

    private static void requireOwnDatabase(StackSettings.Database database) {
        try {
            Properties settings = new Properties();
            settings.putAll(DatabaseSettings.forDriver(database.url()));
            settings.setProperty("user", database.user());
            settings.setProperty("password", DatabaseSettings.secret(database.password()));
            DriverManager.getConnection(database.url(), settings).close();
        } catch (SQLException e) {
            throw new StackException(
                    "Cannot reach the database " + database + ": "
                            + String.valueOf(e.getMessage()).replace(database.url(), database.toString()),
                    e);
        }
    }

    private void createTopics(@Nullable JavaProcess broker) {
        TopicCreator.await(
                        settings.kafka(),
                        TopicCreator.Layout.USUAL,
                        broker == null ? OWN_KAFKA_TIMEOUT : START_TIMEOUT,
                        () -> Optional.ofNullable(broker).ifPresent(JavaProcess::requireRunning))
                .forEach(progress);
        progress.accept("The topics are there");
    }

    private static void stopAll(List<ManagedProcess> parts) {
        parts.stream()
                .map(part -> CompletableFuture.runAsync(part::stop, stop -> new Thread(stop).start()))
                .toList()
                .forEach(CompletableFuture::join);
        parts.clear();
    }
}
