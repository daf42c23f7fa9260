package dev.replan.service;

import io.quarkus.runtime.ShutdownEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.sql.SQLException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.jboss.logging.Logger;

/** Waits out a database that is away, so that no record is skipped or blamed for it. */
@ApplicationScoped
public class Outages {
    private static final Logger LOG = Logger.getLogger(Outages.class);
    private static final long RETRY_MILLIS = 500;

    /** The SQL state classes for bad data, a broken constraint and a passed limit: trying again would not help. */
    private static final Pattern FAULT_OF_THE_DATA = Pattern.compile("(22|23|54).*");

    private final CountDownLatch stopping = new CountDownLatch(1);

    public static boolean isDatabaseOutage(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof SQLException sql) {
                return !FAULT_OF_THE_DATA
                        .matcher(String.valueOf(sql.getSQLState()))
                        .matches();
            }
        }
        return false;
    }

    /** Runs a transaction until the database takes it. Other failures, and an outage at shutdown, are thrown. */
    public void outlast(Runnable transaction) {
        for (int attempt = 0; ; attempt++) {
            try {
                transaction.run();
                return;
            } catch (RuntimeException e) {
                if (!isDatabaseOutage(e) || !pause()) {
                    throw e;
                }
                if (attempt % 60 == 0) {
                    LOG.warnf("Waiting for the database: %s", e.getMessage());
                }
            }
        }
    }

    public boolean isStopping() {
        return stopping.getCount() == 0;
    }

    void stop(@Observes ShutdownEvent event) {
        stopping.countDown();
    }

    private boolean pause() {
        try {
            return !stopping.await(RETRY_MILLIS, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
