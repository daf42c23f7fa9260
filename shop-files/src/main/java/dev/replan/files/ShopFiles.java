package dev.replan.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.replan.model.json.Json;
import dev.replan.model.json.ShopReader;
import dev.replan.model.shop.InvalidInputException;
import dev.replan.model.shop.Policy;
import dev.replan.model.shop.Shop;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Function;

/** Reads a shop from any supported format. */
public final class ShopFiles {
    private ShopFiles() {}

    /**
     * Reads a file; a shop without an id is named after it.
     *
     * @throws InvalidInputException whose problems name the file, the place and the cause
     */
    public static Shop read(Path file) {
        String name = String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
        return parse(file, content -> read(content, name));
    }

    public static Shop read(byte[] content, String fallbackId) {
        String text = Text.decode(content);
        return isJson(text)
                ? ShopReader.read(text.getBytes(UTF_8), fallbackId)
                : BenchmarkReader.read(text, fallbackId);
    }

    /** The content as the data of a {@code shop.configured} event. JSON may be any part of a shop. */
    public static JsonNode asConfiguration(byte[] content, String shopId) {
        String text = Text.decode(content);
        if (isJson(text)) {
            return Json.parse(text.getBytes(UTF_8));
        }
        // A benchmark's now belongs to no real day, so the shop goes by its events.
        Shop shop = BenchmarkReader.read(text, shopId);
        return Json.tree(shop.withPolicy(shop.policy().withClock(Policy.TimeSource.EVENTS)));
    }

    /** Hands a file's content to a parser, and adds the file's name to whatever goes wrong. */
    public static <T> T parse(Path file, Function<byte[], T> parser) {
        try {
            return parser.apply(Files.readAllBytes(file));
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

    private static boolean isJson(String text) {
        String first = text.lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty())
                .findFirst()
                .orElse("");
        return first.startsWith("{") || first.startsWith("[") || first.startsWith("/");
    }
}
