package dev.coppice.controller.transition;

import dev.coppice.net.VlanPort;
import dev.coppice.plan.Plan;
import dev.coppice.plan.Served;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Where members were served before their plans put them elsewhere. Entries name no member, so only memory can tell. */
final class FormerAttachments {
    private Set<Served> planned = Set.of();
    private Map<Served, Set<Served>> former = new HashMap<>();

    void planned(List<Plan> plans) {
        Set<Served> now = new HashSet<>();
        plans.forEach(plan -> plan.trees().forEach(tree -> now.addAll(tree.members())));
        Map<String, Set<Served>> left = new HashMap<>();
        for (Served member : planned) {
            if (!now.contains(member)) {
                Set<Served> places = left.computeIfAbsent(member.member(), id -> new HashSet<>());
                places.add(member);
                places.addAll(former.getOrDefault(member, Set.of()));
            }
        }
        former.keySet().retainAll(now);
        for (Served member : left.isEmpty() ? Set.<Served>of() : now) {
            if (left.containsKey(member.member()) && !planned.contains(member)) {
                former.put(member, left.get(member.member()));
            }
        }
        planned = now;
    }

    /** For when every member is served where its plan says. */
    void clear() {
        former = new HashMap<>();
    }

    /** For the port of each member that has changed its attachment, the ports that it had. */
    Map<VlanPort, Set<VlanPort>> ports(DeviceView devices) {
        Map<VlanPort, Set<VlanPort>> ports = new HashMap<>();
        former.forEach((member, places) -> portOf(member, devices)
                .ifPresent(port -> places.forEach(place ->
                        portOf(place, devices).ifPresent(ports.computeIfAbsent(port, key -> new HashSet<>())::add))));
        return ports;
    }

    private static Optional<VlanPort> portOf(Served member, DeviceView devices) {
        return devices.ports()
                .trySpell(member.node(), member.port())
                .map(port -> new VlanPort(devices.deviceOf(member.node()), port, VlanPort.idOf(member.vlan())));
    }
}
