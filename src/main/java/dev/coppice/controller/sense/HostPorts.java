package dev.coppice.controller.sense;

import dev.coppice.event.Attachment;
import dev.coppice.plan.Plan;
import dev.coppice.status.GroupChannels;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The ports that have a source or a served member. Any thread may use it. */
final class HostPorts {
    private final Map<String, Plan> plans = new ConcurrentHashMap<>();
    private volatile Set<Attachment> sources = Set.of();

    void described(List<GroupChannels> groups) {
        sources = groups.stream()
                .flatMap(group -> group.sources().stream())
                .map(source -> new Attachment(source.node(), source.port()))
                .collect(Collectors.toSet());
    }

    void planned(String group, @Nullable Plan plan) {
        plans.compute(group, (same, old) -> plan);
    }

    /** It goes through all members, since only a cable that is new to the network makes anybody ask. */
    boolean has(String node, String port) {
        return sources.contains(new Attachment(node, port))
                || plans.values().stream()
                        .flatMap(plan -> plan.trees().stream())
                        .flatMap(tree -> tree.members().stream())
                        .anyMatch(member -> member.node().equals(node) && port.equals(member.port()));
    }
}
