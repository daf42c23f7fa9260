package dev.replan.files.sheet.shop;

import dev.replan.files.sheet.Answers;
import dev.replan.files.sheet.Findings;
import dev.replan.files.sheet.Question;
import dev.replan.files.sheet.cell.Literals;
import dev.replan.files.sheet.cell.PlacedCell;
import dev.replan.files.sheet.cell.Unit;
import dev.replan.files.sheet.cell.Unreadable;
import dev.replan.files.sheet.heading.Words;
import dev.replan.model.shop.Spelling;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells a cell that lists several machines from a name that merely holds a comma, a slash or brackets. */
final class MachineNames {
    private static final Pattern LIST_HEADING = Pattern.compile("(compatible|eligible|usable|allowed|possible).*");
    private static final Pattern BRACKETED = Pattern.compile("\\[(.*)]");
    private static final Pattern LETTERS = Pattern.compile("\\p{L}+");

    private static final String NEW = "new";
    private static final int MOST_OFFERED = 3;

    private final Set<String> listed;
    private final Set<String> checked = new HashSet<>();

    /** The names that stand alone in a cell, or in one that is plainly a list. */
    private final Set<String> seen = new HashSet<>();

    private final Findings findings;

    private final boolean isForLiveShop;
    private final boolean isConfigured;

    /** The document's machines and groups are names for certain. */
    MachineNames(ShopDocument document, boolean isForLiveShop, Stream<String> cells, Findings findings) {
        this.isForLiveShop = isForLiveShop;
        this.isConfigured = document.hasConfiguredMachines();
        this.listed = document.machineNames();
        this.findings = findings;
        cells.distinct().forEach(cell -> {
            List<String> items = itemsOf(cell);
            seen.addAll(isPlainlyList(cell, items) ? items : List.of(cell));
        });
    }

    /**
     * Reads a cell that usually holds one name, and is parted only where the file gives a reason.
     *
     * @param hasTime whether the row has a run time, so that a number in brackets after a lone name belongs to the name
     */
    List<Literals.Item> in(PlacedCell entry, boolean hasTime) {
        String text = entry.text();
        if (listed.contains(text)) {
            return List.of(new Literals.Item(text, ""));
        }
        List<String> items = itemsOf(text);
        if (items.equals(List.of(text))) {
            List<String> parts = partedBySlashes(text).toList();
            return hasTime && parts.size() == 1 && (!text.startsWith("\"") || Literals.isQuoted(text))
                    ? List.of(new Literals.Item(Literals.name(text), ""))
                    : parts.stream().map(this::timed).toList();
        }
        if (isPlainlyList(text, items)
                || (!items.isEmpty() && areKnown(items))
                || LIST_HEADING.matcher(Words.joined(entry.heading())).matches()) {
            return inList(text);
        }
        noteOneName(text);
        return List.of(new Literals.Item(text, ""));
    }

    /** A machine that a live shop lacks may be one of its own under another name. A new one would have no shifts and no setups. */
    String inShop(String name, PlacedCell entry) {
        if (listed.contains(name)) {
            return name;
        }
        Optional<String> answer = findings.answers
                .to(Answers.Topic.MACHINE, name)
                .or(() -> findings.answers.to(Answers.Topic.MACHINE, Answers.ANY));
        if (answer.isEmpty() && isForLiveShop && checked.add(name)) {
            List<String> alike = listed.stream()
                    .filter(known -> digitsOf(known).equals(digitsOf(name))
                            && (Words.joined(known).equals(Words.joined(name))
                                    || (name.length() > 2
                                            && !Spelling.hint(name, List.of(known))
                                                    .isEmpty())))
                    .limit(MOST_OFFERED)
                    .toList();
            if (isConfigured || !alike.isEmpty()) {
                findings.ask(
                        entry.place(),
                        "the shop has no machine " + Unreadable.quoted(name) + ".",
                        Stream.concat(
                                        Stream.of(Question.Reading.of(
                                                "It is a new one", Answers.Topic.MACHINE, name, NEW)),
                                        (alike.isEmpty() ? listed.stream().limit(MOST_OFFERED) : alike.stream())
                                                .map(known -> Question.Reading.of(
                                                        "It is " + known, Answers.Topic.MACHINE, name, known)))
                                .toArray(Question.Reading[]::new));
            }
        }
        return answer.filter(other -> !other.equals(NEW)).orElse(name);
    }

    private static String digitsOf(String name) {
        return name.replaceAll("\\D|(?<!\\d)0+", "");
    }

    /** Each may have its own duration in brackets. */
    List<Literals.Item> inList(String text) {
        return listed.contains(text)
                ? List.of(new Literals.Item(text, ""))
                : itemsOf(text).stream()
                        .flatMap(this::partedBySlashes)
                        .map(this::timed)
                        .toList();
    }

    /** A list may be in square brackets, as programs print it. */
    private static List<String> itemsOf(String text) {
        Matcher bracketed = BRACKETED.matcher(text);
        if (!bracketed.matches()) {
            return Literals.items(text);
        }
        String bare = bracketed.group(1).replace("'", "").strip();
        return (bare.matches(".*[,;|\"].*")
                        ? Literals.items(bare).stream()
                        : Pattern.compile("\\s+").splitAsStream(bare))
                .filter(item -> !item.isEmpty())
                .map(item -> Literals.isQuoted(item) ? Literals.writeInList(Literals.unquoted(item)) : item)
                .toList();
    }

    private static boolean isPlainlyList(String text, List<String> items) {
        return text.matches("\\[(\\s*|.*[,;|'\"\\d].*)]")
                || (items.size() > 1
                        && (areAlike(items)
                                || items.stream().anyMatch(item -> Literals.isQuoted(item) || hasDuration(item))));
    }

    /** As in "mill (80 min)", and not in "press (200 t)". */
    private static boolean hasDuration(String item) {
        String detail = Literals.withDetail(item).detail();
        return detail.startsWith("PT")
                || (detail.matches("\\d.*")
                        && LETTERS.matcher(detail)
                                .results()
                                .allMatch(word -> Unit.named(word.group()).isPresent()));
    }

    /** Whether they differ only in a number or a last letter. */
    static boolean areAlike(List<String> names) {
        return names.stream()
                        .map(name -> name.replaceAll("\\d+|(?<=[-_ ])\\p{Lu}$", ""))
                        .distinct()
                        .count()
                == 1;
    }

    private boolean areKnown(List<String> names) {
        return names.stream().allMatch(name -> listed.contains(name) || seen.contains(name));
    }

    private Literals.Item timed(String item) {
        Literals.Item timed = Literals.withDetail(item);
        boolean isTimed = !listed.contains(item) && timed.detail().matches("(\\d|PT).*");
        return isTimed ? timed : new Literals.Item(Literals.name(item), "");
    }

    private void noteOneName(String text) {
        findings.note(
                "Each of these is taken as the name of one machine; if it lists several, put the list in square brackets, with commas",
                text);
    }

    private Stream<String> partedBySlashes(String item) {
        List<String> parts = List.of(item.split("\\s*/\\s*|\\s+or\\s+", -1));
        if (parts.size() == 1 || item.startsWith("\"") || listed.contains(item)) {
            return Stream.of(item);
        }
        if (areAlike(parts) || areKnown(parts)) {
            return parts.stream();
        }
        noteOneName(item);
        return Stream.of(item);
    }
}
