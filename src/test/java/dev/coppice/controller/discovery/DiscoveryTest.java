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
import dev.coppice.controller.source.Subscription;
import dev.coppice.net.DevicePort;
import dev.coppice.net.IpAddress;
import dev.coppice.net.PortTable;
import dev.coppice.net.VlanPort;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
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
    private final Set<DevicePort> hub = new HashSet<>();
    private final List<byte[]> queriesAtA9 = new ArrayList<>();
    private boolean passesLldp = true;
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
        discovery.connected("a", ports(10_000), false);
        assertThat(seen.isCut().test(A1, B1)).isFalse();
        discovery.connected("b", ports(1000), false);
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
    public void subscription(Subscription join, boolean joined) {
        subscriptions.add((joined ? "+" : "-")
                + join.channel()
                + (join.at().vlan() == 0 ? "" : " in " + join.at().vlan()));
    }

    @Override
    public void overLimit(Subscription join) {}

    private static PortTable ports(double speedMbps) {
        return new PortTable(Map.of(
                "1", new PortTable.PortState("one", true, speedMbps), "9", new PortTable.PortState("nine", true, 0)));
    }

    /** The IGMP queries since this was last asked, each as its VLAN, its source and its length. */
    private List<String> takeQueries() {
        List<String> queries = queriesAtA9.stream()
                .filter(frame -> Wire.etherType(Wire.untagged(frame)) == Wire.IPV4)
                .map(frame -> Wire.vlanOf(frame) + " " + IpAddress.of(Arrays.copyOfRange(Wire.untagged(frame), 26, 30))
                        + " " + (Wire.untagged(frame)[17] - 24))
                .toList();
        queriesAtA9.clear();
        return queries;
    }

    private void deliver() {
        while (!inFlight.isEmpty()) {
            Map.Entry<DevicePort, byte[]> sent = inFlight.remove();
            if (!passesLldp && Wire.etherType(sent.getValue()) == Wire.LLDP) {
                continue;
            }
            if (hub.contains(sent.getKey())) {
                hub.stream()
                        .filter(port -> !port.equals(sent.getKey()))
                        .forEach(port -> discovery.received(port, sent.getValue()));
            } else if (wires.containsKey(sent.getKey())) {
                discovery.received(wires.get(sent.getKey()), sent.getValue());
            } else if (sent.getKey().equals(A9) && Wire.isProbe(sent.getValue())) {
                probesAtA9.add(sent.getValue());
            } else if (sent.getKey().equals(A9)) {
                queriesAtA9.add(sent.getValue());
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
        discovery.portsChanged("b", ports(1000).with("1", null));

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
        assertThat(dropped("probe")).isEqualTo(3);
        wires.put(A9, B9);
        pass(20);
        assertThat(seen.links()).as("probes in one direction").hasSize(1);
    }

    @Test
    void aLinkOutlivesTheEndOfItsLldpAndIsFoundAgainWithout() {
        pass(20);
        passesLldp = false;
        for (int tick = 0; tick < 20; tick++) {
            pass(1);
            assertThat(seen.links()).hasSize(1);
        }
        discovery.portsChanged("b", ports(1000).with("1", null));
        discovery.portsChanged("b", ports(1000));
        pass(12);
        assertThat(seen.links()).hasSize(1);
    }

    @Test
    void theLinksOfASharedSegmentAreAllSeenAndDoNotFlap() {
        hub.addAll(List.of(A1, B1, new DevicePort("c", "1")));
        discovery.connected("c", ports(100), false);
        pass(4, "a", "b", "c");
        for (int tick = 0; tick < 40; tick++) {
            pass(1, "a", "b", "c");
            assertThat(seen.links()).hasSize(3);
        }
    }

    @Test
    void joinsAreHeardAndAskedInEachVlanAndAPriorityTagIsNone() {
        pass(20);
        discovery.received(A9, HostFrames.tagged(old(true, GROUP), 0));
        discovery.received(A9, HostFrames.tagged(old(true, GROUP), 35));
        discovery.received(A9, HostFrames.tagged(old(false, GROUP), 35));
        takeQueries();
        pass(6);
        assertThat(takeQueries()).contains("35 0.0.0.0 12", "35 203.0.113.254 12");
        assertThat(subscriptions).containsExactly("+(*, 232.1.1.1)", "+(*, 232.1.1.1) in 35", "-(*, 232.1.1.1) in 35");
        assertThat(dropped("malformed")).isZero();
    }

    @Test
    void aVlanThatIsExpectedIsAskedInBeforeAnybodySpeaks() {
        discovery.membershipSource().expect(Set.of(new VlanPort(A9, 35), new VlanPort(B9, 36)), Set.of(37));
        time.settle();
        pass(1);
        assertThat(takeQueries()).extracting(query -> query.split(" ", -1)[0]).containsOnly("0", "35", "37");
    }

    @Test
    void anotherHostsLeaveDoesNotCutAHostOfIgmpV1Off() {
        discovery.received(A9, HostFrames.oldest(GROUP));
        discovery.received(A9, old(false, GROUP));
        pass(60);
        assertThat(subscriptions).containsExactly("+(*, 232.1.1.1)");
    }

    @Test
    void anotherQuerierWinsAndItsVersionAndPaceHoldUntilItIsGone() {
        pass(20);
        discovery.received(A9, old(true, GROUP));
        discovery.received(A9, HostFrames.query());
        takeQueries();
        pass(4 * 100);
        assertThat(takeQueries()).isEmpty();
        pass(4 * 100);
        assertThat(takeQueries()).containsExactly("0 203.0.113.254 8", "0 0.0.0.0 8");
        assertThat(subscriptions).hasSize(1);
        pass(4 * 60);
        assertThat(takeQueries()).contains("0 0.0.0.0 12");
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
    void aHostThatLeavesAChannelIsForgottenThoughAnotherStays() {
        byte[] stay = report(HostFrames.IS_INCLUDE, GROUP, "10.0.0.1");
        onQueryAtA9 = () -> discovery.received(A9, stay);
        pass(4);
        for (int type : List.of(HostFrames.ALLOW, HostFrames.BLOCK)) {
            byte[] fromAnother = report(type, GROUP, "10.0.0.1");
            fromAnother[11]++;
            discovery.received(A9, fromAnother);
        }
        pass(100);
        assertThat(subscriptions).extracting(change -> change.charAt(0)).containsExactly('+', '+', '-');
    }

    @Test
    void aChangeToOneSourceEndsTheJoinOfAny() {
        discovery.received(A9, report(HostFrames.TO_EXCLUDE, "ff3e::1"));
        discovery.received(A9, report(HostFrames.TO_INCLUDE, "ff3e::1", "2001:db8::1"));
        pass(5);

        assertThat(subscriptions).containsExactly("+(*, ff3e::1)", "+(2001:db8::1, ff3e::1)", "-(*, ff3e::1)");
    }

    @Test
    void aSilentHostTimesOutAfterTwoQueries() {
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
