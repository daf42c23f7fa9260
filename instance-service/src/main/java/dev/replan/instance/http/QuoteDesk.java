package dev.replan.instance.http;

import dev.replan.instance.outbox.Courier;
import dev.replan.instance.outbox.Letter;
import dev.replan.live.WhatIf;
import dev.replan.model.message.Proposal;
import dev.replan.model.message.SolveRequest;
import dev.replan.model.message.Topics;
import dev.replan.model.plan.Quote;
import dev.replan.model.plan.Sequencing;
import dev.replan.service.Batches;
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

/** Puts what-if questions to the solver. Every replica hears every answer, and keeps those that it waits for. */
@ApplicationScoped
class QuoteDesk {
    /** With the hops and the timing of the answer, these keep a quote under 2 s at 1,000 operations. */
    private static final Duration SEARCH_TIME = Duration.ofMillis(700);

    private static final Duration PATIENCE = Duration.ofMillis(1500);

    /** A large shop takes longer on the way. */
    private static final Duration PATIENCE_PER_OPERATION = Duration.ofNanos(100_000);

    private final Courier courier;
    private final Clock clock;
    private final Map<Long, CompletableFuture<Sequencing>> awaited = new ConcurrentHashMap<>();

    QuoteDesk(Courier courier, Clock clock) {
        this.courier = courier;
        this.clock = clock;
    }

    Quote ask(WhatIf whatIf) throws InterruptedException {
        SolveRequest request =
                whatIf.request(UUID.randomUUID().getLeastSignificantBits(), clock.instant(), SEARCH_TIME);
        CompletableFuture<Sequencing> answer = new CompletableFuture<>();
        awaited.put(request.ticket(), answer);
        try {
            Duration patience = PATIENCE.plus(PATIENCE_PER_OPERATION.multipliedBy(
                    request.seeds().get(0).steps().size()));
            return whatIf.quote(Optional.of(
                    courier.send(Topics.QUOTES, Letter.json(request.shop().id(), request))
                            .thenCompose(sent -> answer)
                            .get(patience.toMillis(), TimeUnit.MILLISECONDS)));
        } catch (ExecutionException | TimeoutException solverAway) {
            return whatIf.quote(Optional.empty());
        } finally {
            awaited.remove(request.ticket());
        }
    }

    @Incoming("quoted")
    @Blocking
    void receive(ConsumerRecords<String, byte[]> batch) {
        batch.forEach(record -> Batches.handle(
                record,
                Proposal.class,
                proposal -> Optional.ofNullable(awaited.get(proposal.ticket()))
                        .ifPresent(answer -> answer.complete(proposal.sequencing()))));
    }
}
