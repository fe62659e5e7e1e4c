package dev.coppice.controller.discovery;

import static dev.coppice.controller.packet.HostFrames.old;
import static dev.coppice.controller.packet.HostFrames.report;
import static org.assertj.core.api.Assertions.assertThat;

import dev.coppice.controller.packet.HostFrames;
import dev.coppice.controller.packet.LldpProbe;
import dev.coppice.controller.packet.Wire;
import dev.coppice.controller.runtime.ManualScheduler;
import dev.coppice.controller.runtime.RecordingLog;
import dev.coppice.controller.source.MembershipSource;
import dev.coppice.controller.source.ObservedLink;
import dev.coppice.controller.source.ObservedTopology;
import dev.coppice.net.Channel;
import dev.coppice.net.DevicePort;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Switches a and b, with a cable between their ports 1 and hosts on their ports 9. */
class DiscoveryTest implements Discovery.Switches, MembershipSource.Listener {
    private static final DevicePort A1 = new DevicePort("a", "1");
    private static final DevicePort B1 = new DevicePort("b", "1");
    private static final DevicePort A9 = new DevicePort("a", "9");
    private static final DevicePort B9 = new DevicePort("b", "9");
    private static final String GROUP = "232.1.1.1";

    private final RecordingLog log = new RecordingLog();
    private final ManualScheduler time = new ManualScheduler();
    private final Map<DevicePort, DevicePort> wires = new HashMap<>(Map.of(A1, B1, B1, A1));
    private final Deque<Map.Entry<DevicePort, byte[]>> inFlight = new ArrayDeque<>();
    private final List<byte[]> probesAtA9 = new ArrayList<>();
    private final List<String> subscriptions = new ArrayList<>();
    private final List<DevicePort> muted = new ArrayList<>();
    private final Discovery discovery = new Discovery(
            new HostLimits(4, 4, Duration.ofSeconds(4)),
            Duration.ofSeconds(20),
            device -> true,
            this,
            time,
            log.context);
    private Runnable onQueryAtA9 = () -> {};
    private ObservedTopology seen;

    @BeforeEach
    void connect() {
        discovery.topologySource().start(topology -> seen = topology);
        discovery.membershipSource().start(this);
        time.settle();
        discovery.connected("a", Map.of("1", 10_000.0, "9", 0.0), false);
        assertThat(seen.isCut().test(A1, B1)).isFalse();
        discovery.connected("b", Map.of("1", 1000.0, "9", 0.0), false);
        deliver();
    }

    @Override
    public void send(DevicePort port, byte[] frame) {
        inFlight.add(Map.entry(port, frame));
    }

    @Override
    public void mute(DevicePort port) {
        muted.add(port);
    }

    @Override
    public void surveyed(String device) {}

    @Override
    public void subscription(DevicePort port, Channel channel, boolean joined) {
        subscriptions.add((joined ? "+" : "-") + channel);
    }

    private void deliver() {
        while (!inFlight.isEmpty()) {
            Map.Entry<DevicePort, byte[]> sent = inFlight.remove();
            if (wires.containsKey(sent.getKey())) {
                discovery.received(wires.get(sent.getKey()), sent.getValue());
            } else if (sent.getKey().equals(A9) && Wire.etherType(sent.getValue()) == Wire.LLDP) {
                probesAtA9.add(sent.getValue());
            } else if (sent.getKey().equals(A9)) {
                onQueryAtA9.run();
            }
        }
    }

    private void pass(int ticks, String... answering) {
        for (int tick = 0; tick < ticks; tick++) {
            discovery.tick(answering.length == 0 ? Set.of("a", "b") : Set.of(answering));
            deliver();
        }
    }

    private double dropped(String reason) {
        return log.context
                .meters()
                .counter("coppice.control.dropped", "reason", reason)
                .count();
    }

    @Test
    void aLinkIsFoundAtOnceWithItsSlowerSpeedAndStays() {
        assertThat(seen.links()).containsExactly(new ObservedLink(A1, B1, 1000.0));
        pass(100);
        assertThat(seen.links()).hasSize(1);
        assertThat(seen.isCut().test(A9, B9)).isTrue();
    }

    @Test
    void aPortThatGoesDownCutsItsLinkAtOnce() {
        discovery.portDown(B1);

        assertThat(seen.links()).isEmpty();
        assertThat(seen.isCut().test(A1, B1)).isTrue();
    }

    @Test
    void aSilentCutInOneDirectionIsNoticedAndItsRepairToo() {
        pass(20);
        wires.remove(A1);
        pass(3);
        assertThat(seen.links()).hasSize(1);
        pass(2);
        assertThat(seen.links()).isEmpty();
        assertThat(seen.isCut().test(A1, B1)).isTrue();
        pass(40);
        assertThat(seen.links()).isEmpty();

        wires.put(A1, B1);
        pass(5);
        assertThat(seen.links()).hasSize(1);
    }

    @Test
    void aSwitchThatDoesNotAnswerKeepsItsLinksAndMembers() {
        discovery.received(A9, old(true, GROUP));
        wires.clear();
        discovery.disconnected("a");
        pass(500, "b");

        assertThat(seen.links()).hasSize(1);
        assertThat(seen.isDead().test("a")).isFalse();
        assertThat(subscriptions).hasSize(1);
    }

    @Test
    void forgedAndReplayedProbesMakeNoLink() {
        pass(4);
        byte[] fresh = probesAtA9.get(probesAtA9.size() - 1);
        discovery.received(A9, LldpProbe.frame(B9, new UUID(1, 2)));
        discovery.received(A9, fresh);
        discovery.received(B9, fresh);
        pass(20);
        discovery.received(B9, probesAtA9.get(0));
        assertThat(dropped("probe")).isEqualTo(4);

        wires.put(A9, B9);
        pass(20);
        assertThat(seen.links()).as("probes in one direction").hasSize(1);
    }

    @Test
    void aListenerThatPassesProbesOnMakesNoLink() {
        discovery.received(A9, old(true, GROUP));
        wires.putAll(Map.of(A9, B9, B9, A9));
        pass(20);

        assertThat(seen.links()).hasSize(1);
    }

    @Test
    void oneHostsLeaveDoesNotCutAnotherOff() {
        byte[] stay = report(HostFrames.IS_INCLUDE, GROUP, "10.0.0.1");
        byte[] leave = report(HostFrames.BLOCK, GROUP, "10.0.0.1");
        discovery.received(A9, report(HostFrames.ALLOW, GROUP, "10.0.0.1"));
        onQueryAtA9 = () -> discovery.received(A9, stay);
        pass(30);
        discovery.received(A9, leave);
        pass(200);
        assertThat(subscriptions).containsExactly("+(10.0.0.1, 232.1.1.1)");

        onQueryAtA9 = () -> {};
        discovery.received(A9, leave);
        pass(3);
        discovery.received(A9, leave);
        pass(2);
        assertThat(subscriptions).endsWith("-(10.0.0.1, 232.1.1.1)");
    }

    @Test
    void aChangeToOneSourceEndsTheJoinOfAny() {
        discovery.received(A9, report(HostFrames.TO_EXCLUDE, "ff3e::1"));
        discovery.received(A9, report(HostFrames.TO_INCLUDE, "ff3e::1", "2001:db8::1"));
        pass(5);

        assertThat(subscriptions).containsExactly("+(*, ff3e::1)", "+(2001:db8::1, ff3e::1)", "-(*, ff3e::1)");
    }

    @Test
    void aSilentHostTimesOutAfterTwoQueriesAndOneOnALinkIsNotHeard() {
        discovery.received(A1, old(true, "232.9.9.9"));
        discovery.received(A9, old(true, GROUP));
        pass(36);
        assertThat(subscriptions).hasSize(1);
        pass(5);
        assertThat(subscriptions).containsExactly("+(*, 232.1.1.1)", "-(*, 232.1.1.1)");
    }

    @Test
    void channelsAndJoinsAreLimitedForEachPort() {
        IntStream.range(0, 6).forEach(i -> discovery.received(A9, old(true, "232.0.0." + i)));
        assertThat(subscriptions).hasSize(4);
        IntStream.range(0, 4).forEach(i -> discovery.received(A9, old(false, "232.0.0." + i)));
        discovery.received(B9, old(true, GROUP));

        assertThat(subscriptions).hasSize(5);
        assertThat(dropped("limit")).isEqualTo(2);
        assertThat(log.warnings).singleElement().asString().startsWith("port 9 of a asks for more than 4 channels");
    }

    @Test
    void aFloodIsCountedAndMutedAndHarmsNoOtherPort() {
        IntStream.range(0, 1000).forEach(i -> discovery.received(A9, new byte[i % 70]));
        discovery.received(B9, old(true, GROUP));

        assertThat(List.of(dropped("malformed"), dropped("rate"))).containsExactly(200.0, 800.0);
        assertThat(muted).containsExactly(A9);
        assertThat(subscriptions).hasSize(1);
    }
}
