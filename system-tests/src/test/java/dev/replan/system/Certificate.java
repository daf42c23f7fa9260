package dev.replan.system;

import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Base64;

/** A self-signed certificate for 127.0.0.1, in a PKCS 12 store. */
record Certificate(Path store, String password) {
    private static final String ALIAS = "server";

    static Certificate create(Path store, String password) throws IOException, InterruptedException {
        Program.outputOf(new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                "-genkeypair",
                "-alias",
                ALIAS,
                "-keyalg",
                "EC",
                "-dname",
                "CN=localhost",
                "-ext",
                "san=ip:127.0.0.1",
                "-keystore",
                store.toString(),
                "-storepass",
                password));
        return new Certificate(store, password);
    }

    /** The certificate and its key, as PEM. */
    String pem() throws IOException, GeneralSecurityException {
        KeyStore keys = KeyStore.getInstance(store.toFile(), password.toCharArray());
        return block("CERTIFICATE", keys.getCertificate(ALIAS).getEncoded())
                + block(
                        "PRIVATE KEY",
                        keys.getKey(ALIAS, password.toCharArray()).getEncoded());
    }

    private static String block(String kind, byte[] content) {
        return "-----BEGIN " + kind + "-----\n" + Base64.getMimeEncoder().encodeToString(content) + "\n-----END " + kind
                + "-----\n";
    }
}
