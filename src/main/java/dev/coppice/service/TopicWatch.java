package dev.coppice.service;

import dev.coppice.deployment.Failures;
import dev.coppice.service.admin.KafkaAdmin;
import dev.coppice.service.admin.TopicSetup;
import dev.coppice.service.kafka.EventSender;
import dev.coppice.service.kafka.TopicLayout;
import dev.coppice.service.live.Meters;
import java.lang.System.Logger.Level;
import java.util.Optional;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** Carries on after a change to the topics where that is possible, and stops planning where it is not. */
final class TopicWatch {
    private static final System.Logger LOG = System.getLogger(TopicWatch.class.getName());

    // A broker that has just started may not know of every topic yet.
    private static final int LOOKS_UNTIL_DELETED = 3;

    private final KafkaAdmin kafka;
    private final TopicSetup setup;
    private final StreamsApp app;
    private final EventSender sender;
    private final Supervisor supervisor;
    private final Meters meters;
    private TopicLayout known;
    private int looksWithoutTopic;

    TopicWatch(
            KafkaAdmin kafka,
            TopicSetup setup,
            StreamsApp app,
            EventSender sender,
            Supervisor supervisor,
            Meters meters) {
        this.kafka = kafka;
        this.setup = setup;
        this.app = app;
        this.sender = sender;
        this.supervisor = supervisor;
        this.meters = meters;
        known = app.layout();
    }

    /** Returns the topics as they were last seen. */
    TopicLayout look() {
        try {
            TopicLayout now = kafka.describeTopics();
            looksWithoutTopic = 0;
            if (!now.equals(known)) {
                reasonToStop(now).ifPresentOrElse(supervisor::giveUp, () -> adaptTo(now));
            }
        } catch (UnknownTopicOrPartitionException e) {
            if (++looksWithoutTopic >= LOOKS_UNTIL_DELETED) {
                supervisor.giveUp(Failures.describe(e) + " any longer");
            }
        }
        return known;
    }

    private Optional<String> reasonToStop(TopicLayout now) {
        if (now.owners() != known.owners()) {
            return Optional.of(now.topics().forwarded() + " has gone from " + known.owners() + " partitions to "
                    + now.owners() + ", and their number says where each network is stored; delete it, and create it"
                    + " again with " + known.owners());
        }
        return now.topics().all().stream()
                .filter(topic -> !now.of(topic).id().equals(known.of(topic).id()))
                .map(topic -> "the topic " + topic + " has been deleted and created again")
                .findFirst();
    }

    private void adaptTo(TopicLayout now) {
        String plans = now.topics().plans();
        if (!known.uncompacted().containsAll(now.uncompacted())) {
            warn(setup.compactionAdvice(now));
        }
        if (now.of(plans).partitions() != known.of(plans).partitions()) {
            warn("partitions have been added to " + plans + ", so a network's older plans may lie in another one than"
                    + " its newer; consumers must keep the highest version of each group");
        }
        known = setup.growChangelog(now);
        sender.adaptTo(known);
        if (!known.worksLike(app.layout())) {
            LOG.log(Level.INFO, "the partitions or size limits of the topics have changed; planning starts again");
            supervisor.forgive();
            app.restart(known);
        }
    }

    private void warn(String message) {
        LOG.log(Level.ERROR, message);
        meters.faulted();
    }
}
