package dev.replan.instance.outbox;

import io.smallrye.reactive.messaging.MutinyEmitter;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.eclipse.microprofile.reactive.messaging.OnOverflow;

/** The service's way out to Kafka. */
@ApplicationScoped
public class Courier {
    private final MutinyEmitter<ProducerRecord<byte[], byte[]>> emitter;

    Courier(
            @Channel("outbound") @OnOverflow(OnOverflow.Strategy.UNBOUNDED_BUFFER)
                    MutinyEmitter<ProducerRecord<byte[], byte[]>> emitter) {
        this.emitter = emitter;
    }

    /** Completes once the brokers have stored the record. Records are sent in the order of the calls. */
    public CompletableFuture<Void> send(String topic, Letter letter) {
        return emitter.send(letter.to(topic)).subscribeAsCompletionStage();
    }
}
