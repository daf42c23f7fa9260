package dev.replan.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.replan.model.json.Json;
import dev.replan.model.plan.Plan;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Where {@code --out} sends a plan. */
final class PlanDestination {
    private final @Nullable String name;
    private final @Nullable OutputFile file;

    PlanDestination(@Nullable String name, Path input) {
        this.name = name;
        this.file = name == null || isStandardOutput() ? null : new OutputFile("--out", name).checked(input);
        if (file != null) {
            file.require(
                    file.name().toLowerCase(Locale.ROOT).endsWith(".json"),
                    "the name must end in .json, or be - for standard output");
        }
    }

    boolean isStandardOutput() {
        return "-".equals(name);
    }

    void write(Plan plan, PrintWriter standardOutput) {
        if (isStandardOutput()) {
            standardOutput.print(Json.pretty(plan));
            standardOutput.flush();
        } else if (file != null) {
            file.write(Json.pretty(plan).getBytes(UTF_8));
        }
    }

    String advice() {
        return name == null
                ? "Add --out plan.json to keep the plan."
                : "The plan is " + (isStandardOutput() ? "on standard output." : "in " + name + ".");
    }
}
