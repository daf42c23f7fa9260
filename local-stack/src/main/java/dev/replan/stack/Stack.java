package dev.replan.stack;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Starts Kafka, PostgreSQL and the four services, keeps them running, and stops them. */
public final class Stack implements AutoCloseable {
    private static final Duration START_PATIENCE = Duration.ofMinutes(4);
    private static final Duration OWN_KAFKA_PATIENCE = Duration.ofSeconds(10);
    private static final long LONGEST_RESTART_PAUSE_SECONDS = 30;

    private final StackSettings settings;
    private final Consumer<String> progress;
    private final DataFolder folder;
    private final Postgres postgres;
    private final List<Part> servers = new CopyOnWriteArrayList<>();
    private final List<Part> services = new CopyOnWriteArrayList<>();
    private final CountDownLatch closing = new CountDownLatch(1);
    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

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
        Map<Service, JavaProcess> starting = new EnumMap<>(Service.class);
        Arrays.stream(Service.values())
                .forEach(service -> starting.put(service, Launches.service(service, settings, database(), folder)));
        JavaProcess broker = settings.ownKafka() == null ? Launches.broker(settings, folder) : null;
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
        starting.values().forEach(process -> launch(process, services));
        if (!Waiting.until(START_PATIENCE, () -> allReady(starting))) {
            throw new StackException("Not ready in time: "
                    + starting.keySet().stream().map(Service::module).toList() + ". See the logs in "
                    + settings.data().resolve("logs") + ".");
        }
    }

    /** Restarts whatever dies, ever more slowly if it keeps dying, until {@link #close}. */
    public void supervise() throws InterruptedException {
        long pauseSeconds = 1;
        while (!closing.await(pauseSeconds, TimeUnit.SECONDS)) {
            List<Part> dead = Stream.concat(servers.stream(), services.stream())
                    .filter(part -> !part.isRunning())
                    .toList();
            dead.forEach(this::restart);
            pauseSeconds = dead.isEmpty() ? 1 : Math.min(2 * pauseSeconds, LONGEST_RESTART_PAUSE_SECONDS);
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

    private synchronized void launch(Part part, List<Part> group) {
        if (isClosing()) {
            throw new StackException("Stopped while starting.");
        }
        group.add(part);
        part.start();
    }

    private synchronized void restart(Part part) {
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
            DriverManager.getConnection(database.url(), database.user(), database.password())
                    .close();
        } catch (SQLException e) {
            throw new StackException(
                    "Cannot reach the database " + database + ": "
                            + String.valueOf(e.getMessage()).replace(database.url(), database.toString()),
                    e);
        }
    }

    private void createTopics(@Nullable JavaProcess broker) {
        AtomicReference<Optional<String>> problem = new AtomicReference<>(Optional.empty());
        boolean created = Waiting.until(broker == null ? OWN_KAFKA_PATIENCE : START_PATIENCE, () -> {
            if (broker != null) {
                broker.requireRunning();
            }
            problem.set(TopicCreator.createMissing(settings.kafka()));
            return requireNonNull(problem.get()).isEmpty();
        });
        if (!created) {
            throw new StackException("Cannot create the topics on Kafka at " + settings.kafka() + ": "
                    + requireNonNull(problem.get()).orElse(""));
        }
        progress.accept("The topics are there");
    }

    private boolean allReady(Map<Service, JavaProcess> starting) {
        starting.values().forEach(JavaProcess::requireRunning);
        for (Service service : List.copyOf(starting.keySet())) {
            if (isReady(service)) {
                starting.remove(service);
                progress.accept(service.module() + " is up");
            }
        }
        return starting.isEmpty();
    }

    private boolean isReady(Service service) {
        HttpRequest request = HttpRequest.newBuilder(URI.create(settings.address(service) + "/q/health/ready"))
                .timeout(Duration.ofSeconds(10))
                .build();
        return http.sendAsync(request, HttpResponse.BodyHandlers.discarding())
                .handle((response, failure) -> failure == null && response.statusCode() == 200)
                .join();
    }

    private static void stopAll(List<Part> parts) {
        parts.stream()
                .map(part -> CompletableFuture.runAsync(part::stop, stop -> new Thread(stop).start()))
                .toList()
                .forEach(CompletableFuture::join);
        parts.clear();
    }
}
