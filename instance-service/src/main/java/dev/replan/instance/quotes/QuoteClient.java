package dev.replan.instance.quotes;

import dev.replan.instance.outbox.RawRecord;
import dev.replan.instance.outbox.RecordSender;
import dev.replan.live.WhatIf;
import dev.replan.model.message.Proposal;
import dev.replan.model.message.SolveRequest;
import dev.replan.model.message.Topics;
import dev.replan.model.plan.Quote;
import dev.replan.service.KafkaRecords;
import io.smallrye.reactive.messaging.annotations.Blocking;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Clock;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/** Sends what-if questions to the solver. Every replica consumes every answer, and keeps those that it waits for. */
@ApplicationScoped
public class QuoteClient {
    /** With the Kafka hops and the re-timing of the answer, these two keep a quote under 2 s at 1,000 operations. */
    private static final Duration SEARCH_TIME = Duration.ofMillis(700);

    private static final Duration TIMEOUT = Duration.ofMillis(1500);

    /** A large shop takes longer to send and to read. */
    private static final Duration TIMEOUT_PER_OPERATION = Duration.ofNanos(300_000);

    private final RecordSender sender;
    private final Clock clock;
    private final Map<Long, CompletableFuture<Proposal>> awaited = new ConcurrentHashMap<>();

    QuoteClient(RecordSender sender, Clock clock) {
        this.sender = sender;
        this.clock = clock;
    }

    public Quote ask(WhatIf whatIf) throws InterruptedException {
        SolveRequest request =
                whatIf.request(UUID.randomUUID().getLeastSignificantBits(), clock.instant(), SEARCH_TIME);
        CompletableFuture<Proposal> answer = new CompletableFuture<>();
        awaited.put(request.ticket(), answer);
        try {
            Duration timeout = TIMEOUT.plus(TIMEOUT_PER_OPERATION.multipliedBy(
                    request.seeds().get(0).steps().size()));
            Proposal proposal = sender.send(
                            Topics.QUOTES, RawRecord.json(request.shop().id(), request))
                    .thenCompose(sent -> answer)
                    .get(timeout.toMillis(), TimeUnit.MILLISECONDS);
            return whatIf.quote(Optional.of(proposal.sequencing()), proposal.odds());
        } catch (ExecutionException | TimeoutException solverAway) {
            return whatIf.quote(Optional.empty());
        } finally {
            awaited.remove(request.ticket());
        }
    }

    @Incoming("quoted")
    @Blocking
    void receive(ConsumerRecords<String, byte[]> batch) {
        batch.forEach(record -> KafkaRecords.handle(
                record,
                Proposal.class,
                proposal -> Optional.ofNullable(awaited.get(proposal.ticket()))
                        .ifPresent(answer -> answer.complete(proposal))));
    }
}
