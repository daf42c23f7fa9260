package dev.replan.system;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.GeneralSecurityException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;

/** PgBouncer in transaction mode, with TLS and a password, before a new database on the shared instance's server. */
final class PgBouncer implements AutoCloseable {
    private static final String PROGRAM = "/usr/sbin/pgbouncer";
    private static final String PASSWORD = "pooled-for-this-test";

    private final Process process;
    private final Certificate certificate;
    private final int port = RunningReplan.freePorts(1).get(0);

    PgBouncer(Path folder) throws IOException, InterruptedException, SQLException, GeneralSecurityException {
        Program.need(PROGRAM, "--version");
        RunningReplan shared = RunningReplan.get();
        shared.assumeOwnServers("it pools connections to the embedded database");
        try (Connection connection = shared.database();
                Statement statement = connection.createStatement()) {
            statement.execute("create database pooled");
        }
        certificate = Certificate.create(folder.resolve("pgbouncer.p12"), PASSWORD);
        // It does not run as root, so another user must be able to read its files.
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-xr-x"));
        Path settings = Files.writeString(folder.resolve("pgbouncer.ini"), """
                [databases]
                replan = host=127.0.0.1 port=%d dbname=pooled user=postgres
                [pgbouncer]
                listen_addr = 127.0.0.1
                listen_port = %d
                unix_socket_dir =
                pool_mode = transaction
                server_round_robin = 1
                auth_type = scram-sha-256
                auth_file = %s
                client_tls_sslmode = require
                client_tls_cert_file = %4$s
                client_tls_key_file = %4$s
                %5$s
                """.formatted(
                URI.create(shared.databaseUrl().substring("jdbc:".length())).getPort(),
                port,
                Files.writeString(folder.resolve("users.txt"), "\"replan\" \"" + PASSWORD + "\"\n"),
                Files.writeString(folder.resolve("pgbouncer.pem"), certificate.pem()),
                System.getProperty("user.name").equals("root") ? "user = nobody" : ""));
        Path log = Path.of("target", "pgbouncer.log");
        process = new ProcessBuilder(PROGRAM, settings.toString())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        await().until(() -> Files.readString(log).contains("process up"));
    }

    /** With the line break of a secret that was made from a file, and the certificate in Java's trust store. */
    Map<String, String> environment() {
        return Map.of(
                "REPLAN_DATABASE_URL",
                        "jdbc:postgresql://127.0.0.1:" + port + "/replan?sslmode=verify-full&prepareThreshold=0",
                "REPLAN_DATABASE_PASSWORD", PASSWORD + "\n",
                "JAVA_TOOL_OPTIONS",
                        "-Djavax.net.ssl.trustStore=" + certificate.store() + " -Djavax.net.ssl.trustStorePassword="
                                + PASSWORD);
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
