package dev.replan.files.sheet.shop;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.replan.files.sheet.Findings;
import dev.replan.files.sheet.cell.Unreadable;
import dev.replan.files.sheet.cell.Values;
import dev.replan.files.sheet.heading.Column;
import dev.replan.files.sheet.heading.Words;
import dev.replan.files.sheet.table.Line;
import dev.replan.model.json.TimeText;
import dev.replan.model.shop.Parameter;
import dev.replan.model.shop.Spelling;
import dev.replan.model.shop.Weights;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** The sheet that holds a shop's single values, one to a row: its name, its zone and its policy. */
final class Settings {
    /** By title. */
    static final Map<String, Binding> ALL = all();

    private Settings() {}

    /** It must be known before any time is read. */
    static Optional<ZoneId> zoneIn(List<Line> lines) {
        return lines.stream()
                .filter(line -> Words.joined(line.text(Column.SETTING)).equals("timezone"))
                .findFirst()
                .flatMap(line -> TimeText.zone(line.text(Column.VALUE)));
    }

    static void read(List<Line> lines, Values values, Findings findings, ObjectNode root) {
        for (Line line : lines) {
            String name = line.text(Column.SETTING);
            Optional<Binding> binding = ALL.entrySet().stream()
                    .filter(setting -> Words.joined(setting.getKey()).equals(Words.joined(name)))
                    .map(Map.Entry::getValue)
                    .findFirst();
            if (binding.isEmpty()) {
                findings.warn(line.place(Column.SETTING) + ": " + Unreadable.quoted(name)
                        + " is not a setting, and is not read" + Spelling.hint(name, ALL.keySet()));
            }
            binding.ifPresent(known -> line.get(Column.VALUE)
                    .flatMap(entry -> values.json(entry, known.type()))
                    .ifPresent(value -> known.set(root, Optional.of(value))));
        }
    }

    private static Map<String, Binding> all() {
        Map<String, Binding> all = new LinkedHashMap<>();
        BiConsumer<String, Binding.Type> add =
                (path, type) -> all.put(titleOf(path), new Binding(Column.VALUE, path, type));
        add.accept("id", Binding.Type.ID);
        add.accept("timeZone", Binding.Type.ID);
        add.accept("now", Binding.Type.TIME);
        Stream.of("frozenFor", "timeLimit", "tolerance", "assumedRepair")
                .forEach(name -> add.accept("policy." + name, Binding.Type.DURATION));
        Stream.of("clock", "algorithm", "durations").forEach(name -> add.accept("policy." + name, Binding.Type.WORD));
        Stream.of("knowledge", "lastStepFinishes", "keepImproving")
                .forEach(name -> add.accept("policy." + name, Binding.Type.FLAG));
        Arrays.stream(Weights.class.getRecordComponents())
                .forEach(weight -> add.accept("policy.weights." + weight.getName(), Binding.Type.NUMBER));
        Arrays.stream(Parameter.values())
                .forEach(parameter -> add.accept("policy.parameters." + parameter.label(), Binding.Type.NUMBER));
        Stream.of("removedMachines", "removedResources", "removedMaterials")
                .forEach(name -> add.accept(name, Binding.Type.IDS));
        add.accept("reference.version", Binding.Type.NUMBER);
        return Collections.unmodifiableMap(all);
    }

    /** The title of {@code policy.weights.lateOrders} is "Weight of late orders". */
    private static String titleOf(String path) {
        String words = String.join(
                " ",
                Words.of(path.replaceFirst("^id$", "shop")
                        .replace("policy.", "")
                        .replace("weights.", "weight of ")
                        .replace("parameters.", "parameter ")
                        .replace("reference.", "last plan ")));
        return Character.toUpperCase(words.charAt(0)) + words.substring(1);
    }
}
