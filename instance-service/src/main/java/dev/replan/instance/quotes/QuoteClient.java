package dev.replan.instance.quotes;

import dev.replan.events.message.Proposal;
import dev.replan.events.message.SolveRequest;
import dev.replan.events.message.Topics;
import dev.replan.live.whatif.WhatIf;
import dev.replan.model.plan.Quote;
import dev.replan.service.kafka.KafkaRecords;
import dev.replan.service.kafka.PartReader;
import dev.replan.service.kafka.RawRecord;
import dev.replan.service.kafka.RecordSender;
import io.smallrye.reactive.messaging.annotations.Blocking;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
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

    private static final Duration GRACE = Duration.ofMillis(800);

    /** A large shop takes longer to send and to read. */
    private static final Duration GRACE_PER_OPERATION = Duration.ofNanos(300_000);

    private final RecordSender sender;
    private final PartReader parts;
    private final Clock clock;
    private final Map<Long, CompletableFuture<Proposal>> awaited = new ConcurrentHashMap<>();

    QuoteClient(RecordSender sender, PartReader parts, Clock clock) {
        this.parts = parts;
        this.sender = sender;
        this.clock = clock;
    }

    public Quote ask(WhatIf whatIf) throws InterruptedException {
        Optional<Proposal> proposal =
                search(List.of(whatIf), SEARCH_TIME, SEARCH_TIME).get(0);
        return whatIf.quote(
                proposal.map(Proposal::sequencing), proposal.map(Proposal::odds).orElse(List.of()));
    }

    /**
     * Searches each changed shop for a time, and returns the proposals that have come soon after {@code timeForAll}. The solver runs a few at once.
     */
    public List<Optional<Proposal>> search(List<WhatIf> changes, Duration timeForEach, Duration timeForAll)
            throws InterruptedException {
        List<SolveRequest> requests = changes.stream()
                .map(whatIf ->
                        whatIf.request(UUID.randomUUID().getLeastSignificantBits(), clock.instant(), timeForEach))
                .toList();
        int operations = requests.stream()
                .mapToInt(request -> request.seeds().get(0).steps().size())
                .max()
                .orElse(0);
        long deadline = System.nanoTime()
                + timeForAll
                        .plus(GRACE)
                        .plus(GRACE_PER_OPERATION.multipliedBy(operations))
                        .toNanos();
        try {
            List<Optional<Proposal>> proposals = new ArrayList<>();
            for (CompletableFuture<Proposal> answer :
                    requests.stream().map(this::send).toList()) {
                proposals.add(await(answer, deadline));
            }
            return proposals;
        } finally {
            requests.forEach(request -> awaited.remove(request.ticket()));
        }
    }

    private CompletableFuture<Proposal> send(SolveRequest request) {
        CompletableFuture<Proposal> answer = new CompletableFuture<>();
        awaited.put(request.ticket(), answer);
        return sender.send(Topics.QUOTES, RawRecord.json(request.shop().id(), request))
                .thenCompose(sent -> answer);
    }

    private static Optional<Proposal> await(CompletableFuture<Proposal> answer, long deadline)
            throws InterruptedException {
        try {
            return Optional.of(answer.get(Math.max(0, deadline - System.nanoTime()), TimeUnit.NANOSECONDS));
        } catch (ExecutionException | TimeoutException solverAway) {
            return Optional.empty();
        }
    }

    @Incoming("quoted")
    @Blocking
    void receive(ConsumerRecords<String, byte[]> batch) {
        parts.whole(batch)
                .forEach(record -> KafkaRecords.handle(
                        record,
                        Proposal.class,
                        proposal -> Optional.ofNullable(awaited.get(proposal.ticket()))
                                .ifPresent(answer -> answer.complete(proposal))));
    }
}
