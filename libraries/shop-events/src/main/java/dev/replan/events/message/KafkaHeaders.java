package dev.replan.events.message;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The headers that Replan's own messages carry beyond CloudEvents' attributes. */
public final class KafkaHeaders {
    /** A plan's version, or on a tombstone the shop's last. With the next two, a plan is known without being parsed. */
    public static final String VERSION = "ce_planversion";

    public static final String REVISION = "ce_revision";
    public static final String STAGE = "ce_stage";

    /** Why an event was rejected. */
    public static final String REASON = "reason";

    /** On a rejected record that had to be cut short, the bytes that it had. */
    public static final String TRUNCATED = "truncated";

    /** On a record that stands for a larger one, where the parts of the value are. */
    public static final String PARTS = "replan_parts";

    /** W3C Trace Context. */
    public static final String TRACE = "traceparent";

    private KafkaHeaders() {}

    /**
     * A record's headers as text, by their names in lower case. The last of a name counts, and one without a value is
     * left out.
     */
    public static <H> Map<String, String> asText(
            Iterable<H> headers, Function<H, String> name, Function<H, byte @Nullable []> value) {
        Map<String, String> texts = new HashMap<>();
        for (H header : headers) {
            byte[] bytes = value.apply(header);
            if (bytes != null) {
                texts.put(name.apply(header).toLowerCase(Locale.ROOT), new String(bytes, UTF_8));
            }
        }
        return texts;
    }
}
