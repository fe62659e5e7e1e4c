package dev.coppice.controller.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Comparator;
import java.util.PriorityQueue;

/** A scheduler whose time passes only when a test says so. */
public final class ManualScheduler implements Scheduler {
    private record Task(long dueNanos, long number, Runnable work) {}

    private final PriorityQueue<Task> tasks =
            new PriorityQueue<>(Comparator.comparingLong(Task::dueNanos).thenComparingLong(Task::number));
    private long now;
    private long count;

    @Override
    public long nanoTime() {
        return now;
    }

    @Override
    public void after(Duration delay, Runnable task) {
        tasks.add(new Task(now + delay.toNanos(), count++, task));
    }

    /** Runs all that needs no time to pass. */
    public void settle() {
        pass(Duration.ZERO);
    }

    public void passMillis(long millis) {
        pass(Duration.ofMillis(millis));
    }

    public void pass(Duration time) {
        long end = now + time.toNanos();
        for (int run = 0; !tasks.isEmpty() && tasks.element().dueNanos() <= end; run++) {
            assertThat(run).as("tasks without end").isLessThan(5_000_000);
            Task task = tasks.remove();
            now = Math.max(now, task.dueNanos());
            task.work().run();
        }
        now = end;
    }

    /** Time passes and nothing runs, as in a process that is stopped. */
    public void stall(Duration time) {
        now += time.toNanos();
    }
}
