package dev.coppice.controller.sense;

import dev.coppice.event.Source;
import dev.coppice.event.TopologyAction.PortUpsert;
import dev.coppice.net.Channel;
import dev.coppice.net.DevicePort;
import dev.coppice.net.IpAddress;
import dev.coppice.net.PortNames;
import dev.coppice.status.GroupChannels;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The groups that hosts' joins are matched against, and what is stated about their ports, as of one description. */
final class Lineup {
    /** With null among the sources if one of them has no address. */
    record Offer(GroupChannels spec, IpAddress address, Set<@Nullable IpAddress> sources) {
        String group() {
            return spec.group();
        }

        /** Whether a host that names one source would discard another's packets. */
        boolean hasSeveralAddresses() {
            return sources.size() > 1;
        }
    }

    private final List<PortUpsert> stated;
    private final Map<String, Offer> byGroup = new HashMap<>();
    private final Map<IpAddress, List<Offer>> byAddress = new HashMap<>();
    private final Map<DevicePort, PortUpsert> ports = new HashMap<>();
    private final Map<String, List<DevicePort>> receivers = new HashMap<>();

    Lineup(List<GroupChannels> groups, List<PortUpsert> stated, DeviceNames names, PortNames spelling) {
        for (GroupChannels group : groups) {
            Set<@Nullable IpAddress> sources = new HashSet<>();
            for (Source source : group.sources()) {
                if (source.address() == null) {
                    sources.add(null);
                } else {
                    IpAddress.parse(source.address()).ifPresent(sources::add);
                }
            }
            IpAddress.parse(group.address())
                    .map(address -> new Offer(group, address, sources))
                    .ifPresent(offer -> {
                        byGroup.put(offer.group(), offer);
                        byAddress
                                .computeIfAbsent(offer.address(), key -> new ArrayList<>())
                                .add(offer);
                    });
        }
        this.stated = stated;
        resolvePorts(names, spelling);
    }

    /** Finds the stated ports on the devices. Returns whether any has changed. */
    boolean resolvePorts(DeviceNames names, PortNames spelling) {
        Map<DevicePort, PortUpsert> before = Map.copyOf(ports);
        ports.clear();
        receivers.clear();
        for (PortUpsert port : stated) {
            names.portOf(port.node(), port.port(), spelling).ifPresent(found -> {
                ports.put(found, port);
                if (port.receiver() != null) {
                    receivers
                            .computeIfAbsent(port.receiver(), name -> new ArrayList<>())
                            .add(found);
                }
            });
        }
        return !before.equals(ports);
    }

    Collection<Offer> offers() {
        return byGroup.values();
    }

    Optional<Offer> find(String group) {
        return Optional.ofNullable(byGroup.get(group));
    }

    void remove(String group) {
        Offer offer = byGroup.remove(group);
        if (offer != null) {
            byAddress.getOrDefault(offer.address(), new ArrayList<>()).remove(offer);
        }
    }

    boolean hasAddress(IpAddress address) {
        return !byAddress.getOrDefault(address, List.of()).isEmpty();
    }

    /** A group for any source answers a source-specific join only if no group names that source. */
    List<Offer> carriersOf(Channel channel) {
        List<Offer> sharers = byAddress.getOrDefault(channel.group(), List.of());
        if (channel.source() == null) {
            return sharers;
        }
        boolean named = sharers.stream().anyMatch(offer -> offer.sources().contains(channel.source()));
        return sharers.stream()
                .filter(offer -> offer.sources().contains(named ? channel.source() : null))
                .toList();
    }

    Optional<PortUpsert> stated(DevicePort port) {
        return Optional.ofNullable(ports.get(port));
    }

    List<DevicePort> portsOf(String receiver) {
        return receivers.getOrDefault(receiver, List.of());
    }
}
