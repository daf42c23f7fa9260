package dev.replan.model.json;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import dev.replan.model.shop.InvalidInputException;
import dev.replan.model.shop.Limits;
import java.io.IOException;

/** Measures users' JSON before a tree is built of it, which would take many times its size. */
public final class JsonSize {
    private JsonSize() {}

    /** The names, values and brackets that a tree is written with. */
    public static long of(JsonNode tree) {
        long size = tree.isContainerNode() ? 2 : 1;
        for (JsonNode child : tree) {
            size += of(child) + (tree.isObject() ? 1 : 0);
        }
        return size;
    }

    /** Reads to the end, and throws {@link InvalidInputException} where a limit is passed. */
    static void check(JsonParser parser) throws IOException {
        int depth = 0;
        long count = 0;
        for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
            depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
            if (++count > Limits.VALUES || depth > Limits.NESTING) {
                JsonLocation at = parser.currentTokenLocation();
                throw new InvalidInputException("line " + at.getLineNr() + ", column " + at.getColumnNr() + ": "
                        + (depth > Limits.NESTING
                                ? Limits.passed(Limits.NESTING, "levels of nesting")
                                : Limits.passed(Limits.VALUES, "names, values and brackets")));
            }
        }
    }
}
