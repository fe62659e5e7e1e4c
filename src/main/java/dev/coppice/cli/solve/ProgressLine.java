package dev.coppice.cli.solve;

import static dev.coppice.text.Wording.number;

import dev.coppice.solver.search.Progress;
import java.io.PrintWriter;
import java.util.Timer;
import java.util.TimerTask;

/** One line on a terminal that shows the best cost and bound so far, and is wiped when the search ends. */
final class ProgressLine implements Progress, AutoCloseable {
    private static final long REDRAW_MILLIS = 250;
    private static final String WIPE = "\r\033[K";

    private final PrintWriter terminal;
    private final Timer timer = new Timer("coppice-progress", true);
    private final long startNanos = System.nanoTime();
    private double cost = Double.POSITIVE_INFINITY;
    private double lowerBound;
    private boolean drawn;
    private boolean closed;

    /** A line that is not {@code visible} draws nothing. */
    ProgressLine(PrintWriter terminal, boolean visible) {
        this.terminal = terminal;
        TimerTask redraw = new TimerTask() {
            @Override
            public void run() {
                draw();
            }
        };
        if (visible) {
            timer.schedule(redraw, REDRAW_MILLIS, REDRAW_MILLIS);
        }
    }

    @Override
    public synchronized void found(double newCost) {
        cost = Math.min(cost, newCost);
    }

    @Override
    public synchronized void bounded(double newBound) {
        lowerBound = Math.max(lowerBound, newBound);
    }

    @Override
    public synchronized void close() {
        closed = true;
        timer.cancel();
        if (drawn) {
            terminal.append(WIPE).flush();
        }
    }

    private synchronized void draw() {
        if (closed) {
            return;
        }
        String line = Math.round((System.nanoTime() - startNanos) / 1e8) / 10.0 + " s";
        if (Double.isFinite(cost)) {
            line += "  cost " + number(cost);
            if (lowerBound > 0) {
                line += "  bound " + number(Math.min(cost, lowerBound)) + "  gap " + Report.gap(cost, lowerBound);
            }
        }
        terminal.append(WIPE).append(line).flush();
        drawn = true;
    }
}
