package dev.replan.files.sheet.shop;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;

/** A table for a spreadsheet. */
public record Grid(String name, List<String> headings, List<List<Value>> rows) {
    /** What a cell holds. Text is never anything but text. */
    public sealed interface Value {}

    public record Label(String text) implements Value {}

    public record Amount(BigDecimal number) implements Value {}

    public record Moment(LocalDateTime time) implements Value {}

    public static final Value BLANK = new Label("");

    public static List<Value> words(String... texts) {
        return Arrays.stream(texts).<Value>map(Label::new).toList();
    }
}
