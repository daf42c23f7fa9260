package dev.replan.files;

import static java.util.Objects.requireNonNull;

import dev.replan.files.sheet.Hints;
import dev.replan.files.sheet.container.OdsSheets;
import dev.replan.files.sheet.container.Sheet;
import dev.replan.files.sheet.container.XlsxSheets;
import dev.replan.files.sheet.container.ZipParts;
import dev.replan.model.shop.InvalidInputException;
import dev.replan.model.shop.Limits;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;

/** Opens ZIP and gzip files. */
final class PackedFiles {
    /** Folders, and what a file manager adds to an archive. */
    private static final Pattern NO_FILE = Pattern.compile(".*/|__MACOSX/.*|(.*/)?(\\.DS_Store|Thumbs\\.db)");

    private static final int MOST_NAMED = 20;

    private PackedFiles() {}

    /** A workbook, or with {@code mayBeArchive} also several text files. */
    static List<Sheet> sheetsInZip(byte[] content, Hints hints, Consumer<String> notes, boolean mayBeArchive) {
        Map<String, byte[]> parts = ZipParts.of(content);
        byte[] openDocument = parts.get("content.xml");
        if (openDocument != null) {
            return OdsSheets.read(openDocument);
        }
        List<String> lists = parts.keySet().stream()
                .filter(name -> name.matches("(?i)(?!__MACOSX).*\\.(csv|tsv|txt)"))
                .toList();
        if (!mayBeArchive || lists.isEmpty() || parts.containsKey("[Content_Types].xml")) {
            return XlsxSheets.read(content, parts);
        }
        List<String> others = parts.keySet().stream()
                .filter(name -> !lists.contains(name) && !NO_FILE.matcher(name).matches())
                .toList();
        if (!others.isEmpty()) {
            notes.accept("Only .csv, .tsv and .txt files in a ZIP file are read, so these are not: "
                    + others.stream()
                            .limit(MOST_NAMED)
                            .map(name -> '"' + name + '"')
                            .collect(Collectors.joining(", "))
                    + (others.size() > MOST_NAMED ? " and " + (others.size() - MOST_NAMED) + " more" : "")
                    + ". Unpack it, and give the files together.");
        }
        return lists.stream()
                .flatMap(name -> FileContent.sheetsOf(
                        name.substring(name.lastIndexOf('/') + 1), requireNonNull(parts.get(name)), hints, notes)
                        .stream())
                .toList();
    }

    /** Unpacks gzip, and stops just beyond the limit. */
    static byte[] withoutGzip(byte[] content) {
        if (!HexFormat.of().formatHex(content, 0, Math.min(2, content.length)).equals("1f8b")) {
            return content;
        }
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(content))) {
            return in.readNBytes(Limits.BYTES + 1);
        } catch (IOException e) {
            throw new InvalidInputException("a gzip file that is damaged or cut off");
        }
    }
}
