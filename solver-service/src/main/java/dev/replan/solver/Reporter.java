package dev.replan.solver;

import dev.replan.model.message.Proposal;
import dev.replan.model.message.Topics;
import dev.replan.model.plan.SearchReport;
import dev.replan.service.Logs;
import dev.replan.service.Trails;
import java.time.Clock;
import org.jboss.logging.Logger;

/** Sends, counts and traces what comes of the live searches. */
record Reporter(Answers answers, SolverMetrics metrics, Trails trails, Clock clock) implements Job.Listener {
    private static final Logger LOG = Logger.getLogger(Reporter.class);

    @Override
    public void proposed(Job job, Proposal proposal) {
        if (proposal.last()) {
            metrics.finished(proposal.search());
        }
        trails.follow(
                job.trail(),
                "propose",
                proposal.shop(),
                () -> answers.send(Topics.PROPOSALS, proposal.shop(), proposal));
    }

    @Override
    public void ended(Job job, SearchReport report) {
        String shop = job.request().shop().id();
        metrics.ran(report);
        trails.conclude(
                job.trail(),
                "search",
                shop,
                clock.instant().minusMillis(Math.round(1000 * report.seconds())),
                () -> LOG.infof(
                        "Shop %s was searched for %s s, in %d iterations",
                        Logs.quoted(shop), report.seconds(), report.iterations()));
    }
}
