package dev.replan.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.replan.files.sheet.Hints;
import dev.replan.files.sheet.container.CsvSheets;
import dev.replan.files.sheet.container.Sheet;
import dev.replan.files.sheet.container.XlsSheets;
import dev.replan.model.shop.InvalidInputException;
import dev.replan.model.shop.Limits;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * What one file holds: sheets, or the text of a JSON shop or a benchmark. The content tells the format.
 */
record FileContent(List<Sheet> sheets, String text) {

    static FileContent of(byte[] given, Hints hints, Consumer<String> notes) {
        return of(given, hints, notes, true);
    }

    boolean isJson() {
        return firstLine().matches("[{\\[/].*");
    }

    /** For a text that is neither JSON nor a benchmark, and whose headings are not known. */
    Optional<FileContent> asUnknownSheet() {
        boolean isBenchmark = text.lines().limit(2).allMatch(line -> line.matches("[\\d\\s.]*"))
                || text.lines().skip(1).limit(2).allMatch(line -> line.matches("[^,;|\\t]*"));
        return isJson() || isBenchmark
                ? Optional.empty()
                : CsvSheets.readAny(text).map(sheet -> new FileContent(List.of(sheet), text));
    }

    private static FileContent of(byte[] given, Hints hints, Consumer<String> notes, boolean mayBeArchive) {
        byte[] content = PackedFiles.withoutGzip(given);
        Limits.requireBytes(content.length);
        return switch (HexFormat.of().formatHex(content, 0, Math.min(4, content.length))) {
            case "d0cf11e0" -> new FileContent(XlsSheets.read(content), "");
            case "504b0304" -> new FileContent(PackedFiles.sheetsInZip(content, hints, notes, mayBeArchive), "");
            default -> ofText(content, hints, notes);
        };
    }

    /** As one of several files, each of which must be a sheet or a workbook. */
    static List<Sheet> sheetsOf(String name, byte[] content, Hints hints, Consumer<String> notes) {
        try {
            FileContent file = of(content, hints, note -> notes.accept(name + ": " + note), false);
            if (file.sheets.isEmpty() && file.isJson()) {
                throw new InvalidInputException("a JSON file cannot be read together with other files");
            }
            List<Sheet> sheets = file.sheets.isEmpty()
                    ? List.of(CsvSheets.readAny(file.text).orElseGet(() -> CsvSheets.readOneColumn(file.text)))
                    : file.sheets;
            return sheets.stream().map(sheet -> sheet.inFile(name)).toList();
        } catch (InvalidInputException e) {
            throw e.within(name);
        }
    }

    private static FileContent ofText(byte[] content, Hints hints, Consumer<String> notes) {
        Text decoded = Text.of(content, hints.encoding());
        FileContent file = parsed(decoded.content());
        if (file.firstLine().matches("(?i)<(\\?xml|html|!doctype|table).*|MIME-Version.*")) {
            throw new InvalidInputException(
                    "a web page or an XML file, whatever its name; open it in a spreadsheet program, and save it as .xlsx or .csv");
        }
        if (decoded.dependsOnCodePage() && hints.encoding() == null) {
            notes.accept("The file is not Unicode, and was read as " + decoded.charset()
                    + ". If names look wrong, give its encoding with " + Hints.howToGive("encoding", "windows-1250")
                    + ".");
        }
        return file;
    }

    /** Looks only at the first bytes, as UTF-8. */
    static boolean beginsAsJson(byte[] content) {
        String start = new String(content, 0, Math.min(content.length, 100), UTF_8).replace("\ufeff", "");
        return new FileContent(List.of(), start).isSurelyJson();
    }

    /** A sheet's first heading may begin with a bracket or a slash too. */
    private boolean isSurelyJson() {
        return firstLine().matches("(\\[\\s*)?\\{.*|\\[|/[/*].*");
    }

    private static FileContent parsed(String text) {
        FileContent plain = new FileContent(List.of(), text);
        return plain.isSurelyJson()
                ? plain
                : new FileContent(CsvSheets.read(text).stream().toList(), text);
    }

    private String firstLine() {
        String line = text.lines()
                .map(String::strip)
                .filter(each -> !each.isEmpty())
                .findFirst()
                .orElse("");
        return line.substring(0, Math.min(line.length(), 20)).replaceAll("[^\\p{Print}]", " ");
    }
}
