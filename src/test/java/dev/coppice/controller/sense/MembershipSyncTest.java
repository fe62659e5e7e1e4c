package dev.coppice.controller.sense;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coppice.controller.runtime.RecordingLog;
import dev.coppice.controller.source.MembershipSource;
import dev.coppice.controller.source.Subscription;
import dev.coppice.event.Action;
import dev.coppice.event.MembershipAction.MemberJoin;
import dev.coppice.event.MembershipAction.MemberLeave;
import dev.coppice.event.Source;
import dev.coppice.event.TopologyAction.NodeUpsert;
import dev.coppice.event.TopologyAction.PortUpsert;
import dev.coppice.export.SamplePlans;
import dev.coppice.net.Channel;
import dev.coppice.net.DevicePort;
import dev.coppice.net.IpAddress;
import dev.coppice.net.PortNames;
import dev.coppice.net.VlanPort;
import dev.coppice.plan.Plan;
import dev.coppice.plan.Reason;
import dev.coppice.plan.Served;
import dev.coppice.plan.SourceTree;
import dev.coppice.plan.Status;
import dev.coppice.plan.Unserved;
import dev.coppice.status.GroupChannels;
import dev.coppice.status.Unmatched;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MembershipSyncTest {
    private static final String ADDRESS = "232.1.1.1";
    private static final DeviceNames NAMES = DeviceNames.of(List.of(new NodeUpsert("ams", null, null, null, "d2")));

    private final List<String> events = new ArrayList<>();
    private final List<PortUpsert> ports = new ArrayList<>();
    private final AtomicLong clock = new AtomicLong();
    private final MembershipSync sync = new MembershipSync(
            PortNames.numbered(1, 99), action -> events.add(describe(action)), new RecordingLog().context, clock::get);

    private static String describe(Action action) {
        return action instanceof MemberJoin join
                ? "+" + join.group() + " " + join.member()
                        + (join.sourceAddress() == null ? "" : " from " + join.sourceAddress())
                : "-" + ((MemberLeave) action).group() + " " + ((MemberLeave) action).member();
    }

    private static GroupChannels group(String id, String source) {
        return new GroupChannels(id, ADDRESS, List.of(new Source("fra", source, "9", null, null)));
    }

    private void host(String port, String source, boolean joined) {
        host(port, 0, source, ADDRESS, 1, joined);
    }

    private void host(String port, int vlan, String source, String address, long mac, boolean joined) {
        Channel channel = new Channel(
                source == null ? null : IpAddress.parse(source).orElseThrow(),
                IpAddress.parse(address).orElseThrow());
        sync.subscription(new Subscription(new VlanPort("d2", port, vlan), channel, mac), joined);
    }

    private static GroupChannels channel(String id, String address, double mbps, int priority, String twin) {
        return new GroupChannels(id, address, List.of(new Source("fra")), mbps, priority, twin, List.of(), Map.of());
    }

    private void again(GroupChannels... groups) {
        sync.described(List.of(groups), ports, NAMES);
    }

    private List<String> reasons() {
        return sync.unmetJoins().stream().map(Unmatched.UnmetJoin::reason).toList();
    }

    private void later(GroupChannels... groups) {
        clock.addAndGet(2 * RecentEvents.HOLD.toNanos());
        again(groups);
    }

    private void planned(Served... members) {
        sync.planned(
                "tv",
                SamplePlans.plan(
                        "tv", ADDRESS, new SourceTree("ams", null, "9", 1, false, 0, List.of(), List.of(members))));
    }

    @Test
    void aJoinReachesTheGroupsWithItsAddressAndSource() {
        later(group("red", "10.0.0.1"), group("blue", "10.0.0.2"), group("any", null));
        host("1", "10.0.0.1", true);
        host("2", "10.0.0.3", true);
        host("3", null, true);

        assertThat(events).containsExactly("+red ams:1", "+any ams:2", "+red ams:3", "+blue ams:3", "+any ams:3");
    }

    @Test
    void aJoinWaitsForItsGroupAndOutlivesIt() {
        later();
        host("1", null, true);
        assertThat(events).isEmpty();

        later(group("tv", "10.0.0.1"));
        planned(new Served("ams:1", "ams", "1"));
        later(group("tv", "10.0.0.1"));
        sync.planned("tv", null);
        later();
        later(group("tv", "10.0.0.1"));
        assertThat(events).containsExactly("+tv ams:1", "+tv ams:1");
    }

    @Test
    void aMemberStaysWhileAnyOfItsChannelsIsJoined() {
        later(group("tv", "10.0.0.1"));
        host("1", null, true);
        host("1", "10.0.0.1", true);
        host("1", null, false);
        assertThat(events).containsExactly("+tv ams:1");

        host("1", "10.0.0.1", false);
        host("1", null, true);
        assertThat(events).containsExactly("+tv ams:1", "-tv ams:1", "+tv ams:1");
    }

    @Test
    void eachVlanIsAMemberOfItsOwnAndIsExpectedAfterARestart() {
        planned(new Served("ams:1.36", "ams", "1", 36));
        later(group("tv", null));
        host("1", 35, null, ADDRESS, 1, true);
        host("1", null, true);
        assertThat(events).containsExactly("+tv ams:1.35", "+tv ams:1");
        Set<VlanPort> expected = new HashSet<>();
        sync.tellVlans(new MembershipSource() {
            @Override
            public void start(Listener listener) {}

            @Override
            public void expect(Set<VlanPort> known, Set<Integer> everywhere) {
                expected.addAll(known);
            }
        });
        assertThat(expected).containsOnly(new VlanPort("d2", "1", 35), new VlanPort("d2", "1", 36));
    }

    @Test
    void aHostThatNamesOneOfSeveralSourcesGetsThatOne() {
        GroupChannels tv = new GroupChannels(
                "tv",
                ADDRESS,
                List.of(
                        new Source("fra", "10.0.0.1", "9", null, null),
                        new Source("ams", "10.0.0.2", "9", null, null)));
        later(tv);
        host("1", "10.0.0.2", true);
        host("1", "10.0.0.1", true);
        host("2", 0, "10.0.0.2", ADDRESS, 1, true);
        host("2", 0, "10.0.0.1", ADDRESS, 2, true);
        again(tv);
        assertThat(events).containsExactly("+tv ams:1 from 10.0.0.2", "+tv ams:1", "+tv ams:2 from 10.0.0.2");
        assertThat(reasons()).containsExactly("another host there gets group \"tv\" from 10.0.0.2");
    }

    @Test
    void hostsThatHaveASourceInCommonGetThatOne() {
        later(new GroupChannels(
                "tv",
                ADDRESS,
                List.of(
                        new Source("fra", "10.0.0.1", "9", null, null),
                        new Source("ams", "10.0.0.2", "9", null, null))));
        host("1", 0, "10.0.0.1", ADDRESS, 1, true);
        host("1", 0, "10.0.0.2", ADDRESS, 1, true);
        host("1", 0, "10.0.0.2", ADDRESS, 2, true);
        assertThat(events).endsWith("+tv ams:1 from 10.0.0.2");
    }

    @Test
    void anOperatorsMemberWithAReceiversNameStaysWhenItIsUnserved() {
        ports.add(new PortUpsert("ams", "7", "rx", null, null));
        Plan plan = SamplePlans.plan("red", ADDRESS);
        sync.planned(
                "red",
                new Plan(
                        "eu",
                        "red",
                        8,
                        null,
                        Status.UNROUTED,
                        0,
                        null,
                        ADDRESS,
                        List.of(),
                        List.of(new Unserved("rx", Reason.UNREACHABLE, "")),
                        List.of(),
                        plan.cause()));
        sync.surveyed("d2");
        later(channel("red", ADDRESS, 0, 0, "blue"));
        assertThat(events).isEmpty();
        host("7", null, true);
        assertThat(events).containsExactly("+red ams:7");
    }

    @Test
    void aReceiversPortsAreOneMemberOfAPairAlsoWhenItIsNamedLater() {
        GroupChannels[] groups = {
            channel("red", "232.0.0.1", 0, 0, "blue"),
            channel("blue", "232.0.0.2", 0, 0, "red"),
            channel("tv", ADDRESS, 0, 0, null)
        };
        ports.add(new PortUpsert("ams", "7", "rx", null, null));
        later(groups);
        host("7", 0, null, "232.0.0.1", 1, true);
        host("8", 0, null, "232.0.0.2", 1, true);
        host("7", null, true);
        ports.add(new PortUpsert("ams", "8", "rx", null, null));
        again(groups);
        host("8", 0, null, "232.0.0.1", 1, true);
        assertThat(events)
                .containsExactly("+red rx", "+blue ams:8", "+tv ams:7", "+blue rx", "-blue ams:8", "+red ams:8");
    }

    @Test
    void aPortsLimitsHoldForNewJoinsAndForOldOnesWhenTheyChange() {
        GroupChannels[] groups = {
            channel("a", "232.0.0.1", 6, 0, null),
            channel("b", "232.0.0.2", 6, 1, null),
            channel("c", "239.0.0.3", 6, 2, null)
        };
        ports.add(new PortUpsert("ams", "1", null, null, 12.0));
        later(groups);
        Stream.of(groups).forEach(group -> host("1", 0, null, group.address(), 1, true));
        again(groups);
        assertThat(events).containsExactly("+a ams:1", "+b ams:1");
        assertThat(reasons()).containsExactly("group \"c\" would take the port past its capacity of 12 Mbit/s");
        ports.set(0, new PortUpsert("ams", "1", null, null, 6.0));
        again(groups);
        ports.set(0, new PortUpsert("ams", "1", null, List.of("239.0.0.0/8"), 6.0));
        again(groups);
        assertThat(events).endsWith("-a ams:1", "-b ams:1", "+c ams:1").hasSize(5);
        assertThat(reasons()).containsOnly("the port does not allow this address");
    }

    @Test
    void aHostOnALinksPortIsAMemberOnlyWhileTheLinkIsDown() {
        later(group("tv", null));
        sync.linked(Set.of(new DevicePort("d2", "1")));
        host("1", null, true);
        assertThat(events).isEmpty();
        sync.linked(Set.of());
        sync.linked(Set.of(new DevicePort("d2", "1")));
        assertThat(events).containsExactly("+tv ams:1", "-tv ams:1");
    }

    @Test
    void theJoinsThatAreListedAreBoundedForEachPortAndInAll() {
        later();
        IntStream.range(0, 2000).forEach(i -> host("" + (1 + i / 100), 0, null, "239.0.0." + i % 100, 1, true));
        later();
        assertThat(sync.unmetJoins())
                .hasSize(Unmatched.MOST)
                .filteredOn(join -> join.port().equals("1"))
                .hasSize(Unmatched.MOST_OF_A_PORT);
    }

    @Test
    void afterARestartOnlyOwnMembersThatNoHostConfirmsAreRemoved() {
        planned(
                new Served("ams:1", "ams", "1"),
                new Served("ams:2", "ams", "2"),
                new Served("olt", "ams", "3"),
                new Served("ams:4", "ams", "5"));
        later(group("tv", "10.0.0.1"));
        host("1", null, true);
        later(group("tv", "10.0.0.1"));
        assertThat(events).isEmpty();

        sync.surveyed("d2");
        later(group("tv", "10.0.0.1"));
        assertThat(events).containsExactly("-tv ams:2");
    }
}
