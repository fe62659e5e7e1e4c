package dev.coppice.controller.sense;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coppice.controller.runtime.RecordingLog;
import dev.coppice.event.Action;
import dev.coppice.event.MembershipAction.MemberJoin;
import dev.coppice.event.MembershipAction.MemberLeave;
import dev.coppice.event.Source;
import dev.coppice.event.TopologyAction.NodeUpsert;
import dev.coppice.export.SamplePlans;
import dev.coppice.net.Channel;
import dev.coppice.net.DevicePort;
import dev.coppice.net.IpAddress;
import dev.coppice.plan.Served;
import dev.coppice.plan.SourceTree;
import dev.coppice.status.GroupChannels;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class MembershipSyncTest {
    private static final String ADDRESS = "232.1.1.1";
    private static final DeviceNames NAMES = DeviceNames.of(List.of(new NodeUpsert("ams", null, null, null, "d2")));

    private final List<String> events = new ArrayList<>();
    private final AtomicLong clock = new AtomicLong();
    private final MembershipSync sync =
            new MembershipSync(action -> events.add(describe(action)), new RecordingLog().context, clock::get);

    private static String describe(Action action) {
        return action instanceof MemberJoin join
                ? "+" + join.group() + " " + join.member()
                : "-" + ((MemberLeave) action).group() + " " + ((MemberLeave) action).member();
    }

    private static GroupChannels group(String id, String source) {
        return new GroupChannels(id, ADDRESS, List.of(new Source("fra", source, "9", null, null)));
    }

    private void host(String port, String source, boolean joined) {
        sync.subscription(
                new DevicePort("d2", port),
                new Channel(
                        source == null ? null : IpAddress.parse(source).orElseThrow(),
                        IpAddress.parse(ADDRESS).orElseThrow()),
                joined);
    }

    private void later(GroupChannels... groups) {
        clock.addAndGet(2 * RecentEvents.HOLD.toNanos());
        sync.described(List.of(groups), NAMES);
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
