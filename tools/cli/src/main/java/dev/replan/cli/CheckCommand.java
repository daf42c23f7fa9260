package dev.replan.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.replan.files.ShopFiles;
import dev.replan.files.Text;
import dev.replan.model.check.PlanChecker;
import dev.replan.model.check.StatedPlan;
import dev.replan.model.json.Json;
import dev.replan.model.shop.InvalidInputException;
import dev.replan.model.shop.Shop;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "check",
        description = "Verifies a plan against its shop. Exits 1 and lists the violations if it is invalid.")
final class CheckCommand extends Subcommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "FILE... PLAN",
            arity = "2..*",
            hideParamSyntax = true,
            description = SheetOptions.FILES + " The last file is a plan as JSON.")
    List<Path> files = new ArrayList<>();

    @Mixin
    SheetOptions sheet;

    @Override
    public Integer call() {
        Path planFile = files.get(files.size() - 1);
        Shop shop = sheet.read(files.subList(0, files.size() - 1), nowOf(planFile), err());
        StatedPlan plan = ShopFiles.parse(
                planFile, content -> StatedPlan.read(Text.decode(content).getBytes(UTF_8), shop.timeZone()));
        List<String> violations = PlanChecker.check(shop, plan);
        if (violations.isEmpty()) {
            out().println("The plan is valid: "
                    + Summary.count(plan.operations().size(), "operation") + " planned, "
                    + plan.unscheduled().size() + " unscheduled.");
            return 0;
        }
        out().println("The plan has " + Summary.count(violations.size(), "violation") + ":");
        violations.forEach(violation -> out().println("  " + Conventions.printable(violation)));
        return 1;
    }

    /** A sheet's offsets counted from there. A faulty plan is reported after the shop. */
    private static @Nullable String nowOf(Path planFile) {
        try {
            return ShopFiles.parse(
                            planFile, content -> Json.parse(Text.decode(content).getBytes(UTF_8)))
                    .path("now")
                    .textValue();
        } catch (InvalidInputException faulty) {
            return null;
        }
    }
}
