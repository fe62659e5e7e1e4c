package dev.coppice.controller.runtime;

import java.time.Duration;
import java.util.concurrent.Executor;

/** Runs tasks in turn, so that what they share needs no locks, and tells them the time. Tests bring one that never waits. */
public interface Scheduler extends Executor {
    /** As {@link System#nanoTime}. */
    long nanoTime();

    void after(Duration delay, Runnable task);

    @Override
    default void execute(Runnable task) {
        after(Duration.ZERO, task);
    }

    /** Runs the task again and again, with this pause before each run. */
    default void every(Duration pause, Runnable task) {
        after(pause, () -> {
            task.run();
            every(pause, task);
        });
    }

    default boolean hasPassed(Duration time, long sinceNanos) {
        return nanoTime() - sinceNanos >= time.toNanos();
    }
}
