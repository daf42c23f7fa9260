package dev.replan.access;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;

/** What Replan adds to a user's settings for PostgreSQL. */
public final class DatabaseSettings {
    private static final Pattern VERIFIES = Pattern.compile("[?&](sslmode=verify-|ssl=true)");
    private static final Pattern NAMES_ITS_TRUST =
            Pattern.compile("[?&](sslrootcert|sslfactory|sslcert|sslmode=(?!verify-))");

    private DatabaseSettings() {}

    /**
     * The driver trusts only {@code ~/.postgresql/root.crt}, unless the URL names another file. Without either, Java's own
     * trust store counts, which knows the public authorities.
     */
    public static Map<String, String> forDriver(String url) {
        boolean lacksTrust = VERIFIES.matcher(url).find()
                && !NAMES_ITS_TRUST.matcher(url).find()
                && !Files.exists(Path.of(System.getProperty("user.home"), ".postgresql", "root.crt"));
        return lacksTrust ? Map.of("sslfactory", "org.postgresql.ssl.DefaultJavaSSLFactory") : Map.of();
    }

    /** A secret that was made from a file ends with that file's line break. */
    public static String secret(String text) {
        return text.replaceFirst("\\r?\\n\\z", "");
    }
}
