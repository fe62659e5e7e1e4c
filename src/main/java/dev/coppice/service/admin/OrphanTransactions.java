package dev.coppice.service.admin;

import dev.coppice.deployment.Failures;
import java.lang.System.Logger.Level;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.ListTransactionsOptions;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.common.KafkaException;

/**
 * Transactions that an instance left open when it died. Until one is aborted, no standby can take over and no consumer
 * can read past it, and the timeout that would abort it has to be long enough for the slowest round of planning.
 */
public final class OrphanTransactions {
    private static final System.Logger LOG = System.getLogger(OrphanTransactions.class.getName());

    private OrphanTransactions() {}

    /** Aborts those whose instance is no longer in the group. If that fails, their timeout still will. */
    public static void abort(KafkaAdmin kafka) {
        Pattern ours = Pattern.compile(Pattern.quote(kafka.topics().prefix()) + "-[0-9a-f-]{36}-\\d+");
        try {
            ListTransactionsOptions open =
                    new ListTransactionsOptions().filterStates(List.of(TransactionState.ONGOING));
            Set<String> orphans = KafkaAdmin.await(
                            kafka.client().listTransactions(open).all())
                    .stream()
                    .map(TransactionListing::transactionalId)
                    .filter(ours.asMatchPredicate())
                    .collect(Collectors.toCollection(HashSet::new));
            if (orphans.isEmpty()) {
                return;
            }
            kafka.members().forEach(member -> member.groupInstanceId().ifPresent(orphans::remove));
            if (!orphans.isEmpty()) {
                KafkaAdmin.await(kafka.client().fenceProducers(orphans).all());
                LOG.log(Level.INFO, "aborted the open transaction of " + String.join(" and ", orphans));
            }
        } catch (KafkaException e) {
            LOG.log(Level.DEBUG, "cannot look for open transactions: " + Failures.describe(e));
        }
    }
}
