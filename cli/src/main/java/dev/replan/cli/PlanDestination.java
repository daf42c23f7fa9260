package dev.replan.cli;

import static java.util.Objects.requireNonNullElse;

import dev.replan.model.json.Json;
import dev.replan.model.plan.Plan;
import dev.replan.model.shop.InvalidInputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Where {@code --out} sends a plan. It is checked before the search, so that no search is run in vain. */
final class PlanDestination {
    private final @Nullable String name;

    PlanDestination(@Nullable String name, Path input) {
        this.name = name;
        if (name != null && !isStandardOutput()) {
            Path file = Path.of(name).toAbsolutePath().normalize();
            Path folder = requireNonNullElse(file.getParent(), file);
            Conventions.require(
                    name.toLowerCase(Locale.ROOT).endsWith(".json"),
                    "--out " + name + ": the name must end in .json, or be - for standard output");
            Conventions.require(Files.isDirectory(folder), "--out " + name + ": there is no folder " + folder);
            Conventions.require(
                    !file.equals(input.toAbsolutePath().normalize()),
                    "--out " + name + ": that is the shop file itself");
            Conventions.require(
                    !Files.isDirectory(file) && Files.isWritable(Files.exists(file) ? file : folder),
                    "--out " + name + ": cannot write there");
        }
    }

    boolean isStandardOutput() {
        return "-".equals(name);
    }

    void write(Plan plan, PrintWriter standardOutput) {
        if (isStandardOutput()) {
            standardOutput.print(Json.pretty(plan));
            standardOutput.flush();
        } else if (name != null) {
            try {
                Files.writeString(Path.of(name), Json.pretty(plan));
            } catch (IOException e) {
                throw new InvalidInputException("--out " + name + ": cannot write there: " + e.getMessage());
            }
        }
    }

    String advice() {
        return name == null
                ? "Add --out plan.json to keep the plan."
                : "The plan is " + (isStandardOutput() ? "on standard output." : "in " + name + ".");
    }
}
