package dev.replan.cli;

import dev.replan.files.board.Board;
import dev.replan.files.export.PlanFormat;
import dev.replan.model.json.Json;
import dev.replan.model.plan.Plan;
import dev.replan.model.shop.Shop;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where {@code --out} sends a plan, and in which format. */
final class PlanDestination {
    private final @Nullable String name;
    private final @Nullable OutputFile file;

    PlanDestination(@Nullable String name, List<Path> input) {
        this.name = name;
        this.file = name == null || isStandardOutput() ? null : new OutputFile("--out", name).checked(input);
        if (file != null) {
            file.require(
                    PlanFormat.of(file.name()).isPresent(),
                    "the name must end in " + PlanFormat.ENDINGS + ", or be - for standard output");
        }
    }

    boolean isStandardOutput() {
        return "-".equals(name);
    }

    void write(Shop shop, Plan plan, PrintWriter standardOutput) {
        if (isStandardOutput()) {
            standardOutput.print(Json.pretty(plan));
            standardOutput.flush();
        } else if (file != null) {
            file.write(PlanFormat.of(file.name()).orElseThrow().write(Board.of(plan, shop)));
        }
    }

    String advice() {
        return name == null
                ? "Add --out plan.html to keep the plan, or use .xlsx, .csv, .svg or .json."
                : "The plan is " + (isStandardOutput() ? "on standard output." : "in " + name + ".");
    }
}
