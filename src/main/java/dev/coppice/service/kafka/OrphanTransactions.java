package dev.coppice.service.kafka;

import java.lang.System.Logger.Level;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTransactionsOptions;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.clients.admin.TransactionState;

/**
 * Transactions that an instance left open when it died. Until one is aborted, no standby can take over and no consumer
 * can read past it, and the timeout that would abort it has to be long enough for the slowest round of planning.
 */
public final class OrphanTransactions {
    private static final System.Logger LOG = System.getLogger(OrphanTransactions.class.getName());
    private static final int PATIENCE_SECONDS = 5;
    private static final Pattern OURS = Pattern.compile(Topics.APPLICATION + "-[0-9a-f-]{36}-\\d+");

    private OrphanTransactions() {}

    /** Aborts those whose instance is no longer in the group. If that fails, their timeout still will. */
    public static void abort(Admin admin) throws InterruptedException {
        try {
            ListTransactionsOptions open =
                    new ListTransactionsOptions().filterStates(List.of(TransactionState.ONGOING));
            Set<String> orphans = await(admin.listTransactions(open).all()).stream()
                    .map(TransactionListing::transactionalId)
                    .filter(OURS.asMatchPredicate())
                    .collect(Collectors.toCollection(HashSet::new));
            if (orphans.isEmpty()) {
                return;
            }
            await(admin.describeConsumerGroups(List.of(Topics.APPLICATION)).all()).values().stream()
                    .flatMap(group -> group.members().stream())
                    .forEach(member -> member.groupInstanceId().ifPresent(orphans::remove));
            if (!orphans.isEmpty()) {
                await(admin.fenceProducers(orphans).all());
                LOG.log(Level.INFO, "aborted the open transaction of " + String.join(" and ", orphans));
            }
        } catch (ExecutionException | TimeoutException e) {
            LOG.log(Level.DEBUG, "cannot look for open transactions: " + Failures.describe(e));
        }
    }

    private static <T> T await(Future<T> answer) throws ExecutionException, InterruptedException, TimeoutException {
        return answer.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
    }
}
