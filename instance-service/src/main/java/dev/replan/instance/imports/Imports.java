package dev.replan.instance.imports;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.JsonNode;
import dev.replan.events.apply.ShopState;
import dev.replan.events.envelope.Event;
import dev.replan.events.envelope.EventType;
import dev.replan.files.HistoryFiles;
import dev.replan.files.ImportPreview;
import dev.replan.files.ShopFiles;
import dev.replan.files.sheet.Hints;
import dev.replan.instance.store.ShopStore;
import dev.replan.model.shop.InvalidInputException;
import dev.replan.model.shop.Shop;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.multipart.FileUpload;
import org.jspecify.annotations.Nullable;

/** Reads uploaded files for a shop, by what the user says now and has said before. */
@Singleton
public record Imports(ShopStore shops, RememberedChoices remembered) {
    /** Files and {@code PUT}s of a shop count as one source. */
    public static final String SOURCE = "replan/http";

    /**
     * A preview, and the choices that led to it.
     *
     * @param changes what the files would do to the shop; absent if they cannot be read, or the shop is new
     */
    public record Preview(
            @JsonUnwrapped ImportPreview preview,
            ImportChoices choices,
            @Nullable ImportChanges changes) {}

    /** The files of a multipart form. */
    public static List<ShopFiles.Upload> of(List<FileUpload> parts) throws IOException {
        if (parts.isEmpty()) {
            throw new InvalidInputException("file: missing; send each file as a part named \"file\"");
        }
        List<ShopFiles.Upload> uploads = new ArrayList<>();
        for (FileUpload part : parts) {
            uploads.add(new ShopFiles.Upload(
                    requireNonNullElse(part.fileName(), ""), Files.readAllBytes(part.uploadedFile())));
        }
        return uploads;
    }

    public ShopFiles.Reading<JsonNode> read(String shop, ImportOptions options, List<ShopFiles.Upload> files) {
        ImportChoices choices = choicesFor(shop, options);
        ShopFiles.Reading<JsonNode> reading =
                ShopFiles.allAsConfiguration(files, shop, hintsFor(files, choices, options), stateOf(shop));
        boolean usesEarlier = !choices.equals(options.given()) && ShopFiles.mayBeSheets(files);
        return new ShopFiles.Reading<>(
                options.addedTo(reading.value()),
                Stream.concat(
                                reading.notes().stream(),
                                Stream.ofNullable(
                                        usesEarlier
                                                ? "The choices that were remembered for this shop's files were used."
                                                : null))
                        .toList());
    }

    /** The choices that are remembered are for files of orders, so they do not hold here. */
    public static ShopFiles.Reading<JsonNode> readHistory(Shop shop, ImportOptions options, byte[] file) {
        if (options.remember) {
            throw new InvalidInputException(
                    "remember: choices are kept only for a shop's own files, not for its history");
        }
        return HistoryFiles.read(file, options.given().asHints(options.timeZone), shop);
    }

    public Preview preview(String shop, ImportOptions options, List<ShopFiles.Upload> files) {
        ImportChoices choices = choicesFor(shop, options);
        ShopState state = stateOf(shop);
        ImportPreview preview = ShopFiles.preview(files, shop, hintsFor(files, choices, options), state);
        JsonNode data = preview.configuration();
        if (data == null || state == null) {
            return new Preview(preview, choices, null);
        }
        Event event = new Event(SOURCE, "preview", EventType.SHOP_CONFIGURED, shop, null, options.addedTo(data));
        try {
            return new Preview(preview, choices, ImportChanges.of(shops.trial(event)));
        } catch (InvalidInputException refused) {
            return new Preview(preview.refused(refused.problems()), choices, ImportChanges.refusal(refused));
        }
    }

    private @Nullable ShopState stateOf(String shop) {
        return shops.snapshot(shop).state();
    }

    /** Returns what the user must know. */
    public Optional<String> rememberIfAsked(String shop, ImportOptions options) {
        return !options.remember || remembered.store(shop, options.given())
                ? Optional.empty()
                : Optional.of("The choices could not be remembered, since the shop does not exist yet.");
    }

    private ImportChoices choicesFor(String shop, ImportOptions options) {
        return options.remember ? options.given() : options.given().over(remembered.of(shop));
    }

    /** Remembered choices are for sheets alone. */
    private static Hints hintsFor(List<ShopFiles.Upload> files, ImportChoices choices, ImportOptions options) {
        return (ShopFiles.mayBeSheets(files) ? choices : options.given()).asHints(options.timeZone);
    }
}
