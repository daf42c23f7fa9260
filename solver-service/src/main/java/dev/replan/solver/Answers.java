package dev.replan.solver;

import dev.replan.service.Batches;
import dev.replan.service.Logs;
import io.smallrye.reactive.messaging.MutinyEmitter;
import jakarta.enterprise.context.ApplicationScoped;
import org.eclipse.microprofile.reactive.messaging.Channel;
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
        emitter.sendMessage(Batches.message(topic, key, answer))
                .subscribe()
                .with(
                        sent -> {},
                        failure -> LOG.warnf("An answer for %s on %s was lost: %s", Logs.quoted(key), topic, failure));
    }
}
