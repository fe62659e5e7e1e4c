package dev.coppice.service.config;

import java.util.logging.Level;
import org.jboss.logmanager.LogContext;

/** The log of the libraries, in a process in which Quarkus has not started. */
public final class Logs {
    private Logs() {}

    /** Until Quarkus starts, its log manager would hoard every message, down to traces, and print them all on exit. */
    public static void silenceUntilConfigured() {
        LogContext.getLogContext().getLogger("").setLevel(Level.OFF);
    }

    /** Keeps Coppice's own messages until Quarkus has started and prints them, since planning starts before it. */
    public static void keepOwnUntilConfigured() {
        LogContext.getLogContext().getLogger("dev.coppice").setLevel(Level.INFO);
    }
}
