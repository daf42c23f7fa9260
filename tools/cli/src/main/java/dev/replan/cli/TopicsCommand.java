package dev.replan.cli;

import dev.replan.stack.StackException;
import dev.replan.stack.TopicCreator;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Visibility;
import picocli.CommandLine.Option;

@Command(
        name = "topics",
        description = "Creates the topics that are missing on your own Kafka, and checks the settings of all.",
        showDefaultValues = true)
final class TopicsCommand extends Subcommand implements Callable<Integer> {
    @Option(
            names = "--kafka",
            paramLabel = "HOST:PORT",
            defaultValue = "${env:REPLAN_KAFKA:-localhost:9092}",
            description = "Credentials come from the file in REPLAN_KAFKA_CONFIG.")
    String kafka = "";

    @Option(
            names = "--partitions",
            paramLabel = "N",
            showDefaultValue = Visibility.NEVER,
            description = "No service can use more replicas than this. Default: as the existing topics, or 4.")
    @Nullable
    Integer partitions;

    @Option(
            names = "--replication-factor",
            paramLabel = "N",
            showDefaultValue = Visibility.NEVER,
            description = "Default: the cluster's.")
    @Nullable
    Short replicas;

    @Option(names = "--wait", paramLabel = "DURATION", description = "For the brokers to answer.")
    Duration timeout = Duration.ofSeconds(10);

    @Override
    public Integer call() {
        Conventions.require(partitions == null || partitions > 0, "--partitions must be above 0, but is " + partitions);
        Conventions.require(
                replicas == null || replicas > 0, "--replication-factor must be above 0, but is " + replicas);
        try {
            TopicCreator.await(kafka, new TopicCreator.Layout(partitions, replicas), timeout, () -> {})
                    .forEach(err()::println);
            out().println("The topics are there.");
            return 0;
        } catch (StackException e) {
            err().println(e.getMessage());
            return 1;
        }
    }
}
