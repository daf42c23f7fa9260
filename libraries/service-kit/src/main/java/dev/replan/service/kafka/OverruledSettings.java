package dev.replan.service.kafka;

import dev.replan.access.KafkaSettings;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.logging.Logger;

/** Says at start-up which settings of the Kafka file have no effect. The log is not yet there when they are read. */
@ApplicationScoped
class OverruledSettings {
    private static final Logger LOG = Logger.getLogger(OverruledSettings.class);

    void warn(@Observes StartupEvent event, @ConfigProperty(name = "replan.kafka.config") Optional<String> file) {
        file.flatMap(KafkaSettings::warningFor).ifPresent(LOG::warn);
    }
}
