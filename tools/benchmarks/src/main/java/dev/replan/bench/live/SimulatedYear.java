package dev.replan.bench.live;

import static dev.replan.bench.MarkdownTable.decimal;
import static dev.replan.bench.MarkdownTable.whole;

import dev.replan.bench.MarkdownTable;
import dev.replan.stack.Replica;
import dev.replan.stack.Service;
import dev.replan.stack.StackSettings;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** One shop's year, sent six hours at a time. Each batch waits for its plan, while the searches run on. */
record SimulatedYear(Testbed bed) {
    private static final int QUARTERS = 4;
    private static final Duration QUARTER = Duration.ofHours(365 * 6);
    private static final Duration BATCH = Duration.ofHours(6);

    void play(PrintWriter out) {
        EventStream shop = new EventStream("year", 200, Duration.ofMillis(200), 5);
        bed.open(List.of(shop));
        MarkdownTable table = new MarkdownTable(
                out,
                "Quarter of a year",
                "Events",
                "ms per event",
                "Heaps MB",
                "Event rows",
                "Closed orders",
                "Plans kept",
                "Cases");
        for (int quarter = 1; quarter <= QUARTERS; quarter++) {
            long countBefore = shop.count();
            long began = System.nanoTime();
            while (shop.elapsed().compareTo(QUARTER.multipliedBy(quarter)) < 0) {
                for (Duration until = shop.elapsed().plus(BATCH); shop.elapsed().compareTo(until) < 0; ) {
                    bed.send(shop.next(0.1));
                }
                bed.await("the batch's plan", () -> bed.consumer.of(shop.id()).revision() == shop.count());
            }
            long events = shop.count() - countBefore;
            table.row(
                    String.valueOf(quarter),
                    String.valueOf(events),
                    decimal((double) (System.nanoTime() - began) / 1e6 / (double) events),
                    Arrays.stream(Service.values()).map(this::liveMegabytes).collect(Collectors.joining(" ")),
                    rows("instance.event"),
                    rows("instance.closed_order"),
                    rows("gantt.plan_version"),
                    rows("knowledge.case_card"));
        }
        out.println();
        bed.awaitFinalPlans(List.of(shop));
    }

    /** What is left after a full collection, which the JDK's jcmd asks for. */
    private String liveMegabytes(Service service) {
        Replica replica = bed.stack.first(service);
        try {
            new ProcessBuilder(
                            Path.of(System.getProperty("java.home"), "bin", "jcmd")
                                    .toString(),
                            String.valueOf(replica.pid()),
                            "GC.run")
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start()
                    .onExit()
                    .join();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return whole(bed.metric(replica, "jvm_gc_live_data_size_bytes") / 1e6);
    }

    private String rows(String table) {
        StackSettings.Database database = bed.stack.database();
        try (Connection connection = DriverManager.getConnection(database.url(), database.user(), database.password());
                ResultSet count = connection.createStatement().executeQuery("select count(*) from " + table)) {
            count.next();
            return count.getString(1);
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }
}
