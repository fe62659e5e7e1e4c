package dev.coppice.cli.control;

import static dev.coppice.text.Wording.quote;

import dev.coppice.controller.reconcile.Installation;
import java.io.PrintWriter;
import java.time.Duration;

/** Lines for the operator. A fault that hits every group must not bury the rest, so a flood of warnings is thinned out. */
final class ControlLog {
    private static final int BURST = 50;
    private static final Duration WINDOW = Duration.ofSeconds(10);

    private final PrintWriter err;
    private long windowStartNanos = System.nanoTime();
    private int inWindow;

    ControlLog(PrintWriter err) {
        this.err = err;
    }

    void info(String message) {
        err.println("coppice: " + message);
    }

    synchronized void warning(String message) {
        if (System.nanoTime() - windowStartNanos > WINDOW.toNanos()) {
            windowStartNanos = System.nanoTime();
            inWindow = 0;
        }
        inWindow++;
        if (inWindow <= BURST) {
            info("warning: " + message);
        } else if (inWindow == BURST + 1) {
            info("warning: there are more warnings, which are left out for up to " + WINDOW.toSeconds() + " seconds");
        }
    }

    void ifFailed(Installation installation) {
        if (installation.state() == Installation.State.FAILED) {
            warning("group " + quote(installation.group()) + ": " + installation.reason());
        }
    }
}
