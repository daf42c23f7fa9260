package dev.replan.solver;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.replan.engine.Planner;
import dev.replan.events.message.Proposal;
import dev.replan.events.message.SolveRequest;
import dev.replan.model.plan.Experience;
import dev.replan.model.plan.SearchReport;
import dev.replan.model.shop.Shop;
import dev.replan.model.testing.RandomShops;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class SearchSchedulerTest {
    private static final long AN_HOUR = 3_600_000;

    private final BlockingQueue<Proposal> proposals = new LinkedBlockingQueue<>();
    private final SearchScheduler searches = new SearchScheduler(1, new SearchJob.Listener() {
        @Override
        public void proposed(SearchJob job, Proposal proposal) {
            proposals.add(proposal);
        }

        @Override
        public void ended(SearchJob job, SearchReport report) {
            // The proposals say all that these tests need.
        }
    });

    private void submit(SolveRequest request) {
        searches.submit(new SearchJob(request, null));
    }

    private static SolveRequest request(String shop, long ticket, long millis) {
        Shop hard = new RandomShops(5, 4).shop(30, 5).withId(shop);
        return new SolveRequest(
                ticket,
                ticket,
                Instant.EPOCH,
                millis,
                false,
                hard,
                List.of(),
                new Experience(List.of(), List.of(), List.of(new SearchReport.SeedSource("case-1", 0.9))));
    }

    private Proposal next(Predicate<Proposal> wanted) throws InterruptedException {
        while (true) {
            Proposal proposal = requireNonNull(proposals.poll(1, TimeUnit.MINUTES), "no proposal came");
            if (wanted.test(proposal)) {
                return proposal;
            }
        }
    }

    @AfterEach
    void close() {
        searches.close();
    }

    @Test
    void aSearchStreamsItsBestAndGivesWayToANewerRequestOnly() throws InterruptedException {
        submit(request("a", 2, AN_HOUR));
        assertThat(next(any -> true))
                .extracting(Proposal::ticket, Proposal::last)
                .containsExactly(2L, false);

        submit(request("a", 1, 0));
        submit(request("a", 3, 0));

        Proposal last = next(Proposal::last);
        assertThat(last.ticket()).isEqualTo(3);
        assertThat(last.search().seededFrom())
                .extracting(SearchReport.SeedSource::caseId)
                .containsExactly("case-1");
    }

    @Test
    void atShutdownASearchHandsInItsBest() throws InterruptedException {
        submit(request("a", 1, AN_HOUR));
        next(any -> true);

        searches.close();

        assertThat(next(Proposal::last).sequencing().steps()).isNotEmpty();
    }

    @Test
    void aSearchWhoseFinalIsDueRunsToItsEnd() throws InterruptedException {
        SolveRequest usual = request("a", 1, 3000);
        submit(new SolveRequest(
                1, 1, usual.sentAt(), usual.searchMillis(), true, usual.shop(), List.of(), Experience.NONE));
        next(any -> true);

        submit(request("a", 2, 0));

        assertThat(List.of(next(Proposal::last), next(Proposal::last)))
                .extracting(Proposal::ticket)
                .containsExactly(1L, 2L);
    }

    @Test
    void aNewerSearchInheritsWhatTheOlderOneFound() throws InterruptedException {
        submit(request("a", 1, AN_HOUR));
        Proposal found = next(proposal -> proposal.search().iterations() > 0);
        SolveRequest hurried = request("a", 2, 1);
        Planner planner = new Planner(hurried.shop(), hurried.shop().now());

        submit(hurried);

        assertThat(planner.retime(next(Proposal::last).sequencing()).objective())
                .isLessThanOrEqualTo(planner.retime(found.sequencing()).objective());
    }

    @Test
    void aLongSearchDoesNotKeepAnotherShopFromTheOnlyCore() throws InterruptedException {
        submit(request("slow", 1, AN_HOUR));
        next(any -> true);

        submit(request("quick", 1, 1000));

        Proposal last = next(Proposal::last);
        assertThat(last.shop()).isEqualTo("quick");
        assertThat(last.search().iterations()).isPositive();
    }
}
