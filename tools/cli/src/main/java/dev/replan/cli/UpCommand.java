package dev.replan.cli;

import dev.replan.access.UserFile;
import dev.replan.model.shop.Limits;
import dev.replan.simulator.DemoShop;
import dev.replan.simulator.Scenario;
import dev.replan.stack.Home;
import dev.replan.stack.Service;
import dev.replan.stack.Stack;
import dev.replan.stack.StackException;
import dev.replan.stack.StackSettings;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Visibility;
import picocli.CommandLine.Option;

@Command(
        name = "up",
        description = "Starts Kafka, PostgreSQL and the four services on this machine, until Ctrl-C.",
        sortOptions = false,
        showDefaultValues = true)
final class UpCommand extends Subcommand implements Callable<Integer> {
    private static final String DEMO_SHOP = "demo";
    private static final double DEMO_SPEED = 60;
    private static final int MAX_DEMO_SHOPS = 9;

    @Option(names = "--data", paramLabel = "DIR", description = "Where topics, database and logs are kept.")
    Path data = Home.current().usualData();

    @Option(names = "--no-demo", description = "Does not play the demo shop.")
    boolean noDemo;

    @Option(
            names = "--kafka",
            paramLabel = "HOST:PORT",
            defaultValue = "${env:REPLAN_KAFKA}",
            description = "Uses your own Kafka.",
            showDefaultValue = Visibility.NEVER)
    @Nullable
    String kafka;

    @Option(
            names = "--database",
            paramLabel = "JDBC_URL",
            defaultValue = "${env:REPLAN_DATABASE_URL}",
            showDefaultValue = Visibility.NEVER,
            description =
                    "Uses your own PostgreSQL, with REPLAN_DATABASE_USER and REPLAN_DATABASE_PASSWORD from the environment.")
    @Nullable
    String database;

    @Option(names = "--kafka-port", paramLabel = "PORT", description = "For the broker.")
    int kafkaPort = 9092;

    @Option(names = "--database-port", paramLabel = "PORT", description = "For PostgreSQL; 0 takes any free one.")
    int databasePort;

    @Option(names = "--gantt-port", paramLabel = "PORT", description = "For the page.")
    int ganttPort = 8080;

    @Option(names = "--instance-port", paramLabel = "PORT", description = "For the HTTP routes.")
    int instancePort = 8081;

    @Option(names = "--knowledge-port", paramLabel = "PORT", description = "For knowledge-service.")
    int knowledgePort = 8082;

    @Option(names = "--solver-port", paramLabel = "PORT", description = "For solver-service.")
    int solverPort = 8083;

    private final long began = System.nanoTime();

    @Override
    public Integer call() throws InterruptedException {
        StackSettings settings = settings();
        try (Stack stack = new Stack(settings, this::say)) {
            Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(stack)));
            try {
                stack.start();
            } catch (StackException e) {
                if (stack.isClosing()) {
                    return 0;
                }
                throw e;
            }
            if (!noDemo) {
                playDemo(settings, stack);
            }
            announce(settings, stack);
            stack.supervise();
            return 0;
        } catch (StackException e) {
            err().println(e.getMessage());
            return 1;
        }
    }

    private StackSettings settings() {
        Conventions.require(
                database == null || database.startsWith("jdbc:postgresql:"),
                "--database must be a URL such as jdbc:postgresql://host:5432/replan");
        Map<String, String> environment = System.getenv();
        if (!environment.getOrDefault("REPLAN_USERS", "").isEmpty()) {
            UserFile.read(Path.of(environment.get("REPLAN_USERS")));
        }
        StackSettings.Database own = database == null
                ? null
                : new StackSettings.Database(
                        database,
                        environment.getOrDefault("REPLAN_DATABASE_USER", "replan"),
                        environment.getOrDefault("REPLAN_DATABASE_PASSWORD", ""));
        Map<Service, Integer> ports = Map.of(
                Service.GANTT,
                ganttPort,
                Service.INSTANCE,
                instancePort,
                Service.KNOWLEDGE,
                knowledgePort,
                Service.SOLVER,
                solverPort);
        return new StackSettings(
                Home.current(),
                data.toAbsolutePath().normalize(),
                kafka,
                kafkaPort,
                own,
                databasePort,
                ports,
                Map.of());
    }

    private void playDemo(StackSettings settings, Stack stack) {
        Thread demo = new Thread(
                () -> {
                    try {
                        int number = 1;
                        while (!playDemo(settings, number == 1 ? DEMO_SHOP : DEMO_SHOP + "-" + number)
                                && number < MAX_DEMO_SHOPS) {
                            number++;
                        }
                    } catch (RuntimeException e) {
                        if (!stack.isClosing()) {
                            say("The demo stopped: " + e.getMessage());
                        }
                    }
                },
                "demo");
        demo.setDaemon(true);
        demo.start();
    }

    /** Returns false if that shop is someone else's. */
    private boolean playDemo(StackSettings settings, String shop) {
        try (KafkaFloor floor = new KafkaFloor(
                settings.kafka(),
                Scenario.usual(DemoShop.staffed(shop, Instant.now(), 1)),
                1,
                false,
                DEMO_SPEED,
                line -> {})) {
            floor.play(Limits.HORIZON);
            return true;
        } catch (KafkaFloor.ShopInUse e) {
            say(e.getMessage() + " The demo takes another name.");
            return false;
        }
    }

    private void announce(StackSettings settings, Stack stack) {
        out().println("Replan is ready at " + settings.address(Service.GANTT) + " (Ctrl-C stops it)");
        out().println("  Kafka              " + settings.kafka());
        out().println("  PostgreSQL         " + stack.database());
        for (Service service : Service.values()) {
            out().printf("  %-18s %s%n", service.module(), settings.address(service));
        }
        out().println("  Data and logs      " + settings.data());
    }

    private void stop(Stack stack) {
        boolean running = !stack.isClosing();
        if (running) {
            say("Stopping");
        }
        stack.close();
        if (running) {
            say("Stopped");
            // Being told to stop is how this command is meant to end, so it is no failure.
            Runtime.getRuntime().halt(0);
        }
    }

    private void say(String progress) {
        out().printf(Locale.ROOT, "[%5.1f s] %s%n", (double) (System.nanoTime() - began) / 1e9, progress);
    }
}
