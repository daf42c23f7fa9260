package dev.replan.service;

import dev.replan.access.DatabaseSettings;
import dev.replan.access.Exposure;
import dev.replan.access.KafkaSettings;
import dev.replan.access.UserFile;
import dev.replan.model.shop.InvalidInputException;
import io.quarkus.runtime.ExecutionMode;
import io.quarkus.runtime.configuration.ConfigurationException;
import io.smallrye.config.ConfigSourceContext;
import io.smallrye.config.ConfigSourceFactory;
import io.smallrye.config.ConfigValue;
import io.smallrye.config.Expressions;
import io.smallrye.config.PropertiesConfigSource;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.microprofile.config.spi.ConfigSource;

/** Turns Replan's few settings into the many of Quarkus, and refuses unsafe ones before anything has started. */
public final class DerivedSettings implements ConfigSourceFactory {
    /** Above the shared defaults, and below a service's own properties and the environment. */
    private static final int ORDINAL = 200;

    @Override
    public Iterable<ConfigSource> getConfigSources(ConfigSourceContext context) {
        // Quarkus would write what it finds during the build into the jar, passwords included.
        if (ExecutionMode.current() == ExecutionMode.UNSET) {
            return List.of();
        }
        Function<String, Optional<String>> given =
                name -> Expressions.withoutExpansion(() -> Optional.ofNullable(context.getValue(name))
                        .filter(value -> !name.startsWith("quarkus.") || value.getSourceOrdinal() > ORDINAL)
                        .map(ConfigValue::getValue)
                        .filter(value -> !value.isEmpty()));
        try {
            return List.of(new PropertiesConfigSource(derive(given), "Replan", ORDINAL));
        } catch (InvalidInputException e) {
            throw new ConfigurationException(e.getMessage());
        }
    }

    static Map<String, String> derive(Function<String, Optional<String>> given) {
        Map<String, String> settings = new HashMap<>();
        boolean oidc = given.apply("replan.oidc.issuer").isPresent();
        given.apply("replan.users").ifPresent(file -> UserFile.read(Path.of(file)));
        String host = given.apply("quarkus.http.host")
                .or(() -> given.apply("replan.host"))
                .orElse("127.0.0.1");
        Exposure exposure =
                Exposure.of(host, oidc || given.apply("replan.users").isPresent(), isOptedOut(given));
        settings.put("quarkus.http.host", host);
        settings.put("replan.exposure", exposure.name());

        settings.put("quarkus.oidc.tenant-enabled", String.valueOf(oidc));
        given.apply("replan.oidc.issuer").ifPresent(issuer -> settings.put("quarkus.oidc.auth-server-url", issuer));
        given.apply("replan.oidc.secret")
                .ifPresent(secret ->
                        settings.put("quarkus.oidc.credentials.secret", literal(DatabaseSettings.secret(secret))));

        given.apply("replan.oidc.scopes")
                .ifPresent(scopes -> settings.put(
                        "quarkus.oidc.authentication.scopes", scopes.strip().replaceAll("[\\s,]+", ",")));
        // Unsampled spans are never exported, but still give the logs their correlation ids.
        settings.put(
                "quarkus.otel.traces.sampler.arg", given.apply("replan.otlp").isPresent() ? "1" : "0");
        given.apply("replan.otlp")
                .ifPresent(address -> settings.put("quarkus.otel.exporter.otlp.traces.endpoint", address));

        KafkaSettings.ofClientFile(given.apply("replan.kafka.config").orElse(null))
                .forEach((name, value) -> settings.put("kafka." + name, literal(value)));

        given.apply("replan.database.schema").ifPresent(schema -> addDatabase(settings, schema, given));
        return settings;
    }

    private static boolean isOptedOut(Function<String, Optional<String>> given) {
        String open = given.apply("replan.open").orElse("false");
        if (!open.matches("true|false")) {
            throw new InvalidInputException("REPLAN_OPEN: expected true or false, found \"" + open + '"');
        }
        return open.equals("true");
    }

    private static void addDatabase(
            Map<String, String> settings, String schema, Function<String, Optional<String>> given) {
        String source = "quarkus.datasource.";
        String driver = source + "jdbc.additional-jdbc-properties.";
        String url = given.apply("replan.database.url").orElse("jdbc:postgresql://localhost:5432/replan");
        settings.put(source + "jdbc.url", literal(url));
        DatabaseSettings.forDriver(url).forEach((name, value) -> settings.put(driver + name, value));
        settings.put(
                source + "username", literal(given.apply("replan.database.user").orElse("replan")));
        settings.put(
                source + "password",
                literal(DatabaseSettings.secret(
                        given.apply("replan.database.password").orElse(""))));
        settings.put(source + "jdbc.max-size", "8");
        // Every statement names its schema, since a pooler such as PgBouncer does not keep a connection's search path.
        settings.put("quarkus.hibernate-orm.database.default-schema", schema);
        // A frozen replica would otherwise hold its locks for good.
        settings.put(
                source + "jdbc.new-connection-sql",
                "select set_config('idle_in_transaction_session_timeout', '90s', false), set_config('tcp_user_timeout', '90s', false)");
        settings.put(driver + "reWriteBatchedInserts", "true");
        // Until a statement is prepared on the server, plans come back as hexadecimal text.
        settings.put(driver + "prepareThreshold", "1");
        // By default the driver waits for ever on a server that has vanished.
        settings.put(driver + "socketTimeout", "60");
        settings.put(driver + "tcpKeepAlive", "true");
        settings.put("quarkus.flyway.schemas", schema);
        settings.put("quarkus.flyway.migrate-at-start", "true");
        settings.put("quarkus.flyway.connect-retries", "300");
        settings.put("quarkus.flyway.connect-retries-interval", "1s");
        settings.put("quarkus.transaction-manager.default-transaction-timeout", "1h");
    }

    /** A dollar sign in a password must not be taken for the start of an expression. */
    private static String literal(String text) {
        return text.replace("$", "\\$");
    }
}
