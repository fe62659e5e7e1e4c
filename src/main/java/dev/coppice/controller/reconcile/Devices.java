package dev.coppice.controller.reconcile;

import dev.coppice.controller.driver.Abilities;
import dev.coppice.controller.driver.EntryKey;
import dev.coppice.controller.runtime.Scheduler;
import dev.coppice.controller.source.LinkMap;
import dev.coppice.controller.transition.Blocker;
import dev.coppice.controller.transition.DeviceView;
import dev.coppice.net.DevicePort;
import dev.coppice.net.IpAddress;
import dev.coppice.net.PortNames;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/** The queue of each device, which node it is, and how the devices are wired. */
final class Devices {
    /** Audits find what nothing announces, such as an entry that was changed by hand. */
    static final Duration BETWEEN_AUDITS = Duration.ofSeconds(30);

    /** Its multiples spread evenly over the unit interval, however many there are. */
    private static final double GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

    private final DeviceQueue.Shared shared;
    private final Map<String, DeviceQueue> queues = new HashMap<>();
    private UnaryOperator<String> deviceOfNode = UnaryOperator.identity();
    private LinkMap links = LinkMap.UNKNOWN;

    Devices(DeviceQueue.Shared shared) {
        this.shared = shared;
    }

    DeviceQueue queue(String device) {
        DeviceQueue known = queues.get(device);
        if (known != null) {
            return known;
        }
        DeviceQueue queue = new DeviceQueue(device, shared);
        queues.put(device, queue);
        Scheduler scheduler = shared.scheduler();
        scheduler.after(Duration.ofNanos((long) (queues.size() * GOLDEN_RATIO % 1 * BETWEEN_AUDITS.toNanos())), () -> {
            queue.audit();
            scheduler.every(BETWEEN_AUDITS, queue::audit);
        });
        return queue;
    }

    Collection<DeviceQueue> queues() {
        return queues.values();
    }

    void name(UnaryOperator<String> deviceOf) {
        deviceOfNode = deviceOf;
    }

    /** Returns the ports that are newly down. */
    Set<DevicePort> map(LinkMap newLinks) {
        Set<DevicePort> failed = new HashSet<>(newLinks.down());
        failed.removeAll(links.down());
        links = newLinks;
        return failed;
    }

    /** Spells the ports of nodes. */
    PortNames ports() {
        PortNames ofDevices = shared.driver().ports();
        return (node, port) -> ofDevices.spell(deviceOfNode.apply(node), port);
    }

    DeviceView viewFor(IpAddress address) {
        return new DeviceView() {
            @Override
            public String deviceOf(String node) {
                return deviceOfNode.apply(node);
            }

            @Override
            public PortNames ports() {
                return Devices.this.ports();
            }

            @Override
            public boolean can(Abilities.Feature feature) {
                return shared.driver().abilities().features().contains(feature);
            }

            @Override
            public LinkMap links() {
                return links;
            }

            @Override
            public boolean isReachable(String device) {
                return queue(device).isReachable();
            }

            @Override
            public boolean isKnown(String device) {
                return queue(device).knows(address);
            }

            @Override
            public Optional<Blocker> blockerOf(String device) {
                return queue(device).blocker();
            }

            @Override
            public Optional<Blocker> blockerOf(EntryKey key) {
                return queue(key.device()).blockerOf(key);
            }
        };
    }
}
