package dev.replan.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.ibm.icu.text.CharsetDetector;
import com.ibm.icu.text.CharsetMatch;
import dev.replan.files.sheet.Hints;
import dev.replan.model.shop.InvalidInputException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CoderResult;
import java.util.Comparator;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Decodes text files as people save them. */
public record Text(String content, Charset charset) {
    /** The detector's confidence in UTF-8 once nearly all accents fit it. For English words, it would rank a code page higher. */
    private static final int SHOWS_UTF_8 = 25;

    public static String decode(byte[] bytes) {
        return of(bytes, null).content();
    }

    /** Without a {@code stated} encoding, the bytes decide. */
    static Text of(byte[] bytes, @Nullable Charset stated) {
        Charset charset = stated != null
                ? stated
                : Stream.of(new CharsetDetector().setText(bytes).detectAll())
                        .max(Comparator.comparing(
                                match -> match.getName().equals(UTF_8.name()) && match.getConfidence() >= SHOWS_UTF_8))
                        .map(CharsetMatch::getName)
                        .filter(Charset::isSupported)
                        .map(Charset::forName)
                        .orElse(UTF_8);
        CharBuffer text = CharBuffer.allocate(bytes.length);
        CoderResult result = charset.newDecoder().decode(ByteBuffer.wrap(bytes), text, true);
        String decoded = text.flip().toString();
        if (result.isError()) {
            long line = decoded.chars().filter(c -> c == '\n').count() + 1;
            throw new InvalidInputException("line " + line + ": not valid " + charset
                    + " text; save the file as UTF-8, or give its encoding with "
                    + Hints.howToGive("encoding", "GB18030"));
        }
        // Old editors end a file with Ctrl-Z.
        return new Text(StringUtils.stripEnd(StringUtils.stripStart(decoded, "\uFEFF"), "\u001A"), charset);
    }

    /** Whether another code page would have given other letters. */
    boolean dependsOnCodePage() {
        return !charset.name().startsWith("UTF") && content.chars().anyMatch(c -> c > 127);
    }
}
