package dev.coppice.solver.search;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicBoolean;

/** Runs one search on several threads, each with its own budget and random numbers. */
public final class Workers {
    /** The work of one thread. The one with index 0 runs on the caller's thread and spends the caller's budget. */
    @FunctionalInterface
    public interface Task<R> {
        R run(int index, Budget budget, SplittableRandom random);
    }

    private Workers() {}

    /** Returns the results by index once all threads have ended. If one fails, the rest stop and its failure is thrown. */
    public static <R> List<R> run(int threads, Budget budget, long seed, Task<R> task) {
        SplittableRandom seeds = new SplittableRandom(seed);
        AtomicBoolean failed = new AtomicBoolean();
        List<Runnable> jobs = new ArrayList<>();
        List<CompletableFuture<R>> results = new ArrayList<>();
        for (int i = 0; i < threads; i++) {
            int index = i;
            Budget own = (index == 0 ? budget : budget.fork()).orWhen(failed::get);
            SplittableRandom random = seeds.split();
            CompletableFuture<R> result = new CompletableFuture<>();
            results.add(result);
            jobs.add(() -> {
                try {
                    result.complete(task.run(index, own, random));
                } catch (RuntimeException | Error failure) {
                    failed.set(true);
                    result.completeExceptionally(failure);
                }
            });
        }
        for (int index = 1; index < threads; index++) {
            new Thread(jobs.get(index), "coppice-search-" + index).start();
        }
        jobs.get(0).run();
        awaitAll(results);
        return results.stream().map(CompletableFuture::join).toList();
    }

    private static void awaitAll(List<? extends CompletableFuture<?>> results) {
        try {
            CompletableFuture.allOf(results.toArray(CompletableFuture<?>[]::new))
                    .join();
        } catch (CompletionException wrapped) {
            if (wrapped.getCause() instanceof Error error) {
                throw error;
            }
            throw wrapped.getCause() instanceof RuntimeException failure ? failure : wrapped;
        }
    }
}
