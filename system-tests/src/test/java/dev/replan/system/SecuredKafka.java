package dev.replan.system;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;

/** Settings for the embedded broker and its clients, with a certificate and a password made for one run. */
record SecuredKafka(Path folder) {
    static final String PASSWORD = "kafka-$${password}-of-this-test";

    private static final String LOGIN =
            "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"replan\" password=\""
                    + PASSWORD + '"';

    Map<String, String> environment() throws IOException, InterruptedException {
        Certificate.create(Path.of(store()), PASSWORD);
        Map<String, String> broker = new HashMap<>(trust());
        broker.putAll(Map.of(
                "listener.security.protocol.map",
                "CLIENTS:SASL_SSL,CONTROLLER:PLAINTEXT",
                "sasl.enabled.mechanisms",
                "PLAIN",
                "sasl.mechanism.inter.broker.protocol",
                "PLAIN",
                "listener.name.clients.plain.sasl.jaas.config",
                LOGIN + " user_replan=\"" + PASSWORD + "\";",
                "ssl.keystore.location",
                store(),
                "ssl.keystore.password",
                PASSWORD));
        return Map.of(
                "REPLAN_BROKER_CONFIG", write("broker", broker), "REPLAN_KAFKA_CONFIG", write("client", client()));
    }

    Map<String, String> client() {
        Map<String, String> client = new HashMap<>(trust());
        client.putAll(
                Map.of("security.protocol", "SASL_SSL", "sasl.mechanism", "PLAIN", "sasl.jaas.config", LOGIN + ";"));
        return client;
    }

    String write(String name, Map<String, String> settings) throws IOException {
        Properties properties = new Properties();
        properties.putAll(settings);
        Path file = folder.resolve(name + ".properties");
        try (Writer out = Files.newBufferedWriter(file)) {
            properties.store(out, null);
        }
        return file.toString();
    }

    private Map<String, String> trust() {
        return Map.of("ssl.truststore.location", store(), "ssl.truststore.password", PASSWORD);
    }

    private String store() {
        return folder.resolve("broker.p12").toString();
    }
}
