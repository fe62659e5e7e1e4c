package dev.coppice.io.topology;

import dev.coppice.event.Action;
import dev.coppice.event.Batch;
import dev.coppice.event.Event;
import dev.coppice.event.Limits;
import dev.coppice.event.TopologyAction;
import dev.coppice.event.TopologyAction.LinkDown;
import dev.coppice.event.TopologyAction.LinkRemove;
import dev.coppice.event.TopologyAction.LinkUp;
import dev.coppice.event.TopologyAction.LinkUpsert;
import dev.coppice.event.TopologyAction.NodeDown;
import dev.coppice.event.TopologyAction.NodeRemove;
import dev.coppice.event.TopologyAction.NodeUp;
import dev.coppice.event.TopologyAction.NodeUpsert;
import dev.coppice.io.text.Json;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.stream.Collectors;

/** The actions that turn one topology into another: additions and changes first, then removals. */
public record Difference(List<TopologyAction> actions, int added, int changed, int removed) {
    /** A batch at a time, so that the planner sees no state half way. Only a difference too large for one is split. */
    public List<Event> inBatches(String network) {
        List<Event> batches = new ArrayList<>();
        List<Action> batch = new ArrayList<>();
        long bytes = 0;
        for (TopologyAction action : actions) {
            int size = Json.write(action).getBytes(StandardCharsets.UTF_8).length
                    + action.type().length()
                    + "\"type\":\"\",,".length();
            if (bytes + size > Limits.MAX_EVENT_BYTES * 0.9) {
                batches.add(new Event(network, new Batch(batch)));
                batch.clear();
                bytes = 0;
            }
            batch.add(action);
            bytes += size;
        }
        if (!batch.isEmpty()) {
            batches.add(new Event(network, new Batch(batch)));
        }
        return batches;
    }

    static Difference between(ImportedTopology current, ImportedTopology wanted) {
        Map<String, NodeUpsert> oldNodes = new LinkedHashMap<>();
        Map<String, LinkUpsert> oldLinks = new LinkedHashMap<>();
        current.nodes().forEach(node -> oldNodes.put(node.node(), node));
        current.links().forEach(link -> oldLinks.put(link.link(), link));
        List<TopologyAction> actions = new ArrayList<>();
        int added = 0;
        for (NodeUpsert node : wanted.nodes()) {
            NodeUpsert old = oldNodes.remove(node.node());
            added += old == null ? 1 : 0;
            if (!node.equals(old)) {
                actions.add(node);
            }
            Boolean up = wanted.nodesUp().get(node.node());
            if (up != null && !up.equals(current.nodesUp().getOrDefault(node.node(), true))) {
                actions.add(up ? new NodeUp(node.node()) : new NodeDown(node.node()));
            }
        }
        Map<String, String> ids = matchParallelLinks(current, wanted);
        for (LinkUpsert link : wanted.links()) {
            String id = ids.getOrDefault(link.link(), link.link());
            LinkUpsert old = oldLinks.remove(id);
            added += old == null ? 1 : 0;
            if (old == null || !essence(old).equals(essence(link))) {
                actions.add(LinkIds.renamed(link, id));
            }
            Boolean up = wanted.linksUp().get(link.link());
            if (up != null && !up.equals(current.linksUp().getOrDefault(id, true))) {
                actions.add(up ? new LinkUp(id) : new LinkDown(id));
            }
        }
        int changed = actions.size() - added;
        oldLinks.keySet().forEach(link -> actions.add(new LinkRemove(link)));
        oldNodes.keySet().forEach(node -> actions.add(new NodeRemove(node)));
        return new Difference(List.copyOf(actions), added, changed, oldLinks.size() + oldNodes.size());
    }

    /**
     * Parallel links without ports are numbered in the file's order, which shifts when one is taken out. So each link that
     * is there already keeps the id that it has, and the rest are numbered around them.
     */
    private static Map<String, String> matchParallelLinks(ImportedTopology current, ImportedTopology wanted) {
        Map<Boolean, List<LinkUpsert>> byNaming =
                wanted.links().stream().collect(Collectors.partitioningBy(LinkIds::isGenerated));
        List<LinkUpsert> generated = byNaming.getOrDefault(true, List.of());
        Set<String> taken = byNaming.getOrDefault(false, List.of()).stream()
                .map(LinkUpsert::link)
                .collect(Collectors.toCollection(HashSet::new));
        Map<LinkUpsert, Queue<String>> unclaimed = new HashMap<>();
        current.links().stream()
                .filter(link -> LinkIds.isGenerated(link) && !taken.contains(link.link()))
                .sorted(Comparator.comparing(LinkUpsert::link))
                .forEach(link -> unclaimed
                        .computeIfAbsent(essence(link), same -> new ArrayDeque<>())
                        .add(link.link()));
        Map<String, String> ids = new HashMap<>();
        for (LinkUpsert link : generated) {
            Queue<String> same = unclaimed.get(essence(link));
            if (same != null && !same.isEmpty()) {
                ids.put(link.link(), same.remove());
            }
        }
        taken.addAll(ids.values());
        generated.stream()
                .filter(link -> !ids.containsKey(link.link()) && taken.add(link.link()))
                .forEach(link -> ids.put(link.link(), link.link()));
        LinkIds free = new LinkIds(taken);
        generated.forEach(link -> ids.computeIfAbsent(link.link(), id -> free.next(link)));
        return ids;
    }

    /** A link without its id, and without the choice of which end is named first. */
    private static LinkUpsert essence(LinkUpsert link) {
        List<String> tags = link.tags().stream().sorted().toList();
        return link.a().compareTo(link.b()) <= 0
                ? new LinkUpsert(
                        "",
                        link.a(),
                        link.b(),
                        link.cost(),
                        link.delayMs(),
                        link.capacityMbps(),
                        link.aPort(),
                        link.bPort(),
                        tags)
                : new LinkUpsert(
                        "",
                        link.b(),
                        link.a(),
                        link.cost(),
                        link.delayMs(),
                        link.capacityMbps(),
                        link.bPort(),
                        link.aPort(),
                        tags);
    }
}
