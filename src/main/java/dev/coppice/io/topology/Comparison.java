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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Works out the {@link Difference} between two topologies. */
final class Comparison {
    private final ImportedTopology current;
    private final ImportedTopology wanted;
    private final Map<String, NodeUpsert> oldNodes = new LinkedHashMap<>();
    private final Map<String, LinkUpsert> oldLinks = new LinkedHashMap<>();
    private final List<TopologyAction> actions = new ArrayList<>();
    private int added;
    private int changed;

    Comparison(ImportedTopology current, ImportedTopology wanted) {
        this.current = current;
        this.wanted = wanted;
        current.nodes().forEach(node -> oldNodes.put(node.node(), node));
        current.links().forEach(link -> oldLinks.put(link.link(), link));
    }

    Difference difference(Difference.Missing missing) {
        wanted.nodes().forEach(this::compare);
        Map<String, String> ids = LinkMatching.ids(current.links(), wanted.links());
        wanted.links().forEach(link -> compare(link, ids.getOrDefault(link.link(), link.link())));
        if (missing == Difference.Missing.REMOVE) {
            oldLinks.keySet().forEach(link -> actions.add(new LinkRemove(link)));
            oldNodes.keySet().forEach(node -> actions.add(new NodeRemove(node)));
            return new Difference(List.copyOf(actions), added, changed, oldLinks.size() + oldNodes.size());
        }
        int before = actions.size();
        oldLinks.keySet().forEach(link -> setLink(link, ElementState.DOWN));
        oldNodes.keySet().forEach(node -> setNode(node, ElementState.DOWN));
        return new Difference(List.copyOf(actions), added, changed + actions.size() - before, 0);
    }

    private void compare(NodeUpsert node) {
        int before = actions.size();
        NodeUpsert old = oldNodes.remove(node.node());
        NodeUpsert upsert = old == null || node.device() != null
                ? node
                : new NodeUpsert(node.node(), node.name(), node.lon(), node.lat(), old.device());
        if (!upsert.equals(old)) {
            actions.add(upsert);
        }
        setNode(node.node(), wanted.nodeStates().getOrDefault(node.node(), ElementState.UNSTATED));
        count(old == null, before);
    }

    private void compare(LinkUpsert link, String id) {
        int before = actions.size();
        LinkUpsert old = oldLinks.remove(id);
        List<String> risks = old == null || wanted.statesRisks() ? link.risks() : old.risks();
        if (old == null
                || !LinkMatching.essence(old).equals(LinkMatching.essence(link))
                || !Set.copyOf(risks).equals(Set.copyOf(old.risks()))) {
            actions.add(LinkIds.copy(link, id, risks));
        }
        setLink(id, wanted.linkStates().getOrDefault(link.link(), ElementState.UNSTATED));
        count(old == null, before);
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
