package dev.replan.bench;

import static java.util.Objects.requireNonNull;

import dev.replan.bench.live.FaultsCommand;
import dev.replan.bench.live.LoadCommand;
import dev.replan.cli.Conventions;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The entry point of {@code replan bench}. */
@Command(
        name = "replan bench",
        description =
                "Reproduces the figures in docs/reference/benchmarks.md. Run it on a machine that does nothing else.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        synopsisSubcommandLabel = "SUITE",
        subcommands = {
            FullModelCommand.class,
            TwinsCommand.class,
            DynamicCommand.class,
            PapersCommand.class,
            KnowledgeCommand.class,
            PageCommand.class,
            FaultsCommand.class,
            LoadCommand.class,
            LimitsCommand.class,
            RepairCommand.class,
            LoopCommand.class
        })
public final class Bench {
    private Bench() {}

    public static void main(String[] arguments) {
        System.exit(commandLine().execute(arguments));
    }

    static CommandLine commandLine() {
        CommandLine commandLine = new CommandLine(new Bench());
        for (Suite suite : Suite.values()) {
            commandLine.addSubcommand(suite.label(), new SuiteCommand(suite));
            requireNonNull(commandLine.getSubcommands().get(suite.label()))
                    .getCommandSpec()
                    .usageMessage()
                    .description(suite.description());
        }
        return Conventions.applyTo(commandLine);
    }
}
