package dev.replan.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.replan.events.apply.ShopState;
import dev.replan.files.sheet.Hints;
import dev.replan.files.sheet.shop.SheetReader;
import dev.replan.model.json.Field;
import dev.replan.model.json.Json;
import dev.replan.model.json.ShopReader;
import dev.replan.model.shop.InvalidInputException;
import dev.replan.model.shop.Limits;
import dev.replan.model.shop.Policy;
import dev.replan.model.shop.Shop;
import dev.replan.model.shop.ShopValidator;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a shop from any supported format, which it tells by the content. */
public final class ShopFiles {
    /**
     * What a file holds.
     *
     * @param notes what was assumed, or not read
     */
    public record Reading<T>(T value, List<String> notes) {}

    /** One of the files that are read together. */
    @SuppressWarnings("ArrayRecordComponent") // Uploads are passed on, and never compared.
    public record Upload(String name, byte[] content) {}

    static final String HINTS_NOT_USED =
            "The options for columns, answers, dates, decimal marks, units and the time zone are for sheets, and were not used.";

    private final List<String> notes = new ArrayList<>();
    private final String id;
    private final SheetReader sheetReader;
    private final FileContent file;

    private ShopFiles(List<Upload> uploads, String id, Hints hints, @Nullable ShopState existing) {
        this.id = id;
        sheetReader = new SheetReader(
                hints, id, existing == null ? null : existing.shop(), existing == null ? "" : existing.mark());
        Limits.requireBytes(
                uploads.stream().mapToLong(upload -> upload.content.length).sum());
        FileContent content = uploads.size() == 1
                        && !(SheetReader.isKnownByName(uploads.get(0).name) && mayBeSheets(uploads))
                ? FileContent.of(uploads.get(0).content, hints, notes::add)
                : new FileContent(
                        uploads.stream()
                                .flatMap(upload ->
                                        FileContent.sheetsOf(upload.name, upload.content, hints, notes::add).stream())
                                .toList(),
                        "");
        file = content.sheets().isEmpty() ? content.asUnknownSheet().orElse(content) : content;
        if (file.sheets().isEmpty() && hints.concernSheets()) {
            notes.add(HINTS_NOT_USED);
        }
    }

    /**
     * Reads a file; a shop without an id is named after it.
     *
     * @throws InvalidInputException whose problems name the file, the place and the cause
     */
    public static Reading<Shop> read(Path file, Hints hints) {
        return parse(file, content -> read(content, nameOf(file), hints));
    }

    /** As for one file. Several are read as the sheets of one workbook, and the first names the shop. */
    public static Reading<Shop> readAll(List<Path> files, Hints hints) {
        return files.size() == 1
                ? read(files.get(0), hints)
                : new ShopFiles(
                                files.stream()
                                        .map(file -> parse(
                                                file,
                                                content -> new Upload(String.valueOf(file.getFileName()), content)))
                                        .toList(),
                                nameOf(files.get(0)),
                                hints,
                                null)
                        .whole();
    }

    public static Shop read(Path file) {
        return read(file, Hints.NONE).value();
    }

    public static Reading<Shop> read(byte[] content, String fallbackId, Hints hints) {
        return new ShopFiles(List.of(new Upload("", content)), fallbackId, hints, null).whole();
    }

    /** The content as the data of a {@code shop.configured} event. JSON and sheets may be any part of a shop. */
    public static Reading<JsonNode> asConfiguration(
            byte[] content, String shopId, Hints hints, @Nullable ShopState existing) {
        return allAsConfiguration(List.of(new Upload("", content)), shopId, hints, existing);
    }

    /** As {@link #asConfiguration}, for one file or several. */
    public static Reading<JsonNode> allAsConfiguration(
            List<Upload> uploads, String shopId, Hints hints, @Nullable ShopState existing) {
        ShopFiles files = new ShopFiles(uploads, shopId, hints, existing);
        return files.reading(files.configuration());
    }

    /** What {@link #allAsConfiguration} would make of the files. A refusal is a part of the answer. */
    public static ImportPreview preview(List<Upload> uploads, String shopId, Hints hints, @Nullable ShopState state) {
        Shop existing = state == null ? null : state.shop();
        ShopFiles files = null;
        try {
            files = new ShopFiles(uploads, shopId, hints, state);
            JsonNode data = files.configuration();
            Shop part = Field.read(
                    data,
                    "",
                    files.notes::add,
                    file -> ShopReader.readPart(
                            file, requireNonNullElse(existing, Shop.of(shopId, List.of(), List.of()))));
            return ImportPreview.of(
                    existing == null ? ShopValidator.validated(part) : part,
                    existing,
                    files.sheetReader.views(),
                    files.reading(part).notes(),
                    data);
        } catch (InvalidInputException e) {
            return files == null
                    ? ImportPreview.refusal(List.of(), List.of(), e.problems(), List.of())
                    : ImportPreview.refusal(
                            files.sheetReader.views(),
                            files.reading(e).notes(),
                            e.problems(),
                            files.sheetReader.questions());
        }
    }

    /** False for a JSON file. */
    public static boolean mayBeSheets(List<Upload> uploads) {
        return uploads.size() > 1 || !FileContent.beginsAsJson(uploads.get(0).content);
    }

    /** Hands a file's content to a parser, and adds the file's name to whatever goes wrong. */
    public static <T> T parse(Path file, Function<byte[], T> parser) {
        try {
            return parser.apply(content(file));
        } catch (InvalidInputException e) {
            throw e.within(file.toString());
        } catch (NoSuchFileException e) {
            throw new InvalidInputException(file + ": no such file");
        } catch (AccessDeniedException e) {
            throw new InvalidInputException(file + ": no permission to read it");
        } catch (IOException e) {
            throw new InvalidInputException(file + ": cannot be read: " + e.getMessage());
        }
    }

    /** A pipe has no size, so reading stops at the limit too. */
    private static byte[] content(Path file) throws IOException {
        Limits.requireBytes(Files.size(file));
        try (InputStream in = Files.newInputStream(file)) {
            return in.readNBytes(Limits.BYTES + 1);
        }
    }

    private static String nameOf(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*(\\.gz)?$", "");
    }

    private Reading<Shop> whole() {
        if (file.sheets().isEmpty()) {
            return reading(
                    file.isJson()
                            ? ShopReader.read(file.text().getBytes(UTF_8), id, notes::add)
                            : BenchmarkReader.read(file.text(), id));
        }
        SheetReader.Result result = sheetReader.read(file.sheets());
        return reading(ShopValidator.validated(
                result.countedFrom() == null ? result.part() : result.part().at(result.countedFrom())));
    }

    private JsonNode configuration() {
        if (!file.sheets().isEmpty()) {
            return Json.ownTree(sheetReader.read(file.sheets()).configuration());
        }
        if (file.isJson()) {
            return Json.parse(file.text().getBytes(UTF_8));
        }
        // A benchmark's now belongs to no real day, so the shop goes by its events.
        Shop shop = BenchmarkReader.read(file.text(), id);
        return Json.tree(shop.withPolicy(shop.policy().withClock(Policy.TimeSource.EVENTS)));
    }

    private <T> Reading<T> reading(T value) {
        return new Reading<>(
                value,
                Stream.concat(notes.stream(), sheetReader.notes().stream()).toList());
    }
}
