package dev.coppice.planner.state;

import dev.coppice.event.TopologyAction;
import dev.coppice.event.TopologyAction.LinkDown;
import dev.coppice.event.TopologyAction.LinkRemove;
import dev.coppice.event.TopologyAction.LinkUp;
import dev.coppice.event.TopologyAction.LinkUpsert;
import dev.coppice.event.TopologyAction.NodeDown;
import dev.coppice.event.TopologyAction.NodeRemove;
import dev.coppice.event.TopologyAction.NodeUp;
import dev.coppice.event.TopologyAction.NodeUpsert;
import dev.coppice.plan.Cause;
import dev.coppice.planner.store.FactListener;
import dev.coppice.solver.graph.Graph;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Applies topology events. An event that states what is known already changes nothing. */
final class TopologyEditor {
    private final Network network;
    private final Topology topology;
    private final FactListener listener;
    private Set<Integer> opened = new LinkedHashSet<>();
    private Set<Integer> shrunk = new LinkedHashSet<>();
    private boolean linksFailed;
    private boolean otherwiseChanged;
    private Cause cause = Cause.RESTART;
    private Cause causeOfChange = Cause.RESTART;

    TopologyEditor(Network network, FactListener listener) {
        this.network = network;
        this.topology = network.topology();
        this.listener = listener;
    }

    void apply(TopologyAction action, Cause eventCause) {
        cause = eventCause;
        long epoch = topology.epoch();
        if (action instanceof NodeUpsert spec) {
            Node old = topology.node(spec.node());
            put(spec, old != null && old.down());
        } else if (action instanceof NodeDown down) {
            put(Objects.requireNonNull(topology.node(down.node())).spec(), true);
        } else if (action instanceof NodeUp up) {
            put(Objects.requireNonNull(topology.node(up.node())).spec(), false);
        } else if (action instanceof NodeRemove remove) {
            removeNode(remove.node());
        } else if (action instanceof LinkUpsert spec) {
            Link old = topology.link(spec.link());
            put(spec, old != null && old.down());
        } else if (action instanceof LinkDown down) {
            put(Objects.requireNonNull(topology.link(down.link())).spec(), true);
        } else if (action instanceof LinkUp up) {
            put(Objects.requireNonNull(topology.link(up.link())).spec(), false);
        } else if (action instanceof LinkRemove remove) {
            removeLink(topology.link(remove.link()));
        }
        causeOfChange = topology.epoch() == epoch ? causeOfChange : cause;
    }

    /** Does what needs doing only once for many edits. */
    ImprovedLinks finish() {
        if (linksFailed || otherwiseChanged) {
            network.waiting().wakeForTopology(!otherwiseChanged, causeOfChange);
        }
        for (int edge : shrunk) {
            Preemption.relieve(network, Graph.forwardArc(edge), causeOfChange);
            Preemption.relieve(network, Graph.reverse(Graph.forwardArc(edge)), causeOfChange);
        }
        ImprovedLinks openings = new ImprovedLinks(opened, causeOfChange);
        opened = new LinkedHashSet<>();
        shrunk = new LinkedHashSet<>();
        linksFailed = false;
        otherwiseChanged = false;
        return openings;
    }

    private void put(NodeUpsert spec, boolean down) {
        Node old = topology.node(spec.node());
        if (old != null && old.down() == down && old.spec().equals(spec)) {
            return;
        }
        listener.stored(topology.put(spec, down).fact());
        if (old == null || old.down() != down) {
            touchNode(spec.node(), !down);
            for (Link link : topology.linksAt(spec.node())) {
                if (down) {
                    touchUsers(link, backlog -> backlog.failure = true);
                } else {
                    open(link);
                }
            }
        }
    }

    private void put(LinkUpsert spec, boolean down) {
        Link old = topology.link(spec.link());
        if (old != null && old.down() == down && old.spec().equals(spec)) {
            return;
        }
        for (String end : List.of(spec.a(), spec.b())) {
            if (topology.node(end) == null) {
                put(new NodeUpsert(end), false);
            }
        }
        Link link = topology.put(spec, down);
        listener.stored(link.fact());
        if (old != null) {
            int end = topology.graph().tail(old.arcFromA());
            int otherEnd = topology.graph().head(old.arcFromA());
            touchUsers(old, backlog -> {
                backlog.failure |= down;
                if (spec.cost() > old.spec().cost()) {
                    backlog.suspect(List.of(end, otherEnd));
                }
            });
        }
        linksFailed |= down;
        otherwiseChanged |= !down;
        shrunk.add(link.edge());
        if (old == null || isBetter(link, old)) {
            open(link);
        }
    }

    private static boolean isBetter(Link link, Link old) {
        return link.edge() != old.edge()
                || old.down()
                || link.spec().cost() < old.spec().cost()
                || link.spec().delayMs() < old.spec().delayMs()
                || link.capacityMbps() > old.capacityMbps()
                || !link.spec().tags().containsAll(old.spec().tags());
    }

    private void removeNode(String id) {
        Node node = topology.node(id);
        if (node != null) {
            topology.linksAt(id).forEach(this::removeLink);
            topology.remove(node);
            listener.deleted(node.fact().key());
            touchNode(id, false);
        }
    }

    private void removeLink(@Nullable Link link) {
        if (link != null) {
            topology.remove(link);
            listener.deleted(link.fact().key());
            touchUsers(link, backlog -> {});
            linksFailed = true;
        }
    }

    private void open(Link link) {
        if (topology.graph().isEnabled(link.edge())) {
            opened.add(link.edge());
            shrunk.add(link.edge());
        }
    }

    private void touchNode(String node, boolean live) {
        otherwiseChanged = true;
        for (Group group : network.groupsFedAt(node)) {
            RepairRequest backlog = network.agenda().add(group, cause);
            if (live) {
                backlog.suspectAll();
            }
        }
    }

    private void touchUsers(Link link, Consumer<RepairRequest> note) {
        for (int arc : new int[] {link.arcFromA(), Graph.reverse(link.arcFromA())}) {
            for (GroupTree route : network.ledger().users(arc)) {
                note.accept(network.agenda().add(route.group(), cause));
            }
        }
    }
}
