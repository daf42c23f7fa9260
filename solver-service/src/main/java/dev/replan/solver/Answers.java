package dev.replan.solver;

import dev.replan.model.json.Json;
import io.smallrye.reactive.messaging.MutinyEmitter;
import io.smallrye.reactive.messaging.kafka.api.OutgoingKafkaRecordMetadata;
import jakarta.enterprise.context.ApplicationScoped;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.eclipse.microprofile.reactive.messaging.OnOverflow;
import org.jboss.logging.Logger;

/** Sends the solver's answers without waiting. One that is lost is asked for again. */
@ApplicationScoped
class Answers {
    private static final Logger LOG = Logger.getLogger(Answers.class);

    private final MutinyEmitter<byte[]> emitter;

    Answers(@Channel("answers") @OnOverflow(OnOverflow.Strategy.UNBOUNDED_BUFFER) MutinyEmitter<byte[]> emitter) {
        this.emitter = emitter;
    }

    void send(String topic, String key, Object answer) {
        OutgoingKafkaRecordMetadata<String> address = OutgoingKafkaRecordMetadata.<String>builder()
                .withTopic(topic)
                .withKey(key)
                .build();
        emitter.sendMessage(Message.of(Json.write(answer)).addMetadata(address))
                .subscribe()
                .with(sent -> {}, failure -> LOG.warnf("An answer for %s on %s was lost: %s", key, topic, failure));
    }
}
