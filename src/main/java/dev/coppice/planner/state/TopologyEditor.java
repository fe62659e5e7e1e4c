package dev.coppice.planner.state;

import dev.coppice.event.TopologyAction;
import dev.coppice.event.TopologyAction.LinkDown;
import dev.coppice.event.TopologyAction.LinkDrain;
import dev.coppice.event.TopologyAction.LinkRemove;
import dev.coppice.event.TopologyAction.LinkUndrain;
import dev.coppice.event.TopologyAction.LinkUp;
import dev.coppice.event.TopologyAction.LinkUpsert;
import dev.coppice.event.TopologyAction.NodeDown;
import dev.coppice.event.TopologyAction.NodeDrain;
import dev.coppice.event.TopologyAction.NodeRemove;
import dev.coppice.event.TopologyAction.NodeUndrain;
import dev.coppice.event.TopologyAction.NodeUp;
import dev.coppice.event.TopologyAction.NodeUpsert;
import dev.coppice.event.TopologyAction.PortRemove;
import dev.coppice.event.TopologyAction.PortUpsert;
import dev.coppice.plan.Cause;
import dev.coppice.planner.store.Fact;
import dev.coppice.planner.store.FactListener;
import dev.coppice.solver.graph.Graph;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Applies topology events. An event that states what is known already changes nothing. */
final class TopologyEditor {
    private final Network network;
    private final Topology topology;
    private final FactListener listener;
    private Set<Integer> opened = new LinkedHashSet<>();
    private Set<Integer> shrunk = new LinkedHashSet<>();
    private boolean linksFailed;
    private boolean nodesFailed;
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
            put(
                    topology.node(spec.node()) == null
                            ? new Fact.OfNode(spec, false)
                            : node(spec.node()).withSpec(spec));
        } else if (action instanceof NodeDown down) {
            put(node(down.node()).withDown(true));
        } else if (action instanceof NodeUp up) {
            put(node(up.node()).withDown(false));
        } else if (action instanceof NodeDrain drain) {
            put(node(drain.node()).withDrained(true));
        } else if (action instanceof NodeUndrain undrain) {
            put(node(undrain.node()).withDrained(false));
        } else if (action instanceof NodeRemove remove) {
            removeNode(remove.node());
        } else if (action instanceof LinkUpsert spec) {
            put(
                    topology.link(spec.link()) == null
                            ? new Fact.OfLink(spec, false)
                            : link(spec.link()).withSpec(spec));
        } else if (action instanceof LinkDown down) {
            setDown(link(down.link()), down.reason());
        } else if (action instanceof LinkUp up) {
            put(link(up.link()).withDown(false, null));
        } else if (action instanceof LinkDrain drain) {
            put(link(drain.link()).withDrained(true));
        } else if (action instanceof LinkUndrain undrain) {
            put(link(undrain.link()).withDrained(false));
        } else if (action instanceof LinkRemove remove) {
            removeLink(topology.link(remove.link()));
        } else if (action instanceof PortUpsert spec) {
            put(new Fact.OfPort(spec));
        } else if (action instanceof PortRemove remove) {
            network.ports().remove(remove.node(), remove.port()).ifPresent(port -> listener.deleted(port.key()));
        }
        causeOfChange = topology.epoch() == epoch ? causeOfChange : cause;
    }

    void shun(String link, boolean shunned, Cause shunCause) {
        if (topology.link(link) != null && link(link).shunned() != shunned) {
            cause = shunCause;
            causeOfChange = shunCause;
            put(link(link).withShunned(shunned));
        }
    }

    /** Does what needs doing only once for many edits. */
    ImprovedLinks finish() {
        if (nodesFailed || otherwiseChanged) {
            network.blocked().wakeAll(otherwiseChanged, causeOfChange);
        } else if (linksFailed) {
            network.blocked().wakeForFailedLinks(causeOfChange);
        }
        for (int edge : shrunk) {
            Preemption.relieve(network, Graph.forwardArc(edge), causeOfChange);
            Preemption.relieve(network, Graph.reverse(Graph.forwardArc(edge)), causeOfChange);
        }
        ImprovedLinks improved = new ImprovedLinks(opened, causeOfChange);
        opened = new LinkedHashSet<>();
        shrunk = new LinkedHashSet<>();
        linksFailed = false;
        nodesFailed = false;
        otherwiseChanged = false;
        return improved;
    }

    private Fact.OfNode node(String id) {
        return Objects.requireNonNull(topology.node(id)).fact();
    }

    private Fact.OfLink link(String id) {
        return Objects.requireNonNull(topology.link(id)).fact();
    }

    private void put(Fact.OfNode fact) {
        String id = fact.spec().node();
        Node old = topology.node(id);
        if (old != null && old.fact().equals(fact)) {
            return;
        }
        listener.stored(topology.put(fact).fact());
        if (old == null || old.fact().down() != fact.down() || old.fact().drained() != fact.drained()) {
            touchNode(id, !fact.down());
            for (Link link : topology.linksAt(id)) {
                if (fact.down() || fact.drained() || (old != null && old.fact().drained())) {
                    touchUsers(link, request -> request.failure |= fact.down());
                }
                if (old == null || old.fact().down() || !fact.drained()) {
                    open(link);
                }
            }
        }
    }

    private void put(Fact.OfLink fact) {
        LinkUpsert spec = fact.spec();
        Link old = topology.link(spec.link());
        if (old != null && old.fact().equals(fact)) {
            return;
        }
        for (String end : List.of(spec.a(), spec.b())) {
            if (topology.node(end) == null) {
                put(new Fact.OfNode(new NodeUpsert(end), false));
            }
        }
        Link link = topology.put(fact);
        listener.stored(fact);
        if (old != null) {
            List<Integer> ends = List.of(
                    topology.graph().tail(old.arcFromA()), topology.graph().head(old.arcFromA()));
            boolean worse =
                    anyArc(old, arc -> link.along(arc).cost() > old.along(arc).cost())
                            || (fact.shunned() && !old.fact().shunned());
            touchUsers(old, request -> {
                request.failure |= fact.down();
                if (worse) {
                    request.suspect(ends);
                }
            });
        }
        linksFailed |= fact.down();
        otherwiseChanged |= !fact.down();
        shrunk.add(link.edge());
        if (old == null || isBetter(link, old)) {
            open(link);
        }
    }

    /** Another reason is no new failure, and concerns no group. */
    private void setDown(Fact.OfLink link, @Nullable String reason) {
        Fact.OfLink down = link.withDown(true, reason);
        if (!link.down()) {
            put(down);
        } else if (!down.equals(link)) {
            topology.reword(down);
            listener.stored(down);
        }
    }

    private void put(Fact.OfPort port) {
        if (network.ports().put(port)) {
            listener.stored(port);
        }
    }

    private static boolean isBetter(Link link, Link old) {
        return link.edge() != old.edge()
                || old.fact().down()
                || (old.fact().drained() && !link.fact().drained())
                || (old.fact().shunned() && !link.fact().shunned())
                || anyArc(link, arc -> link.along(arc).beatsInAnyWay(old.along(arc)))
                || !link.spec().tags().containsAll(old.spec().tags());
    }

    private static boolean anyArc(Link link, IntPredicate test) {
        return test.test(link.arcFromA()) || test.test(Graph.reverse(link.arcFromA()));
    }

    private void removeNode(String id) {
        Node node = topology.node(id);
        if (node != null) {
            topology.linksAt(id).forEach(this::removeLink);
            network.ports().removeAll(id).forEach(port -> listener.deleted(port.key()));
            topology.remove(node);
            listener.deleted(node.fact().key());
            touchNode(id, false);
        }
    }

    private void removeLink(@Nullable Link link) {
        if (link != null) {
            topology.remove(link);
            listener.deleted(link.fact().key());
            touchUsers(link, request -> {});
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
        nodesFailed |= !live;
        otherwiseChanged |= live;
        for (Group group : network.groupsFedAt(node)) {
            RepairRequest request = network.queue().add(group, cause);
            if (live) {
                request.suspectAll();
            }
        }
    }

    private void touchUsers(Link link, Consumer<RepairRequest> note) {
        for (int arc : new int[] {link.arcFromA(), Graph.reverse(link.arcFromA())}) {
            for (GroupTree tree : network.ledger().users(arc)) {
                note.accept(network.queue().add(tree.group(), cause));
            }
        }
    }
}
