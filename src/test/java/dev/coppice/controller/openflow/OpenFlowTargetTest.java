package dev.coppice.controller.openflow;

import static dev.coppice.export.SamplePlans.plan;
import static dev.coppice.export.SamplePlans.tree;
import static org.assertj.core.api.Assertions.assertThat;

import dev.coppice.controller.discovery.HostLimits;
import dev.coppice.controller.packet.LldpProbe;
import dev.coppice.controller.reconcile.Reconciler;
import dev.coppice.controller.runtime.ManualScheduler;
import dev.coppice.controller.runtime.RecordingLog;
import dev.coppice.controller.source.ObservedLink;
import dev.coppice.controller.source.ObservedTopology;
import dev.coppice.controller.targets.TargetParts;
import dev.coppice.controller.targets.Term;
import dev.coppice.export.rules.Cookies;
import dev.coppice.net.DevicePort;
import dev.coppice.status.Installation;
import dev.coppice.status.Installation.State;
import io.netty.buffer.Unpooled;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.projectfloodlight.openflow.protocol.OFControllerRole;
import org.projectfloodlight.openflow.protocol.OFFlowMod;
import org.projectfloodlight.openflow.protocol.match.Match;
import org.projectfloodlight.openflow.protocol.match.MatchField;
import org.projectfloodlight.openflow.types.MacAddress;

/** The sources, the driver and a reconciler against two scripted switches with a cable between them, in no real time. */
class OpenFlowTargetTest {
    private static final Duration SWITCH_TIMEOUT = Duration.ofSeconds(20);
    private static final OpenFlowOptions OPTIONS =
            new OpenFlowOptions("0", new InetSocketAddress(0), null, true, true, SWITCH_TIMEOUT, HostLimits.USUAL);

    /** One process. */
    private final class Control implements Term {
        final RecordingLog log = new RecordingLog();
        final SwitchConnections connections = new SwitchConnections(true, time, log.context);
        final ScriptedSwitch.Connection toA = a.connect(connections);
        final ScriptedSwitch.Connection toB = b.connect(connections);
        Reconciler reconciler;
        ObservedTopology seen;
        Installation report;
        boolean renews = true;
        long term;

        Control takeOver(long number) {
            term = number;
            TargetParts parts = OpenFlowTarget.parts(this, OPTIONS, connections, time, log.context);
            reconciler = new Reconciler(parts.driver(), time, log.context, () -> true, newest -> report = newest);
            reconciler.name(node -> "of:%016x".formatted(Integer.valueOf(node)));
            parts.driver().start(reconciler);
            parts.topologySources().forEach(source -> {
                source.start(topology -> seen = topology);
                source.expect(Map.of(atA, atB, atB, atA));
            });
            return play("2:3");
        }

        Control play(String members) {
            reconciler.accept(
                    Map.of("tv", Optional.of(plan("tv", "232.1.1.1", tree("1", "10.0.0.1", "1>2", members)))));
            reconciler.start();
            time.settle();
            return this;
        }

        boolean seesCut() {
            return seen.links().isEmpty() && seen.isCut().test(atA, atB);
        }

        @Override
        public long number() {
            return term;
        }

        @Override
        public boolean isRenewedSince(long nanos) {
            return renews && time.hasPassed(Duration.ofSeconds(1), nanos);
        }
    }

    private final ManualScheduler time = new ManualScheduler();
    private final ScriptedSwitch a = new ScriptedSwitch(1, time);
    private final ScriptedSwitch b = new ScriptedSwitch(2, time);

    private final DevicePort atA = new DevicePort(a.id, "2");
    private final DevicePort atB = new DevicePort(b.id, "1");

    OpenFlowTargetTest() {
        ScriptedSwitch.cable(a, b);
    }

    private Control running() {
        Control control = new Control().takeOver(1);
        time.pass(Duration.ofSeconds(3));
        assertThat(control.seen.links()).hasSize(1);
        assertThat(control.report.state()).isEqualTo(State.INSTALLED);
        return control;
    }

    @Test
    void healthySwitchesGetTheirFlowsAndCauseNoWarning() {
        Control control = running();
        time.pass(Duration.ofMinutes(2));

        assertThat(List.of(a.treeFlows(), b.treeFlows())).containsExactly(3L, 1L);
        assertThat(control.toA.role).isEqualTo(OFControllerRole.ROLE_MASTER);
        assertThat(control.log.warnings).isEmpty();
    }

    @Test
    void flowsForTagsThatAreMissingOrLeftOverArePutRightByAnAudit() {
        Control control = running().play("2:3 2:3.35");
        Map<Match, OFFlowMod> tagged = Map.copyOf(b.table);
        Set<Match> atSource = Set.copyOf(a.table.keySet());
        control.play("2:3");
        assertThat(b.treeFlows()).isEqualTo(1);
        tagged.forEach(b.table::putIfAbsent);
        a.table.keySet().removeIf(match -> !match.isFullyWildcarded(MatchField.VLAN_VID));
        time.pass(Duration.ofSeconds(31));
        assertThat(b.treeFlows()).isEqualTo(1);
        assertThat(a.table).containsOnlyKeys(atSource);
    }

    @Test
    void everySwitchDropsWhatNoTreeTakesOfAGroupsAddress() {
        running();
        assertThat(b.table.values())
                .filteredOn(flow -> Cookies.isGuard(flow.getCookie().getValue()))
                .singleElement()
                .matches(flow -> flow.getInstructions().isEmpty());
    }

    @Test
    void aLostBarrierShowsAndTheQueueGoesOn() {
        Control control = running();
        b.barriersToLose = 1;
        control.play("2:3 2:4");
        time.pass(Duration.ofSeconds(1));
        assertThat(control.report.reason()).isEqualTo("\"" + b.id + "\" is slow to confirm a write");

        time.pass(Requests.PATIENCE.plusSeconds(1));
        assertThat(control.report.state()).isEqualTo(State.INSTALLED);
        assertThat(control.log.warnings).singleElement().asString().contains("has not answered a barrier");
        assertThat(control.seen.links()).hasSize(1);
    }

    @Test
    void aRefusalSaysWhatTheSwitchLacks() {
        b.matchFields = List.of(0, 3, 5, 6, 10, 12, 26, 27, 29);
        Control control = running();
        assertThat(control.log.warnings)
                .containsExactly("table 0 of " + b.id + " cannot match IPv4 sources; groups that need that will fail");

        b.refuses = flow -> true;
        control.play("2:3 2:4");
        assertThat(control.report.state()).isEqualTo(State.FAILED);
        assertThat(control.report.reason()).endsWith("its table is full; it says that it cannot match IPv4 sources");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSwitchThatStopsForwardingIsCutOffWithinTwoSeconds(boolean closesItsConnection) {
        Control control = running();
        b.silent = true;
        b.forwards = false;
        if (closesItsConnection) {
            control.toB.close();
        }
        time.pass(Duration.ofSeconds(2));
        assertThat(control.seesCut()).isTrue();

        time.pass(SWITCH_TIMEOUT.plusSeconds(10));
        assertThat(control.seen.isDead().test(b.id)).isTrue();
    }

    @Test
    void aSwitchThatOnlyLosesItsChannelKeepsItsLinksForAsLongAsItForwards() {
        Control control = running();
        b.silent = true;
        time.pass(SWITCH_TIMEOUT);
        assertThat(control.seen.unmanaged()).isEmpty();
        time.pass(Duration.ofMinutes(2));

        assertThat(control.seen.links()).hasSize(1);
        assertThat(control.seen.isDead().test(b.id)).isFalse();
        assertThat(control.seen.unmanaged()).containsExactly(b.id);

        b.forwards = false;
        time.pass(Duration.ofSeconds(2));
        assertThat(control.seesCut()).isTrue();
        assertThat(control.seen.isDead().test(b.id)).isTrue();
    }

    @Test
    void aSwitchThatIsAwayAtATakeoverOrAcrossASilentCutIsStillSeenToForward() {
        running().renews = false;
        b.silent = true;
        Control second = new Control().takeOver(2);
        time.pass(SWITCH_TIMEOUT.plusSeconds(1));
        assertThat(second.seen.unmanaged()).containsExactly(b.id);
        b.forwards = false;
        time.pass(Duration.ofSeconds(2));
        assertThat(second.seesCut()).isTrue();
        b.forwards = true;
        time.pass(Duration.ofSeconds(1));
        assertThat(second.seen.links()).hasSize(1);
        assertThat(second.seen.isDead().test(b.id)).isFalse();
    }

    @Test
    void aSwitchThatTakesADeadOnesPlaceDoesNotReviveIt() {
        Control control = running();
        control.toB.close();
        ScriptedSwitch spare = new ScriptedSwitch(3, time);
        ScriptedSwitch.cable(a, 2, spare, 1);
        spare.connect(control.connections);
        time.pass(SWITCH_TIMEOUT.plusSeconds(1));
        assertThat(control.seen.links()).containsExactly(new ObservedLink(atA, new DevicePort(spare.id, "1"), null));
        assertThat(control.seen.isDead()).accepts(b.id);
    }

    @Test
    void nothingIsSetDownWhileNoSwitchCanBeReachedNorWhileTheyReturn() {
        Control control = running();
        control.toA.close();
        control.toB.close();
        b.forwards = false;
        time.pass(Duration.ofMinutes(5));
        assertThat(control.seen.isDead()).rejects(a.id, b.id);
        a.connect(control.connections);
        time.pass(SWITCH_TIMEOUT.minusSeconds(1));
        assertThat(control.seen.isDead()).rejects(a.id, b.id);
        time.pass(Duration.ofSeconds(2));
        assertThat(control.seen.isDead()).accepts(b.id);
    }

    @Test
    void aSwitchThatCannotReturnProbesIsGivenTheWholeTimeout() {
        b.refuses = flow -> MacAddress.of(LldpProbe.returnAddressOf(b.id))
                        .equals(flow.getMatch().get(MatchField.ETH_DST))
                && Cookies.isPunt(flow.getCookie().getValue());
        Control control = running();
        control.toB.close();
        time.pass(SWITCH_TIMEOUT.minusSeconds(1));
        assertThat(control.seen.links()).hasSize(1);
        assertThat(control.seen.isDead().test(b.id)).isFalse();

        time.pass(Duration.ofSeconds(2));
        assertThat(control.seen.isDead().test(b.id)).isTrue();
    }

    @Test
    void aHungSwitchThatRecoversGetsItsLinkBack() {
        Control control = running();
        b.silent = true;
        b.forwards = false;
        time.pass(Duration.ofSeconds(3));
        b.silent = false;
        b.forwards = true;
        time.pass(Requests.PATIENCE);

        assertThat(control.seen.links()).hasSize(1);
    }

    @Test
    void aStandbyIsASlaveTakesOverAtOnceAndFencesTheStalledHolder() {
        Control first = running();
        Control second = new Control();
        second.connections.standBy(1);
        time.pass(Duration.ofMinutes(1));
        assertThat(second.toB.role).isEqualTo(OFControllerRole.ROLE_SLAVE);

        first.renews = false;
        second.takeOver(2);
        assertThat(second.report.state()).isEqualTo(State.INSTALLED);

        Map<Match, OFFlowMod> flows = Map.copyOf(b.table);
        first.play("2:4");
        b.connect(first.connections);
        time.pass(Duration.ofSeconds(10));
        assertThat(b.table).isEqualTo(flows);
        assertThat(second.toB.role).isEqualTo(OFControllerRole.ROLE_MASTER);
        assertThat(first.reconciler.connectedDevices()).isZero();
    }

    @Test
    void switchesWithAStrangersGenerationOrWithoutRolesAreRunAllTheSame() {
        a.generation = 99;
        b.knowsRoles = false;
        Control control = running();

        assertThat(control.log.warnings)
                .anyMatch(line -> line.contains("equal role"))
                .anyMatch(line -> line.contains("takes no roles"));
        assertThat(a.generation).isEqualTo(99);
    }

    @Test
    void messagesThatCannotBeParsedAreCountedAndLoggedOnce() {
        Control control = running();
        for (int i = 0; i < 3; i++) {
            control.toB.send(
                    Unpooled.buffer().writeByte(4).writeByte(10).writeShort(12).writeLong(-1));
        }
        time.pass(Duration.ofSeconds(3));

        assertThat(control.log.faults("message")).isEqualTo(3);
        assertThat(control.log.warnings).singleElement().asString().contains(b.id, "type 10");
        assertThat(control.seen.devices()).hasSize(2);
    }
}
