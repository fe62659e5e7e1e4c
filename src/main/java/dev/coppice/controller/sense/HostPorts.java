package dev.coppice.controller.sense;

import dev.coppice.net.DevicePort;
import dev.coppice.net.PortNames;
import dev.coppice.plan.Plan;
import dev.coppice.status.GroupChannels;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** The ports that have a source or a served member. Any thread may use it. */
final class HostPorts {
    private final PortNames ports;
    private final Map<String, Plan> plans = new ConcurrentHashMap<>();
    private volatile List<GroupChannels> groups = List.of();
    private volatile DeviceNames names = DeviceNames.of(List.of());

    HostPorts(PortNames ports) {
        this.ports = ports;
    }

    void described(List<GroupChannels> newGroups, DeviceNames newNames) {
        groups = newGroups;
        names = newNames;
    }

    void planned(String group, @Nullable Plan plan) {
        plans.compute(group, (same, old) -> plan);
    }

    /** It goes through all members, since only a cable that is new to the network makes anybody ask. */
    boolean has(DevicePort port) {
        String node = names.nodeOf(port.device()).orElse(null);
        BiPredicate<String, @Nullable String> isHere = (at, given) -> at.equals(node)
                && names.portOf(at, given, ports).filter(port::equals).isPresent();
        return groups.stream()
                        .flatMap(group -> group.sources().stream())
                        .anyMatch(source -> isHere.test(source.node(), source.port()))
                || plans.values().stream()
                        .flatMap(plan -> plan.trees().stream())
                        .flatMap(tree -> tree.members().stream())
                        .anyMatch(member -> isHere.test(member.node(), member.port()));
    }
}
