package dev.coppice.cli.control;

import dev.coppice.controller.runtime.ControlLog;
import java.io.PrintWriter;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** Lines with their times. A fault that hits every group must not bury the rest, so a flood of warnings is thinned out. */
final class TimedLog implements ControlLog {
    private static final int BURST = 50;
    private static final Duration WINDOW = Duration.ofSeconds(10);
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss.SSS", Locale.ROOT);

    private final PrintWriter err;
    private long windowStartNanos = System.nanoTime();
    private int inWindow;

    TimedLog(PrintWriter err) {
        this.err = err;
    }

    @Override
    public void info(String message) {
        err.println(TIME.format(LocalDateTime.now(ZoneId.systemDefault())) + " coppice: " + message);
    }

    @Override
    public synchronized void warning(String message) {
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
}
