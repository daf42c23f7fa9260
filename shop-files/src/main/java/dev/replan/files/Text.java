package dev.replan.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.replan.model.shop.InvalidInputException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/** Decodes text files in the Unicode encodings, with or without a byte-order mark. */
public final class Text {
    private Text() {}

    public static String decode(byte[] content) {
        Charset charset = charsetOf(content);
        CharBuffer text = CharBuffer.allocate(content.length);
        CoderResult result = charset.newDecoder().decode(ByteBuffer.wrap(content), text, true);
        String decoded = text.flip().toString();
        if (result.isError()) {
            long line = decoded.chars().filter(c -> c == '\n').count() + 1;
            throw new InvalidInputException(
                    "line " + line + ": not valid " + charset + " text; save the file as UTF-8");
        }
        // Old editors end a file with Ctrl-Z.
        return decoded.replaceAll("\\A\\x{FEFF}+|\\x1A\\z", "");
    }

    /** Every supported format begins with an ASCII character, so the zero bytes give UTF-16 and UTF-32 away. */
    private static Charset charsetOf(byte[] content) {
        String head = HexFormat.of().formatHex(content, 0, Math.min(4, content.length));
        if (head.matches("fffe0000|..000000")) {
            return Charset.forName("UTF-32LE");
        }
        if (head.matches("0000.*")) {
            return Charset.forName("UTF-32BE");
        }
        if (head.matches("(fffe|..00).*")) {
            return StandardCharsets.UTF_16LE;
        }
        return head.matches("(feff|00).*") ? StandardCharsets.UTF_16BE : UTF_8;
    }
}
