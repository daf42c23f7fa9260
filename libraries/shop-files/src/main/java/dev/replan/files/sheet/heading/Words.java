package dev.replan.files.sheet.heading;

import dev.replan.files.sheet.cell.Unreadable;
import java.text.Normalizer;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Takes headings and other labels apart, so that case, accents and punctuation do not count. */
public final class Words {
    private static final Pattern ACCENTS = Pattern.compile("\\p{M}");
    private static final Pattern BETWEEN = Pattern.compile("[^\\p{L}\\p{N}]+|(?<=\\p{Ll})(?=\\p{Lu})");

    private Words() {}

    public static List<String> of(String text) {
        return BETWEEN.splitAsStream(ACCENTS.matcher(Normalizer.normalize(text, Normalizer.Form.NFKD))
                        .replaceAll(""))
                .filter(word -> !word.isEmpty())
                .map(word -> word.toLowerCase(Locale.ROOT))
                .toList();
    }

    public static String joined(String text) {
        return String.join("", of(text));
    }

    /** The first few texts in quotation marks, and how many more there are. */
    public static String listed(Collection<String> texts, int most) {
        return texts.stream().limit(most).map(Unreadable::quoted).collect(Collectors.joining(", "))
                + (texts.size() > most ? " and " + (texts.size() - most) + " more" : "");
    }
}
