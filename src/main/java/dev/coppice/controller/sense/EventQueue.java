package dev.coppice.controller.sense;

import dev.coppice.controller.runtime.Scheduler;
import dev.coppice.event.Action;
import dev.coppice.event.MembershipAction.MemberJoin;
import dev.coppice.event.MembershipAction.MemberLeave;
import dev.coppice.event.MembershipAction.SourceDown;
import dev.coppice.event.MembershipAction.SourceUp;
import dev.coppice.event.TopologyAction.LinkDown;
import dev.coppice.event.TopologyAction.LinkRemove;
import dev.coppice.event.TopologyAction.LinkUp;
import dev.coppice.event.TopologyAction.LinkUpsert;
import dev.coppice.event.TopologyAction.NodeDown;
import dev.coppice.event.TopologyAction.NodeDrain;
import dev.coppice.event.TopologyAction.NodeUndrain;
import dev.coppice.event.TopologyAction.NodeUp;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Events on their way to Kafka. While it is away they wait here, and a newer one replaces any about the same thing, so the
 * queue is never longer than the network is large.
 */
public final class EventQueue implements Consumer<Action> {
    private static final Duration RETRY_PAUSE = Duration.ofSeconds(1);

    private final Map<Object, Action> waiting = new LinkedHashMap<>();
    private final Predicate<List<Action>> sender;
    private final Scheduler loop;
    private boolean sending;
    private boolean stuck;

    /** The sender blocks the scheduler, and returns whether all events arrived. */
    public EventQueue(Predicate<List<Action>> sender, Scheduler loop) {
        this.sender = sender;
        this.loop = loop;
    }

    /** Two actions with one subject undo or repeat each other. */
    static Object subjectOf(Action action) {
        if (action instanceof LinkDown down) {
            return new LinkUp(down.link());
        } else if (action instanceof LinkUpsert link) {
            return new LinkRemove(link.link());
        } else if (action instanceof SourceDown down) {
            return new SourceUp(down.group(), down.node());
        } else if (action instanceof SourceUp up) {
            return new SourceUp(up.group(), up.node());
        } else if (action instanceof NodeUp up) {
            return new NodeDown(up.node());
        } else if (action instanceof NodeUndrain undrain) {
            return new NodeDrain(undrain.node());
        }
        return action instanceof MemberJoin join ? new MemberLeave(join.group(), join.member()) : action;
    }

    @Override
    public synchronized void accept(Action action) {
        waiting.remove(subjectOf(action));
        waiting.put(subjectOf(action), action);
        if (!sending) {
            sending = true;
            loop.execute(this::send);
        }
    }

    /** Whether the last attempt to send failed. */
    public synchronized boolean isStuck() {
        return stuck;
    }

    private void send() {
        List<Action> batch;
        synchronized (this) {
            batch = List.copyOf(waiting.values());
        }
        boolean arrived = sender.test(batch);
        synchronized (this) {
            stuck = !arrived;
            if (arrived) {
                batch.forEach(action -> waiting.remove(subjectOf(action), action));
            }
            sending = !waiting.isEmpty();
            if (sending) {
                loop.after(arrived ? Duration.ZERO : RETRY_PAUSE, this::send);
            }
        }
    }
}
