package dev.replan.bench;

import dev.replan.files.ShopFiles;
import dev.replan.files.Text;
import dev.replan.model.shop.InvalidInputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** The best known costs. They only go into the table; no solver sees them. */
final class KnownValues {
    private static final String FILE = "bounds.csv";

    /**
     * For Singer and Pinedo's 10 by 10 instances at a due-date factor of 1.3. Those of abz6 and la17 are proved
     * optimal, those of abz5, la19 and la20 are CP-SAT's without proof, and those of la16, la18 and ft10 are from the
     * literature and unconfirmed.
     */
    private static final Map<String, Double> TARDINESS = Map.of(
            "abz5", 1403.0, "abz6", 436.0, "ft10", 1363.0, "la16", 1169.0, "la17", 899.0, "la18", 929.0, "la19", 948.0,
            "la20", 805.0);

    private KnownValues() {}

    /** By instance. Makespans come from a bounds.csv in the folder or the one above, if there is one. */
    static Map<String, Double> of(Suite suite, Path folder) {
        if (suite == Suite.TARDINESS) {
            return TARDINESS;
        }
        return Stream.of(folder.resolve(FILE), folder.resolve("..").resolve(FILE))
                .filter(Files::isRegularFile)
                .findFirst()
                .map(file -> ShopFiles.parse(file, content -> parse(Text.decode(content))))
                .orElse(Map.of());
    }

    static boolean isTheirFile(Path file) {
        return file.endsWith(FILE);
    }

    private static Map<String, Double> parse(String text) {
        List<List<String>> rows = text.lines()
                .map(line -> Arrays.stream(line.split("[,;\t]", -1))
                        .map(cell -> cell.replace("\"", "").strip())
                        .toList())
                .toList();
        List<String> header = rows.isEmpty()
                ? List.of()
                : rows.get(0).stream()
                        .map(name -> name.toLowerCase(Locale.ROOT))
                        .toList();
        int name = header.indexOf("instance");
        int best = header.indexOf("best_known");
        if (name < 0 || best < 0) {
            throw new InvalidInputException("line 1: expected the columns instance and best_known");
        }
        Map<String, Double> values = new HashMap<>();
        for (int line = 1; line < rows.size(); line++) {
            List<String> row = rows.get(line);
            if (row.size() > Math.max(name, best) && row.get(best).matches("\\d+")) {
                values.put(row.get(name), Double.valueOf(row.get(best)));
            } else if (!String.join("", row).isEmpty()) {
                throw new InvalidInputException(
                        "line " + (line + 1) + ": expected an instance and a whole number under best_known");
            }
        }
        return values;
    }
}
