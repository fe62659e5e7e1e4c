package dev.coppice.controller.opendaylight;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coppice.controller.driver.EntryChange;
import dev.coppice.controller.driver.EntryKey;
import dev.coppice.controller.driver.ForwardingDriver;
import dev.coppice.controller.driver.ForwardingEntry;
import dev.coppice.controller.driver.Input;
import dev.coppice.controller.rest.RestTarget;
import dev.coppice.controller.rest.ScriptedServer;
import dev.coppice.controller.runtime.RecordingLog;
import dev.coppice.controller.source.ObservedTopology;
import dev.coppice.controller.targets.TargetParts;
import dev.coppice.export.rules.Cookies;
import dev.coppice.net.Channel;
import dev.coppice.net.IpAddress;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What differs between releases, and so cannot all be tried on the one in the integration test. */
class OpenDaylightApiTest {
    private static final String DEVICE = "of:000000000000000a";
    private static final String TOPOLOGY =
            "[{'topology-id':'flow:1','node':[{'node-id':'openflow:10'},{'node-id':'host:1'}]}]}";
    private static final String MISSING = "409 {'ietf-restconf:errors':{'error':[{'error-tag':'data-missing'}]}}";
    private static final Channel CHANNEL = new Channel(
            IpAddress.parse("2001:db8::1").orElseThrow(),
            IpAddress.parse("ff3e::1").orElseThrow());
    private static final ForwardingEntry ROOT =
            ForwardingEntry.of(new EntryKey(DEVICE, CHANNEL, new Input.Plain("9")), -7, Set.of("1", "2"), Set.of("8"));

    private final RecordingLog log = new RecordingLog();
    private final OpenDaylightFlows flows = new OpenDaylightFlows(Cookies.of("eu"));

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            /rests/data/network-topology:network-topology/topology=flow%3A1?content=nonconfig    | network-topology:topology | /rests/data/opendaylight-inventory:nodes/node=openflow%3A10/flow-node-inventory:table=0/flow=coppice-
            /restconf/data/network-topology:network-topology/topology=flow%3A1?content=nonconfig | network-topology:topology | /restconf/data/opendaylight-inventory:nodes/node=openflow%3A10/flow-node-inventory:table=0/flow=coppice-
            /restconf/operational/network-topology:network-topology/topology/flow:1              | topology                  | /restconf/config/opendaylight-inventory:nodes/node/openflow:10/flow-node-inventory:table/0/flow/coppice-
            """)
    void eachDialectIsFound(String topologyPath, String field, String flowPath) throws IOException {
        String missing =
                flowPath.contains("/config/") ? "404 errors: [RestconfError [error-tag: data-missing]]" : MISSING;
        try (ScriptedServer server = new ScriptedServer(request -> request.startsWith("GET " + topologyPath)
                ? "200 {'" + field + "':" + TOPOLOGY
                : request.startsWith("DELETE " + flowPath) ? missing : "404")) {
            OpenDaylightApi api = api(server);
            assertThat(api.inventory().devices()).containsExactly(DEVICE);
            assertThat(api.store(DEVICE, List.of(new EntryChange(ROOT, null)))).isEmpty();
        }
    }

    @Test
    void withoutDirectStatisticsTheOperationalStoreConfirms() throws IOException {
        try (ScriptedServer server = new ScriptedServer(request -> request.startsWith("POST")
                ? "501"
                : request.contains("table=0?content=nonconfig")
                        ? "200 {'flow-node-inventory:table':[{'flow':[" + flows.write(ROOT) + "]}]}"
                        : MISSING)) {
            OpenDaylightApi api = api(server);
            assertThat(api.inventory().devices()).isEmpty();
            assertThat(api.check(DEVICE).inForce()).containsExactly(ROOT);
            assertThat(log.warnings).singleElement().asString().contains("operational store");
        }
    }

    @Test
    void anotherApplicationsFlowIsNeitherReadNorReplaced() throws IOException {
        String theirs = "200 {'output':{'flow-and-statistics-map-list':["
                + flows.write(ROOT).put("cookie", 1) + "]}}";
        try (ScriptedServer server = new ScriptedServer(request -> request.startsWith("POST") ? theirs : MISSING)) {
            OpenDaylightApi api = api(server);
            api.inventory();
            assertThat(api.check(DEVICE).inForce()).isEmpty();
            assertThat(api.store(DEVICE, List.of(new EntryChange(null, ROOT))).values())
                    .singleElement()
                    .asString()
                    .contains("another application");
            assertThat(server.requests).noneMatch(request -> request.startsWith("PUT"));
        }
    }

    @Test
    void aFlowThatIsOnlyStoredIsNotConfirmed() throws IOException {
        try (ScriptedServer server = new ScriptedServer(request -> request.contains("network-topology")
                        ? "200 {'topology':" + TOPOLOGY
                        : request.contains("content=config")
                                ? "200 {'table':[{'flow':[" + flows.write(ROOT) + "]}]}"
                                : "201");
                TargetParts parts = new RestTarget(server.client(), OpenDaylightApi::new, log.context).takeOver(null)) {
            CompletableFuture<ObservedTopology> seen = new CompletableFuture<>();
            parts.topologySources().forEach(source -> source.start(seen::complete));
            seen.orTimeout(1, TimeUnit.MINUTES).join();
            ForwardingDriver driver = parts.driver();

            assertThat(driver.write(DEVICE, List.of(new EntryChange(null, ROOT)))
                            .join()
                            .values())
                    .singleElement()
                    .asString()
                    .contains("not in force");
            assertThat(driver.read(DEVICE).join()).singleElement().matches(ForwardingEntry::drops);
        }
    }

    private OpenDaylightApi api(ScriptedServer server) {
        return new OpenDaylightApi(server.client(), log.context);
    }
}
