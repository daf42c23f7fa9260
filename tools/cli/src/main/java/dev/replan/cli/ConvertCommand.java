package dev.replan.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.replan.files.export.PlanFormat;
import dev.replan.files.export.ShopWorkbook;
import dev.replan.model.json.Json;
import dev.replan.model.shop.Shop;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "convert", description = "Writes a shop as a workbook or as JSON.", sortOptions = false)
final class ConvertCommand extends Subcommand implements Runnable {
    @Parameters(paramLabel = "FILE", arity = "1..*", description = SheetOptions.FILES)
    List<Path> files = new ArrayList<>();

    @Option(names = "--out", required = true, paramLabel = "FILE", description = "An .xlsx or .json file.")
    String out = "";

    @Mixin
    SheetOptions sheet;

    @Option(
            names = "--now",
            paramLabel = "TIME",
            description = "From when a sheet's dates count that are offsets. Default: the clock's.")
    @Nullable
    String now;

    @Override
    public void run() {
        OutputFile file = new OutputFile("--out", out).checked(files);
        PlanFormat format = PlanFormat.of(out).orElse(PlanFormat.CSV);
        file.require(format == PlanFormat.XLSX || format == PlanFormat.JSON, "the name must end in .xlsx or .json");
        Shop shop = sheet.read(files, now, err());
        file.write(
                format == PlanFormat.XLSX
                        ? ShopWorkbook.of(shop)
                        : Json.pretty(shop).getBytes(UTF_8));
        out().println("The shop is in " + out + ", with "
                + Summary.count(shop.orders().size(), "order") + " and "
                + Summary.count(shop.machines().size(), "machine") + ".");
    }
}
