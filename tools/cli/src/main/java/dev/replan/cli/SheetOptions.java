package dev.replan.cli;

import dev.replan.files.ShopFiles;
import dev.replan.files.sheet.Answers;
import dev.replan.files.sheet.Hints;
import dev.replan.files.sheet.heading.ColumnMapping;
import dev.replan.model.shop.Shop;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for what a shop file can leave ambiguous. */
final class SheetOptions {
    static final String FILES =
            "A shop as JSON, CSV, XLSX, XLS or ODS, or a benchmark instance. Several sheets are read together.";

    @Option(
            names = "--time-zone",
            paramLabel = "ZONE",
            description = "Of a sheet's times, such as Europe/Berlin. Default: UTC.")
    @Nullable
    String timeZone;

    @Option(names = "--dates", paramLabel = "dmy|mdy", description = "How to read 03/04/2027 in a sheet.")
    @Nullable
    String dates;

    @Option(names = "--decimal", paramLabel = "point|comma", description = "How to read 1,500 in a sheet.")
    @Nullable
    String decimal;

    @Option(
            names = "--unit",
            paramLabel = "s|min|h|d",
            description = "Of a sheet's durations that name none. Default: min.")
    @Nullable
    String unit;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "Of a text file, such as windows-1250. Default: by its content.")
    @Nullable
    String encoding;

    @Option(
            names = "--column",
            paramLabel = "HEADING=MEANING",
            description =
                    "Says what a sheet's column is, such as \"Run=Per unit (min)\" or \"Prio=ignore\". May be repeated.")
    List<String> columns = new ArrayList<>();

    @Option(
            names = "--answer",
            paramLabel = "TOPIC=ANSWER",
            description = "Settles what an error has asked, such as \"status:Parked=held\". May be repeated.")
    List<String> answers = new ArrayList<>();

    /** Reads a shop, and prints what was assumed. Dates that are offsets count from {@code now}. */
    Shop read(List<Path> files, @Nullable String now, PrintWriter notes) {
        ShopFiles.Reading<Shop> reading = ShopFiles.readAll(
                files,
                Hints.read(dates, decimal, unit, timeZone, encoding)
                        .withColumns(new ColumnMapping(columns))
                        .withAnswers(new Answers(answers))
                        .withNow(now));
        reading.notes().forEach(note -> notes.println("Note: " + Conventions.printable(note)));
        return reading.value();
    }
}
