package dev.coppice.controller.runtime;

import java.time.Duration;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** A scheduler on a thread of its own, in real time. */
public final class ControlLoop implements Scheduler, AutoCloseable {
    private final ScheduledExecutorService thread;
    private final Consumer<Throwable> onFailure;

    /** A task that throws is a fault of the program, and goes to {@code onFailure}. */
    public ControlLoop(String name, Consumer<Throwable> onFailure) {
        this(new ScheduledThreadPoolExecutor(1, daemons(name)), onFailure);
    }

    /** The executor must have one thread. */
    public ControlLoop(ScheduledExecutorService thread, Consumer<Throwable> onFailure) {
        this.thread = thread;
        this.onFailure = onFailure;
    }

    public static ThreadFactory daemons(String name) {
        return work -> {
            Thread thread = new Thread(work, "coppice-" + name);
            thread.setDaemon(true);
            return thread;
        };
    }

    @Override
    public long nanoTime() {
        return System.nanoTime();
    }

    @Override
    public void execute(Runnable task) {
        submit(() -> thread.execute(() -> run(task)));
    }

    @Override
    public void after(Duration delay, Runnable task) {
        submit(() -> {
            var unused = thread.schedule(() -> run(task), delay.toNanos(), TimeUnit.NANOSECONDS);
        });
    }

    @Override
    public void close() {
        thread.shutdownNow();
    }

    private static void submit(Runnable submission) {
        try {
            submission.run();
        } catch (RejectedExecutionException closed) {
            // Answers may still come for work that has been stopped.
        }
    }

    private void run(Runnable task) {
        try {
            task.run();
        } catch (RuntimeException | Error e) {
            if (!thread.isShutdown()) {
                onFailure.accept(e);
            }
        }
    }
}
