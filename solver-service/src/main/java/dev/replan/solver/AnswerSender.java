package dev.replan.solver;

import dev.replan.service.Logs;
import dev.replan.service.kafka.RecordSender;
import jakarta.inject.Singleton;
import org.jboss.logging.Logger;

/** Sends the solver's answers without waiting. If one is lost, its shop requests the search again. */
@Singleton
record AnswerSender(RecordSender sender) {
    private static final Logger LOG = Logger.getLogger(AnswerSender.class);

    @SuppressWarnings("FutureReturnValueIgnored") // Its failure has been logged.
    void send(String topic, String key, Object answer) {
        sender.sendJson(topic, key, answer).whenComplete((sent, failure) -> {
            if (failure != null) {
                LOG.warnf("An answer for %s on %s was lost: %s", Logs.quoted(key), topic, failure);
            }
        });
    }
}
