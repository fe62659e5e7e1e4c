package dev.coppice.controller.sense;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coppice.controller.runtime.ManualScheduler;
import dev.coppice.controller.runtime.RecordingLog;
import dev.coppice.controller.source.LinkMap;
import dev.coppice.controller.source.MembershipSource;
import dev.coppice.controller.source.ObservedLink;
import dev.coppice.controller.source.ObservedTopology;
import dev.coppice.controller.source.Subscription;
import dev.coppice.controller.source.TopologySource;
import dev.coppice.event.Action;
import dev.coppice.event.MembershipAction.MemberJoin;
import dev.coppice.event.MembershipAction.MemberLeave;
import dev.coppice.event.Source;
import dev.coppice.event.TopologyAction.LinkDown;
import dev.coppice.event.TopologyAction.LinkUpsert;
import dev.coppice.event.TopologyAction.NodeUpsert;
import dev.coppice.export.PlanJson;
import dev.coppice.export.SamplePlans;
import dev.coppice.net.Channel;
import dev.coppice.net.DevicePort;
import dev.coppice.net.IpAddress;
import dev.coppice.net.PortNames;
import dev.coppice.net.VlanPort;
import dev.coppice.plan.Plan;
import dev.coppice.status.GroupChannels;
import dev.coppice.text.InputException;
import dev.coppice.text.Json;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SensingTest implements Sensing.Listener {
    private static final ObservedLink LINK = new ObservedLink(new DevicePort("a", "1"), new DevicePort("b", "1"), null);

    private final List<Action> events = new ArrayList<>();
    private final RecordingLog log = new RecordingLog();
    private final ManualScheduler topologyThread = new ManualScheduler();
    private final ManualScheduler membershipThread = new ManualScheduler();
    private final Sensing sensing = new Sensing(
            new Sensing.Policy(PortNames.numbered(1, 9), true, new HashSet<>()),
            this,
            log.context,
            topologyThread,
            membershipThread);

    private int descriptionsWanted;

    @Override
    public void send(Action event) {
        events.add(event);
    }

    @Override
    public void mapped(LinkMap links) {}

    @Override
    public void observed(ObservedTopology topology) {}

    @Override
    public void describeAgain() {
        descriptionsWanted++;
    }

    @BeforeEach
    void describe() {
        List<NodeUpsert> nodes = List.of(new NodeUpsert("a"), new NodeUpsert("b"));
        List<LinkUpsert> links = List.of(new LinkUpsert("l", "a", "b", 1, 0, null, "1", "1", List.of()));
        List<GroupChannels> groups = List.of(new GroupChannels("tv", "232.1.1.1", List.of(new Source("a"))));
        sensing.described(
                new NetworkDescription(nodes, links, Set.of(), Set.of(), Set.of(), Set.of(), groups, List.of()),
                DeviceNames.of(nodes),
                0);
    }

    private static ObservedTopology seeing(ObservedLink... links) {
        return new ObservedTopology(
                Set.of("a", "b"), Set.of(), List.of(links), device -> false, (a, b) -> true, Map.of());
    }

    @Test
    void aLinkIsDownOnceNoSourceSeesItAndThatWaitsForNoJoin() {
        List<Consumer<ObservedTopology>> sources = new ArrayList<>();
        for (int i = 0; i < 2; i++) {
            sensing.add(new TopologySource() {
                @Override
                public void start(Consumer<ObservedTopology> listener) {
                    sources.add(listener);
                }
            });
        }
        sources.get(0).accept(seeing(LINK));
        sources.get(1).accept(seeing());
        topologyThread.settle();
        assertThat(events).isEmpty();

        sources.get(0).accept(seeing());
        topologyThread.settle();
        assertThat(events).singleElement().isInstanceOf(LinkDown.class);
    }

    @Test
    void aMemberLeavesOnceNoSourceHearsIt() {
        List<MembershipSource.Listener> sources = new ArrayList<>();
        MembershipSource source = sources::add;
        sensing.add(source);
        sensing.add(source);
        Subscription join = new Subscription(
                new VlanPort("b", "7", 0),
                new Channel(null, IpAddress.parse("232.1.1.1").orElseThrow()),
                1);
        sources.forEach(listener -> listener.subscription(join, true));
        sources.get(0).subscription(join, false);
        membershipThread.settle();
        assertThat(events).singleElement().isInstanceOf(MemberJoin.class);

        sources.get(1).subscription(join, false);
        membershipThread.settle();
        assertThat(events).endsWith(new MemberLeave("tv", "b:7"));
    }

    @Test
    void aPlanThatThrowsIsCountedAndHoldsUpNoOther() throws IOException {
        Plan causeless = PlanJson.read(
                Json.MAPPER.readTree("{\"network\":\"eu\",\"group\":\"odd\",\"version\":1,\"status\":\"complete\"}"));

        sensing.planned(Map.of("odd", Optional.of(causeless)));
        sensing.planned(Map.of("odd", Optional.of(causeless)));
        sensing.planned(Map.of("tv", Optional.of(SamplePlans.plan("tv", "232.1.1.1"))));
        membershipThread.settle();
        assertThat(log.faults("group")).isEqualTo(1);
        assertThat(descriptionsWanted).isEqualTo(2);
    }

    @Test
    void theSourcesAndMembersPortsAreHosts() {
        HostPorts hosts = new HostPorts(PortNames.numbered(1, 9));
        hosts.described(
                List.of(new GroupChannels("tv", "232.1.1.1", List.of(new Source("1", null, "9", null, null)))),
                DeviceNames.of(List.of()));
        hosts.planned("tv", SamplePlans.plan("tv", "232.1.1.1", SamplePlans.tree("1", null, "1>2", "2:3")));

        assertThat(Stream.of(new DevicePort("2", "3"), new DevicePort("1", "9"), new DevicePort("1", "2"))
                        .map(hosts::has))
                .containsExactly(true, true, false);
    }

    @Test
    void eachNewReasonForTheServicesSilenceIsLoggedOnce() {
        Iterator<String> reasons = List.of("nothing answers", "nothing answers", "answered 401", "answered 401")
                .iterator();
        new NetworkPoller(
                        () -> {
                            throw new InputException(reasons.next());
                        },
                        (network, askedNanos) -> {},
                        topologyThread,
                        log)
                .start();
        topologyThread.pass(Duration.ofSeconds(6));

        assertThat(log.warnings)
                .containsExactly("waiting for the service: nothing answers", "waiting for the service: answered 401");
    }
}
