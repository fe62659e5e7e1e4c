package dev.coppice.controller.sense;

import dev.coppice.event.TopologyAction.LinkUpsert;
import dev.coppice.event.TopologyAction.NodeUpsert;
import dev.coppice.event.TopologyAction.PortUpsert;
import dev.coppice.status.GroupChannels;
import java.util.List;
import java.util.Set;

/** A network as the service had it a moment ago. */
public record NetworkDescription(
        List<NodeUpsert> nodes,
        List<LinkUpsert> links,
        Set<String> downNodes,
        Set<String> drainedNodes,
        Set<String> downLinks,
        Set<String> drainedLinks,
        List<GroupChannels> groups,
        List<PortUpsert> ports) {}
