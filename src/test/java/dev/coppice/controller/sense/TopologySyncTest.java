package dev.coppice.controller.sense;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coppice.controller.runtime.RecordingLog;
import dev.coppice.controller.source.LinkMap;
import dev.coppice.controller.source.ObservedLink;
import dev.coppice.controller.source.ObservedTopology;
import dev.coppice.event.Action;
import dev.coppice.event.TopologyAction.LinkDown;
import dev.coppice.event.TopologyAction.LinkRemove;
import dev.coppice.event.TopologyAction.LinkUp;
import dev.coppice.event.TopologyAction.LinkUpsert;
import dev.coppice.event.TopologyAction.NodeDown;
import dev.coppice.event.TopologyAction.NodeDrain;
import dev.coppice.event.TopologyAction.NodeUndrain;
import dev.coppice.event.TopologyAction.NodeUp;
import dev.coppice.event.TopologyAction.NodeUpsert;
import dev.coppice.net.DevicePort;
import dev.coppice.net.PortNames;
import dev.coppice.net.PortTable;
import dev.coppice.status.Unmatched;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TopologySyncTest implements TopologySync.Listener {
    private static final ObservedLink CABLE = cable("d1:1", "d2:2");
    private static final List<NodeUpsert> NAMED =
            List.of(new NodeUpsert("fra", null, null, null, "d1"), new NodeUpsert("ams", null, null, null, "d2"));

    private final List<Action> events = new ArrayList<>();
    private final AtomicLong clock = new AtomicLong();
    private final Set<String> ownDrains = new HashSet<>();
    private final RecordingLog log = new RecordingLog();
    private final Map<String, PortTable> tables = new HashMap<>();
    private final PortNames spelling = (device, port) -> port.matches("\\d+")
            ? PortNames.numbered(1, 99).spell(device, port)
            : tables.get(device).numberOf(port).orElseThrow(IllegalArgumentException::new);
    private LinkMap map;
    private Set<DevicePort> linked = Set.of();
    private TopologySync sync = sync(true, port -> false);
    private NetworkDescription described;

    private TopologySync sync(boolean addsLinks, Predicate<DevicePort> hasHosts) {
        return new TopologySync(
                new Sensing.Policy(spelling, addsLinks, ownDrains), hasHosts, events::add, this, clock::get, log);
    }

    @Override
    public void mapped(LinkMap links) {
        map = links;
    }

    @Override
    public void linked(Set<DevicePort> ports) {
        linked = ports;
    }

    @Override
    public void needsDescription() {}

    private static ObservedLink cable(String a, String b) {
        return new ObservedLink(
                new DevicePort(a.substring(0, 2), a.substring(3)),
                new DevicePort(b.substring(0, 2), b.substring(3)),
                1000.0);
    }

    private static LinkUpsert own(String aPort, String bPort) {
        return own("own", aPort, bPort);
    }

    private static LinkUpsert own(String id, String aPort, String bPort) {
        return new LinkUpsert(id, "ams", "fra", 364, 2, null, aPort, bPort, List.of("sea"), List.of("duct"), null);
    }

    /** As "1=eth1", and with "!" for one that is down. */
    private void ports(String device, String... ports) {
        tables.put(
                device,
                new PortTable(Stream.of(ports)
                        .map(port -> port.split("=", -1))
                        .collect(Collectors.toMap(
                                port -> port[0],
                                port -> new PortTable.PortState(port[1], !port[1].endsWith("!"), 0)))));
    }

    private void describe(List<NodeUpsert> nodes, List<LinkUpsert> links, String... down) {
        described = new NetworkDescription(
                nodes, links, Set.of(down), Set.of(), Set.of(down), Set.of(), List.of(), List.of());
        describeAgain();
    }

    private void describeAgain() {
        sync.described(described, DeviceNames.of(described.nodes()), clock.addAndGet(NewCables.POSTING.toNanos()));
    }

    private void observe(boolean cut, ObservedLink... cables) {
        Set<String> devices = new HashSet<>(List.of("d1", "d2"));
        Stream.of(cables).forEach(cable -> devices.add(cable.b().device()));
        sync.observed(new ObservedTopology(devices, Set.of(), List.of(cables), device -> false, (a, b) -> cut, tables));
    }

    private List<String> states() {
        return events.stream()
                .filter(event -> event instanceof LinkDown || event instanceof LinkUp)
                .map(event -> event instanceof LinkDown down ? "-" + down.link() : "+" + ((LinkUp) event).link())
                .toList();
    }

    private List<Action> upserts() {
        return events.stream().filter(LinkUpsert.class::isInstance).toList();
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
        describeAgain();
        describeAgain();
        assertThat(events).hasSize(6);
    }

    @Test
    void aKnownLinkIsOnlySetDownAndUpEvenWhileTheServiceShowsAnOlderState() {
        describe(NAMED, List.of(own("02", "1")));
        observe(false);
        observe(false, CABLE);
        assertThat(events).isEmpty();
        assertThat(linked).isEqualTo(CABLE.ends());
        observe(true);
        observe(true, CABLE);
        describe(NAMED, List.of(own("02", "1")), "own");
        observe(true);
        assertThat(states()).containsExactly("-own", "+own", "-own").hasSameSizeAs(events);
        assertThat(linked).isEmpty();
    }

    @Test
    void aLinkThatIsHeldDownSaysWhyOnceForEachReason() {
        ports("d1", "1=x!");
        describe(NAMED, List.of(own("2", "1")));
        observe(true);
        observe(true);
        ports("d1", "1=x");
        observe(true);
        describeAgain();
        describeAgain();
        assertThat(events)
                .containsExactly(
                        new LinkDown("own", "port 1 of d1 is down"),
                        new LinkDown("own", "no probe passes both ways between port 2 of d2 and port 1 of d1"));
        assertThat(log.warnings).hasSize(2).first().isEqualTo("link \"own\" is down: port 1 of d1 is down");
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
        described = new NetworkDescription(
                NAMED, List.of(), Set.of(), Set.of("fra"), Set.of(), Set.of(), List.of(), List.of());
        describeAgain();
        sync.observed(new ObservedTopology(
                Set.of(), Set.of("d1", "d2"), List.of(), device -> false, (a, b) -> false, tables));
        assertThat(ownDrains).containsExactly("ams");
        assertThat(events).as("before a heartbeat can have named it").isEmpty();
        clock.addAndGet(Duration.ofSeconds(2).toNanos());
        describeAgain();
        observe(false);
        assertThat(events).containsExactly(new NodeDrain("ams"), new NodeUndrain("ams"));
        describeAgain();
        assertThat(ownDrains).isEmpty();
    }

    /** The cable is between port 1 of d1 and port 2 of d2. */
    @ParameterizedTest
    @CsvSource({",, 2, 1", "7, 1, 2, 1", "8, eth1, 2, eth1", "8, 8, 2, 1", "Gi0/2, Gi0/1, 2, 1"})
    void aLinkThatHasLostItsPortsGetsTheCablesAndKeepsTheRest(String a, String b, String newA, String newB) {
        ports("d1", "1=eth1");
        ports("d2", "2=eth2", "7=eth7");
        describe(NAMED, List.of(own(a, b)));
        observe(true, CABLE);
        describeAgain();
        assertThat(upserts()).containsExactly(own(newA, newB));
        assertThat(linked).isEqualTo(CABLE.ends());
    }

    @Test
    void aLinkThatNamesItsPortsIsLeftAsItIs() {
        ports("d1", "1=eth1");
        ports("d2", "2=GigabitEthernet");
        describe(NAMED, List.of(own("GigabitEthernet0/2", "ETH1")));
        observe(true, CABLE);
        describeAgain();
        assertThat(events).isEmpty();
    }

    @Test
    void twoCablesWhosePortsSwapNumbersKeepTheirLinks() {
        ports("d1", "1=p", "2=q");
        ports("d2", "1=r", "2=s");
        describe(NAMED, List.of(own("x", "1", "1"), own("y", "2", "2")));
        observe(true, cable("d1:1", "d2:1"), cable("d1:2", "d2:2"));
        ports("d2", "2=r", "1=s");
        observe(true, cable("d1:1", "d2:2"), cable("d1:2", "d2:1"));
        describeAgain();
        assertThat(upserts()).containsExactly(own("x", "2", "1"), own("y", "1", "2"));
    }

    @Test
    void aSecondCableBesideALinkThatIsCutIsANewLink() {
        ports("d1", "1=p", "3=q!");
        ports("d2", "2=r", "3=s!");
        describe(NAMED, List.of(own("3", "3")));
        observe(true, CABLE);
        describeAgain();
        assertThat(upserts())
                .containsExactly(new LinkUpsert("ams:2-fra:1", "fra", "ams", 1, 0, 1000.0, "1", "2", List.of()));
    }

    @Test
    void aLinkThatIsPostedAsItsCableIsPluggedInIsTheOnlyOne() {
        describe(NAMED, List.of());
        observe(false, CABLE);
        describe(NAMED, List.of(own("2", "1")));
        assertThat(events).isEmpty();
    }

    @Test
    void aLinkThatIsImportedLaterWithoutPortsTakesTheCableOfTheOneThatWasFound() {
        describe(NAMED, List.of());
        observe(false, CABLE);
        describeAgain();
        describe(NAMED, List.of((LinkUpsert) events.get(0), own(null, null)));
        assertThat(events).hasSize(3).endsWith(own("2", "1"), new LinkRemove("ams:2-fra:1"));
    }

    @Test
    void aListenerDoesNotKeepARenumberedLinkDownButHostsCannotPullALinkOntoTheirPort() {
        sync = sync(true, port -> true);
        ports("d2", "7=uplink", "2=access");
        describe(NAMED, List.of(own("7", "1")));
        observe(true, cable("d1:1", "d2:7"));
        observe(true, CABLE);
        describeAgain();
        assertThat(upserts()).isEmpty();
        ports("d2", "2=uplink");
        observe(true, CABLE);
        assertThat(upserts()).containsExactly(own("2", "1"));
    }

    @Test
    void aLinkWhoseNamedPortsVanishDoesNotTakeTheCableOfItsNeighbour() {
        ports("d1", "1=p", "3=q");
        ports("d2", "2=r", "3=s");
        describe(
                NAMED,
                List.of(new LinkUpsert("ams:2-fra:1", "fra", "ams", 1, 0, 1000.0, "1", "2", List.of()), own("s", "q")));
        observe(true, CABLE, cable("d1:3", "d2:3"));
        ports("d1", "1=p");
        ports("d2", "2=r");
        observe(true, CABLE);
        describeAgain();
        assertThat(events)
                .allMatch(event -> event instanceof LinkDown down && down.link().equals("own"))
                .isNotEmpty();
    }

    @Test
    void aCableFromASwitchToItselfIsListed() {
        describe(NAMED, List.of());
        observe(true, cable("d1:1", "d1:2"));
        describeAgain();
        assertThat(sync.unusedCables())
                .extracting(Unmatched.UnusedCable::reason)
                .containsExactly("both its ends are on one switch");
    }

    @Test
    void aLinkThatIsPostedLaterReplacesTheOneThatWasFound() {
        describe(NAMED, List.of());
        observe(false, CABLE);
        describeAgain();
        describe(NAMED, List.of((LinkUpsert) events.get(0), own("2", "1")));
        assertThat(events).hasSize(2).endsWith(new LinkRemove("ams:2-fra:1"));
    }

    @Test
    void aSharedSegmentKeepsOneLinkGetsNoMoreAndIsNamed() {
        LinkUpsert rival = new LinkUpsert("a", "fra", "d3", 1, 0, null, "1", "3", List.of());
        describe(NAMED, List.of(own("2", "1"), rival), "a");
        observe(true, CABLE, cable("d1:1", "d3:3"), cable("d2:2", "d3:3"));
        describeAgain();
        describeAgain();
        assertThat(states()).containsExactly("-a");
        assertThat(upserts()).isEmpty();
        assertThat(map.peers()).containsEntry(CABLE.a(), CABLE.b());
        assertThat(sync.unusedCables())
                .hasSize(2)
                .allMatch(cable -> cable.reason().endsWith("with port 1 of d1, port 2 of d2, port 3 of d3"));
    }

    @Test
    void noLinkIsAddedAtAHostsPortOrWhereThatIsTurnedOffButAKnownOneIsSetUp() {
        for (TopologySync strict : List.of(sync(true, CABLE.b()::equals), sync(false, port -> false))) {
            sync = strict;
            describe(NAMED, List.of());
            observe(false, CABLE);
            describeAgain();
            assertThat(sync.unusedCables()).hasSize(1);
            describe(NAMED, List.of(own("2", "1")), "own");
        }
        assertThat(events).containsExactly(new LinkUp("own"), new LinkUp("own"));
    }

    @Test
    void aDeadDeviceAndANodeThatLostItsDeviceToAnotherAreSetDown() {
        describe(
                List.of(NAMED.get(0), NAMED.get(1), new NodeUpsert("d1"), new NodeUpsert("elsewhere")),
                List.of(),
                "fra");
        sync.observed(new ObservedTopology(Set.of("d1"), Set.of(), List.of(), "d2"::equals, (a, b) -> false, tables));
        assertThat(events).containsExactlyInAnyOrder(new NodeUp("fra"), new NodeDown("ams"), new NodeDown("d1"));
    }
}
