package dev.replan.cli;

import dev.replan.model.json.Field;
import dev.replan.model.shop.Limits;
import dev.replan.model.shop.Shop;
import dev.replan.simulator.DemoShop;
import dev.replan.simulator.Scenario;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "simulate",
        description =
                "Plays a shop floor against a running system: it follows the plans, with new orders, breakdowns and noisy durations.",
        sortOptions = false)
final class SimulateCommand extends Subcommand implements Callable<Integer> {
    @Mixin
    SheetOptions sheet;

    @Option(
            names = "--kafka",
            paramLabel = "HOST:PORT",
            defaultValue = "${env:REPLAN_KAFKA:-localhost:9092}",
            description = "Default: ${DEFAULT-VALUE}.")
    String kafka = "";

    @Option(
            names = "--shop",
            paramLabel = "ID",
            description =
                    "The shop to play. An earlier simulation of that id is deleted first, and any other shop is refused. Default: ${DEFAULT-VALUE}.")
    String shopId = "simulated";

    @Option(
            names = "--file",
            paramLabel = "FILE",
            description = "Plays this shop, with repeats of its orders, in place of the demo's machine shop.")
    @Nullable
    Path file;

    @Option(names = "--speed", paramLabel = "N", description = "Shop seconds per real second. Default: 60.")
    double speed = 60;

    @Option(
            names = "--for",
            paramLabel = "DURATION",
            description = "Stops after this much shop time, such as 8h. Default: at Ctrl-C.")
    Duration length = Limits.HORIZON;

    @Option(names = "--seed", paramLabel = "N", description = "Fixes the orders, breakdowns and durations. Default: 1.")
    long seed = 1;

    @Option(
            names = "--messy",
            description =
                    "Adds sittings, pauses, rework and overlap, missed and late bookings, skewed clocks and status reports.")
    boolean messy;

    @Override
    public Integer call() {
        Conventions.require(speed > 0, "--speed must be above 0, but is " + speed);
        Field.id("--shop", shopId);
        Shop shop =
                file == null ? demo() : sheet.read(List.of(file), null, err()).withId(shopId);
        try (KafkaFloor floor = new KafkaFloor(
                kafka,
                Scenario.usual(shop.at(shop.nowOr(Clock.systemUTC()))),
                seed,
                messy,
                speed,
                line -> out().println(Conventions.printable(line)))) {
            floor.play(length);
            return 0;
        } catch (KafkaFloor.ShopInUse e) {
            err().println(e.getMessage() + " Choose another id with --shop.");
            return 1;
        } catch (KafkaException e) {
            err().println("No answer from Replan by way of Kafka at " + kafka + ". Is replan up running? ("
                    + e.getMessage() + ")");
            return 1;
        }
    }

    /** Sittings, pauses and rework are played only in a shop without people. */
    private Shop demo() {
        return messy ? DemoShop.create(shopId, Instant.now(), seed) : DemoShop.staffed(shopId, Instant.now(), seed);
    }
}
