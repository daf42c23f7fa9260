package dev.replan.cli;

import dev.replan.files.export.PlanFormat;
import dev.replan.files.export.Templates;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "template", description = "Writes a sheet to fill in.")
final class TemplateCommand extends Subcommand implements Runnable {
    @Parameters(
            paramLabel = "FILE",
            defaultValue = "shop.xlsx",
            description = "A new .xlsx or .csv file. Default: shop.xlsx.")
    String name;

    @Override
    public void run() {
        OutputFile file = new OutputFile("template", name);
        PlanFormat format = PlanFormat.of(name).orElse(PlanFormat.JSON);
        file.require(format == PlanFormat.XLSX || format == PlanFormat.CSV, "the name must end in .xlsx or .csv");
        file.require(!Files.exists(Path.of(name)), "there is such a file already");
        file.write(format == PlanFormat.XLSX ? Templates.xlsx() : Templates.csv());
        out().println("Fill in " + name + ", and plan it with replan solve.");
    }
}
