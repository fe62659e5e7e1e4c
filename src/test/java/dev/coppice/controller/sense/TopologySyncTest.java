package dev.coppice.controller.sense;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coppice.controller.source.LinkMap;
import dev.coppice.controller.source.ObservedLink;
import dev.coppice.controller.source.ObservedTopology;
import dev.coppice.event.Action;
import dev.coppice.event.TopologyAction.LinkDown;
import dev.coppice.event.TopologyAction.LinkUp;
import dev.coppice.event.TopologyAction.LinkUpsert;
import dev.coppice.event.TopologyAction.NodeDown;
import dev.coppice.event.TopologyAction.NodeDrain;
import dev.coppice.event.TopologyAction.NodeUndrain;
import dev.coppice.event.TopologyAction.NodeUp;
import dev.coppice.event.TopologyAction.NodeUpsert;
import dev.coppice.net.DevicePort;
import dev.coppice.net.PortNames;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiPredicate;
import org.junit.jupiter.api.Test;

class TopologySyncTest {
    private static final ObservedLink CABLE =
            new ObservedLink(new DevicePort("d1", "1"), new DevicePort("d2", "2"), 1000.0);
    private static final List<NodeUpsert> NAMED =
            List.of(new NodeUpsert("fra", null, null, null, "d1"), new NodeUpsert("ams", null, null, null, "d2"));

    private final List<Action> events = new ArrayList<>();
    private final AtomicLong clock = new AtomicLong();
    private final Set<String> ownDrains = new HashSet<>();
    private LinkMap map;
    private TopologySync sync = sync(true, (node, port) -> true);

    private TopologySync sync(boolean addsLinks, BiPredicate<String, String> mayLink) {
        return new TopologySync(
                new Sensing.Policy(PortNames.numbered(1, 99), addsLinks, ownDrains),
                mayLink,
                events::add,
                newest -> map = newest,
                clock::get);
    }

    private static LinkUpsert own(String aPort, String bPort) {
        return new LinkUpsert("own", "ams", "fra", 364, 2, null, aPort, bPort, List.of("sea"), List.of("duct"), null);
    }

    private void describe(List<NodeUpsert> nodes, List<LinkUpsert> links, String... down) {
        sync.described(
                new NetworkDescription(nodes, links, Set.of(down), Set.of(), Set.of(down), List.of()),
                DeviceNames.of(nodes));
    }

    private void observe(boolean cut, ObservedLink... cables) {
        sync.observed(
                new ObservedTopology(Set.of("d1", "d2"), Set.of(), List.of(cables), device -> false, (a, b) -> cut));
    }

    @Test
    void whatIsNewIsSentOnceThoughTheServiceLagsAndAgainIfItNeverArrives() {
        observe(false, CABLE);
        describe(List.of(), List.of());
        observe(false, CABLE);
        assertThat(events)
                .containsExactly(
                        new NodeUpsert("d1"),
                        new NodeUpsert("d2"),
                        new LinkUpsert("d1:1-d2:2", "d1", "d2", 1, 0, 1000.0, "1", "2", List.of()));

        clock.addAndGet(2 * RecentEvents.HOLD.toNanos());
        describe(List.of(), List.of());
        assertThat(events).hasSize(6);
    }

    @Test
    void aKnownLinkIsOnlySetDownAndUpEvenWhileTheServiceShowsAnOlderState() {
        describe(NAMED, List.of(own("02", "1")));
        observe(false);
        observe(false, CABLE);
        assertThat(events).isEmpty();

        observe(true);
        observe(true, CABLE);
        describe(NAMED, List.of(own("02", "1")), "own");
        observe(true);
        assertThat(events).containsExactly(new LinkDown("own"), new LinkUp("own"), new LinkDown("own"));
    }

    @Test
    void theMapHasALinkDownOnlyIfItIsNotSeenToWork() {
        describe(NAMED, List.of(own("2", "1")), "own");
        assertThat(map.down()).isEqualTo(CABLE.ends());
        assertThat(map.peers()).containsEntry(CABLE.a(), CABLE.b());

        observe(true, CABLE);
        assertThat(map.down()).isEmpty();
    }

    @Test
    void anUnmanagedDeviceIsDrainedUntilItReturnsButAnOperatorsDrainStays() {
        NetworkDescription network =
                new NetworkDescription(NAMED, List.of(), Set.of(), Set.of("fra"), Set.of(), List.of());
        sync.described(network, DeviceNames.of(NAMED));
        sync.observed(new ObservedTopology(Set.of(), Set.of("d1", "d2"), List.of(), device -> false, (a, b) -> false));
        assertThat(ownDrains).containsExactly("ams");
        assertThat(events).as("before a heartbeat can have named it").isEmpty();
        clock.addAndGet(Duration.ofSeconds(2).toNanos());
        sync.described(network, DeviceNames.of(NAMED));
        observe(false);
        assertThat(events).containsExactly(new NodeDrain("ams"), new NodeUndrain("ams"));

        sync.described(network, DeviceNames.of(NAMED));
        assertThat(ownDrains).isEmpty();
    }

    @Test
    void aLinkWithoutPortsGetsThemAndKeepsTheRest() {
        describe(NAMED, List.of(own(null, null)));
        observe(true, CABLE);

        assertThat(events).containsExactly(own("2", "1"));
    }

    @Test
    void aCableThatWasMovedIsANewLink() {
        describe(NAMED, List.of(own("7", "1")));
        observe(false, CABLE);

        assertThat(events)
                .containsExactly(
                        new LinkDown("own"),
                        new LinkUpsert("ams:2-fra:1", "fra", "ams", 1, 0, 1000.0, "1", "2", List.of()));
    }

    @Test
    void noLinkIsAddedAtAHostsPortOrWhereThatIsTurnedOff() {
        for (TopologySync strict :
                List.of(sync(true, (node, port) -> !node.equals("ams")), sync(false, (node, port) -> true))) {
            sync = strict;
            describe(NAMED, List.of());
            observe(false, CABLE);
        }
        assertThat(events).isEmpty();
    }

    @Test
    void aDeadDeviceAndANodeThatLostItsDeviceToAnotherAreSetDown() {
        describe(
                List.of(NAMED.get(0), NAMED.get(1), new NodeUpsert("d1"), new NodeUpsert("elsewhere")),
                List.of(),
                "fra");
        sync.observed(new ObservedTopology(Set.of("d1"), Set.of(), List.of(), "d2"::equals, (a, b) -> false));

        assertThat(events).containsExactlyInAnyOrder(new NodeUp("fra"), new NodeDown("ams"), new NodeDown("d1"));
    }
}
