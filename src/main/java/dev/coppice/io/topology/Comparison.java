package dev.coppice.io.topology;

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
import dev.coppice.io.topology.raw.ElementState;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Works out the {@link Difference} between two topologies. */
final class Comparison {
    private final ImportedTopology current;
    private final ImportedTopology wanted;
    private final boolean keeps;
    private final Map<String, NodeUpsert> oldNodes = new LinkedHashMap<>();
    private final Map<String, LinkUpsert> oldLinks = new LinkedHashMap<>();
    private final List<TopologyAction> actions = new ArrayList<>();
    private int added;
    private int changed;

    Comparison(ImportedTopology current, ImportedTopology wanted, Difference.Unstated unstated) {
        this.keeps = unstated == Difference.Unstated.KEEP;
        this.current = current;
        this.wanted = wanted;
        current.nodes().forEach(node -> oldNodes.put(node.node(), node));
        current.links().forEach(link -> oldLinks.put(link.link(), link));
    }

    Difference difference(Difference.Missing missing) {
        wanted.nodes().forEach(this::compare);
        Map<String, String> ids = LinkMatching.ids(current.links(), wanted.links(), this::kept, keeps);
        wanted.links().forEach(link -> compare(link, ids.getOrDefault(link.link(), link.link())));
        if (missing == Difference.Missing.REMOVE) {
            oldLinks.keySet().forEach(link -> actions.add(new LinkRemove(link)));
            oldNodes.keySet().forEach(node -> actions.add(new NodeRemove(node)));
            return new Difference(List.copyOf(actions), added, changed, oldLinks.size() + oldNodes.size());
        }
        int before = actions.size();
        if (missing == Difference.Missing.DOWN) {
            oldLinks.keySet().forEach(link -> setLink(link, ElementState.DOWN));
            oldNodes.keySet().forEach(node -> setNode(node, ElementState.DOWN));
        }
        return new Difference(List.copyOf(actions), added, changed + actions.size() - before, 0);
    }

    private void compare(NodeUpsert node) {
        int before = actions.size();
        NodeUpsert old = oldNodes.remove(node.node());
        NodeUpsert upsert = old == null ? node : merge(node, old);
        if (!upsert.equals(old)) {
            actions.add(upsert);
        }
        setNode(node.node(), wanted.nodeStates().getOrDefault(node.node(), ElementState.UNSTATED));
        count(old == null, before);
    }

    private NodeUpsert merge(NodeUpsert node, NodeUpsert old) {
        NodeUpsert placed = keeps && node.lon() == null ? old : node;
        return new NodeUpsert(
                node.node(),
                keeps && node.name() == null ? old.name() : node.name(),
                placed.lon(),
                placed.lat(),
                node.device() == null ? old.device() : node.device());
    }

    private void compare(LinkUpsert link, String id) {
        int before = actions.size();
        LinkUpsert old = oldLinks.remove(id);
        LinkUpsert upsert = old == null ? link : merge(link, old);
        if (old == null || !LinkMatching.essence(old, Set.of()).equals(LinkMatching.essence(upsert, Set.of()))) {
            actions.add(LinkIds.copy(upsert, id));
        }
        setLink(id, wanted.linkStates().getOrDefault(link.link(), ElementState.UNSTATED));
        count(old == null, before);
    }

    private LinkUpsert merge(LinkUpsert link, LinkUpsert old) {
        Set<LinkField> kept = EnumSet.noneOf(LinkField.class);
        kept.addAll(kept(link));
        // A default capacity is for the links that have none so far.
        if (old.capacityMbps() == null && link.capacityMbps() != null) {
            kept.remove(LinkField.CAPACITY);
        }
        Cable cable = Cable.of(link);
        Cable earlier = Cable.of(old).along(cable);
        return (keeps ? cable.withPortsOf(earlier) : cable)
                .keeping(kept, earlier)
                .toUpsert();
    }

    private Set<LinkField> kept(LinkUpsert link) {
        Set<LinkField> unstated = wanted.unstated().getOrDefault(link.link(), Set.of());
        return keeps ? unstated : unstated.contains(LinkField.RISKS) ? Set.of(LinkField.RISKS) : Set.of();
    }

    private void count(boolean isNew, int actionsBefore) {
        added += isNew ? 1 : 0;
        changed += !isNew && actions.size() > actionsBefore ? 1 : 0;
    }

    private void setNode(String id, ElementState state) {
        ElementState old =
                current.nodeStates().getOrDefault(id, ElementState.UP).and(ElementState.UP);
        set(old.up(), state.up(), new NodeUp(id), new NodeDown(id));
        set(old.drained(), state.drained(), new NodeDrain(id), new NodeUndrain(id));
    }

    private void setLink(String id, ElementState state) {
        ElementState old =
                current.linkStates().getOrDefault(id, ElementState.UP).and(ElementState.UP);
        set(old.up(), state.up(), new LinkUp(id), new LinkDown(id));
        set(old.drained(), state.drained(), new LinkDrain(id), new LinkUndrain(id));
    }

    private void set(@Nullable Boolean old, @Nullable Boolean stated, TopologyAction ifSo, TopologyAction ifNot) {
        if (stated != null && !stated.equals(old)) {
            actions.add(stated ? ifSo : ifNot);
        }
    }
}
