package dev.replan.solver;

import dev.replan.events.message.Proposal;
import dev.replan.events.message.Topics;
import dev.replan.model.plan.SearchReport;
import dev.replan.service.Logs;
import dev.replan.service.TraceContext;
import java.time.Clock;
import org.jboss.logging.Logger;

/** Sends, counts and traces the results of the live searches. */
record SearchReporter(
        AnswerSender answers, SettledShops settled, SolverMetrics metrics, TraceContext traces, Clock clock)
        implements SearchJob.Listener {
    private static final Logger LOG = Logger.getLogger(SearchReporter.class);

    @Override
    public void proposed(SearchJob job, Proposal proposal) {
        if (proposal.last()) {
            metrics.finished(proposal.search());
            settled.settled(job.request(), proposal.sequencing());
        }
        traces.follow(
                job.traceparent(),
                "propose",
                proposal.shop(),
                () -> answers.send(Topics.PROPOSALS, proposal.shop(), proposal));
    }

    @Override
    public void ended(SearchJob job, SearchReport report) {
        String shop = job.shop();
        metrics.ran(report);
        traces.conclude(
                job.traceparent(),
                "search",
                shop,
                clock.instant().minusMillis(Math.round(1000 * report.seconds())),
                () -> LOG.infof(
                        "Shop %s was searched for %s s, in %d iterations",
                        Logs.quoted(shop), report.seconds(), report.iterations()));
    }
}
