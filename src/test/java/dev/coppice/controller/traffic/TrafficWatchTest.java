package dev.coppice.controller.traffic;

import static dev.coppice.export.SamplePlans.plan;
import static dev.coppice.export.SamplePlans.tree;
import static org.assertj.core.api.Assertions.assertThat;

import dev.coppice.controller.driver.EntryKey;
import dev.coppice.controller.driver.Input;
import dev.coppice.controller.runtime.ManualScheduler;
import dev.coppice.controller.runtime.RecordingLog;
import dev.coppice.controller.sense.DeviceNames;
import dev.coppice.controller.source.ObservedTopology;
import dev.coppice.controller.source.TrafficSource;
import dev.coppice.event.Action;
import dev.coppice.event.MembershipAction.SourceDown;
import dev.coppice.event.MembershipAction.SourceUp;
import dev.coppice.event.Source;
import dev.coppice.net.Channel;
import dev.coppice.net.IpAddress;
import dev.coppice.net.PortTable;
import dev.coppice.net.VlanPort;
import dev.coppice.plan.Plan;
import dev.coppice.plan.Reason;
import dev.coppice.plan.Status;
import dev.coppice.plan.Unserved;
import dev.coppice.status.GroupChannels;
import dev.coppice.status.Traffic;
import dev.coppice.status.Unmatched;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Head-ends at switches 1 and 2, and a tree from 1 over 3 to 4. The switches update their counters twice a second. */
class TrafficWatchTest implements TrafficSource, TrafficWatch.Listener {
    private static final IpAddress ADDRESS = IpAddress.parse("232.1.1.1").orElseThrow();
    private static final EntryKey FIRST = key("1", "10.0.0.1", new Input.Plain("99"));
    private static final EntryKey SECOND = key("2", "10.0.0.2", new Input.Plain("99"));
    private static final EntryKey AT_3 = key("3", "10.0.0.1", new Input.Labelled("1", 5));
    private static final EntryKey AT_4 = key("4", "10.0.0.1", new Input.Labelled("3", 5));

    private final ManualScheduler time = new ManualScheduler();
    private final RecordingLog log = new RecordingLog();
    private final List<String> events = new ArrayList<>();
    private final Set<EntryKey> flowing = new HashSet<>(List.of(FIRST, SECOND, AT_3, AT_4));
    private final Set<EntryKey> installed = new HashSet<>(flowing);
    private final Map<EntryKey, Long> arrived = new HashMap<>();
    private final Map<EntryKey, Long> shown = new HashMap<>();
    private final Map<String, String> down = new HashMap<>();
    private final Map<String, PortTable> ports = new HashMap<>();
    private final List<Source> sources = new ArrayList<>(
            List.of(new Source("1", "10.0.0.1", "99", null, null), new Source("2", "10.0.0.2", "99", null, null)));
    private final TrafficWatch watch = new TrafficWatch(
            this,
            (device, port) ->
                    ports.containsKey(device) ? ports.get(device).numberOf(port).orElse(port) : port,
            this,
            time,
            log.context);
    private BiConsumer<VlanPort, Channel> strays;
    private Traffic traffic;
    private double bandwidthMbps = 5;
    private long firstUpdateMillis = 500;
    private boolean tagged;

    private static EntryKey key(String device, String source, Input input) {
        return new EntryKey(device, new Channel(IpAddress.parse(source).orElseThrow(), ADDRESS), input);
    }

    @Override
    public void start(BiConsumer<VlanPort, Channel> listener) {
        strays = listener;
    }

    @Override
    public CompletableFuture<List<Count>> count(String device) {
        return CompletableFuture.completedFuture(installed.stream()
                .filter(key -> key.device().equals(device))
                .map(key -> {
                    long packets = shown.getOrDefault(key, 0L);
                    return new Count(key, packets, 1250 * packets, tagged && key.equals(FIRST) ? packets : 0);
                })
                .toList());
    }

    @Override
    public CompletableFuture<List<Count>> count(EntryKey entry) {
        return count(entry.device());
    }

    @Override
    public void measured(String group, Traffic found) {
        traffic = found;
    }

    @Override
    public void lacksAnEntry(String device) {
        events.add("audit " + device);
    }

    @Override
    public void send(Action event) {
        if (event instanceof SourceDown source) {
            down.put(source.node(), source.reason());
            events.add("-" + source.node());
        } else {
            down.remove(((SourceUp) event).node());
            events.add("+" + ((SourceUp) event).node());
        }
    }

    /** Each stream has 500 packets a second, and 5 Mbit/s. */
    private void run() {
        time.every(Duration.ofMillis(10), () -> {
            flowing.forEach(key -> arrived.merge(key, 5L, Long::sum));
            long millis = time.nanoTime() / 1_000_000;
            arrived.forEach((key, packets) -> {
                if (key.equals(FIRST) ? millis % firstUpdateMillis == 10 : millis % 500 == 480) {
                    shown.put(key, packets);
                }
            });
        });
        Runnable describe = () -> watch.described(
                List.of(new GroupChannels(
                        "tv",
                        ADDRESS.text(),
                        sources,
                        bandwidthMbps,
                        0,
                        null,
                        List.copyOf(down.keySet()),
                        Map.copyOf(down))),
                DeviceNames.of(List.of()));
        watch.planned(Map.of("tv", Optional.of(plan("tv", ADDRESS.text(), tree("1", "10.0.0.1", "1>3 3>4", "4:50")))));
        describe.run();
        time.every(Duration.ofSeconds(2), describe);
        setPort("1", "99", true);
        setPort("2", "99", true);
        watch.start();
        seconds(15);
    }

    private void setPort(String device, String port, boolean up) {
        ports.put(device, new PortTable(Map.of(port, new PortTable.PortState("eth", up, 0))));
        watch.observed(new ObservedTopology(
                Set.of("1", "2", "3", "4"), Set.of(), List.of(), any -> false, (a, b) -> false, ports));
        time.settle();
    }

    private void seconds(int seconds) {
        time.pass(Duration.ofSeconds(seconds));
    }

    private List<String> problems() {
        return traffic.problems().stream()
                .map(problem -> problem.kind() + " " + problem.node())
                .toList();
    }

    @Test
    void aSoundStreamHasItsRatesAndNoProblem() {
        run();
        seconds(600);
        assertThat(traffic.sources()).hasSize(2).allMatch(feed -> feed.sending() && Math.abs(feed.mbps() - 5) < 0.6);
        assertThat(log.context
                        .meters()
                        .get("coppice.control.source.mbps")
                        .tag("source", "2")
                        .gauge()
                        .value())
                .isBetween(4.7, 5.3);
        assertThat(log.warnings).isEmpty();
        assertThat(events).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 20, 130, 270, 490, 510, 740})
    void aSourceThatFallsSilentIsSetDownWithinTwoSeconds(int phaseMillis) {
        run();
        time.passMillis(phaseMillis);
        flowing.remove(FIRST);
        time.passMillis(1900);
        assertThat(events).containsExactly("-1");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 20, 130, 270, 490, 510, 740})
    void sourcesThatPauseTogetherStayUp(int phaseMillis) {
        run();
        time.passMillis(phaseMillis);
        flowing.clear();
        seconds(10);
        assertThat(problems()).containsExactly("silent-source 1");
        flowing.addAll(List.of(FIRST, SECOND, AT_3, AT_4));
        seconds(10);
        assertThat(events).isEmpty();
        assertThat(problems()).isEmpty();
    }

    @Test
    void aSwitchWhoseCountersAreSlowIsNotTakenForSilentOnceThatIsKnown() {
        firstUpdateMillis = 1000;
        run();
        events.clear();
        seconds(600);
        assertThat(events).doesNotContain("-1");
    }

    @Test
    void aSourceThatComesAndGoesStaysDownAndWaitsLongerEachTime() {
        run();
        for (int flap = 0; flap < 5; flap++) {
            flowing.remove(FIRST);
            seconds(4);
            flowing.add(FIRST);
            seconds(6);
        }
        assertThat(events).containsExactly("-1");
        seconds(6);
        flowing.remove(FIRST);
        seconds(4);
        flowing.add(FIRST);
        seconds(15);
        assertThat(events).containsExactly("-1", "+1", "-1");
        seconds(7);
        assertThat(events).endsWith("+1");
    }

    @Test
    void aPortFailsItsSourceAtOnceAndTheLastOneLeftComesBackAtOnce() {
        run();
        setPort("1", "99", false);
        setPort("1", "99", true);
        assertThat(events).containsExactly("-1");
        setPort("2", "99", false);
        assertThat(events).containsExactly("-1", "+1", "-2");
    }

    @Test
    void anOperatorsDownStaysAndAnEarlierControlsIsTakenBack() {
        down.putAll(Map.of("1", "control: it is silent", "2", "maintenance"));
        run();
        seconds(600);
        assertThat(events).containsExactly("+1");
    }

    @Test
    void aLoneSourceThatIsSilentStaysUpAndIsPointedAtItsStrayPackets() {
        sources.remove(1);
        flowing.clear();
        run();
        strays.accept(new VlanPort("1", "99", 0), SECOND.channel());
        seconds(2);
        assertThat(events).isEmpty();
        assertThat(traffic.problems())
                .singleElement()
                .extracting(Traffic.StreamProblem::message)
                .asString()
                .endsWith("packets from 10.0.0.2 come in at port 99 of 1");
        assertThat(watch.straySenders())
                .extracting(Unmatched.StraySender::reason)
                .containsExactly("group \"tv\" takes it from 10.0.0.1 only");
    }

    @Test
    void theFirstHopThatPacketsDoNotComeOverIsNamedUntilTheyDo() {
        run();
        flowing.removeAll(List.of(AT_3, AT_4));
        seconds(8);
        assertThat(problems()).containsExactly("stops 3");
        flowing.add(AT_3);
        seconds(12);
        assertThat(problems()).containsExactly("stops 4");
        flowing.add(AT_4);
        seconds(4);
        assertThat(problems()).isEmpty();
        assertThat(log.context.meters().find("coppice.control.stream.problems").gauges())
                .isEmpty();
    }

    @Test
    void aFlowThatIsLostIsNamedAndItsSwitchAuditedOnce() {
        run();
        installed.remove(AT_3);
        flowing.remove(AT_4);
        seconds(10);
        assertThat(problems()).containsExactly("stops 3");
        assertThat(events).containsExactly("audit 3");
    }

    @Test
    void sourcesAtNamedPortsStayUpAsTheirSwitchesConnectAndGoDownWithTheirPorts() {
        sources.replaceAll(source -> new Source(source.node(), source.address(), "eth", null, null));
        run();
        assertThat(events).isEmpty();
        ports.put("1", new PortTable(Map.of()));
        setPort("2", "99", true);
        seconds(10);
        assertThat(events).containsExactly("-1");
        assertThat(problems()).containsExactly("source-down 1");
    }

    @Test
    void aPortThatReturnsWithNoEntryToCountItIsHeldFromThen() {
        run();
        setPort("2", "99", false);
        installed.remove(SECOND);
        seconds(60);
        setPort("2", "99", true);
        seconds(9);
        assertThat(events).containsExactly("-2");
        seconds(2);
        assertThat(events).containsExactly("-2", "+2");
    }

    @Test
    void aHoldEndsOnceViewersAreLeftWithoutASource() {
        run();
        setPort("2", "99", false);
        setPort("2", "99", true);
        seconds(2);
        Plan plan = plan("tv", ADDRESS.text());
        watch.planned(Map.of(
                "tv",
                Optional.of(new Plan(
                        "eu",
                        "tv",
                        8,
                        null,
                        Status.UNROUTED,
                        0,
                        null,
                        plan.address(),
                        List.of(),
                        List.of(new Unserved("m", Reason.UNREACHABLE, "")),
                        List.of(),
                        plan.cause()))));
        seconds(1);
        assertThat(events).containsExactly("-2", "+2");
    }

    @Test
    void aSenderToAGroupsAddressDisplacesOtherMulticast() {
        run();
        Channel clock = new Channel(
                FIRST.channel().source(), IpAddress.parse("224.0.1.129").orElseThrow());
        IntStream.range(0, 100).forEach(port -> strays.accept(new VlanPort("3", "" + port, 0), clock));
        strays.accept(new VlanPort("4", "1", 0), FIRST.channel());
        seconds(2);
        assertThat(watch.straySenders())
                .hasSize(Unmatched.MOST)
                .anyMatch(sender -> sender.node().equals("4"));
    }

    @Test
    void tooMuchATagAndADeadMemberPortAreEachFlagged() {
        bandwidthMbps = 4;
        tagged = true;
        run();
        setPort("4", "50", false);
        seconds(2);
        assertThat(problems())
                .containsExactly("over-bandwidth 1", "undeclared-vlan 1", "over-bandwidth 2", "port-down 4");
    }

    @Test
    void straySendersAreBoundedForEachPortAndInAllAndAreForgotten() {
        run();
        IntStream.range(0, 5000).forEach(i -> strays.accept(new VlanPort("3", "" + i / 250, i % 250), FIRST.channel()));
        seconds(2);
        assertThat(watch.straySenders())
                .hasSize(Unmatched.MOST)
                .filteredOn(sender -> sender.port().equals("0"))
                .hasSize(Unmatched.MOST_OF_A_PORT);
        seconds(61);
        assertThat(watch.straySenders()).isEmpty();
    }
}
