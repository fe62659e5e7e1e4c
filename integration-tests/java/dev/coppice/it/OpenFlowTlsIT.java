package dev.coppice.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coppice.controller.discovery.HostLimits;
import dev.coppice.controller.driver.ForwardingDriver;
import dev.coppice.controller.openflow.OpenFlowOptions;
import dev.coppice.controller.openflow.OpenFlowTarget;
import dev.coppice.controller.runtime.RecordingLog;
import dev.coppice.controller.targets.Target;
import dev.coppice.controller.targets.TargetParts;
import dev.coppice.controller.targets.Term;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real switches against the listener's TLS. */
class OpenFlowTlsIT implements ForwardingDriver.Listener, Term {
    private static final String CERTIFICATES = """
            cd "$OVS_RUNDIR"
            for name in control switch stranger; do
              openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=$name -keyout $name.key -out $name.pem
            done
            """;

    private final List<String> connected = new CopyOnWriteArrayList<>();
    private final RecordingLog log = new RecordingLog();

    @Override
    public void connected(Collection<String> devices) {
        connected.addAll(devices);
    }

    @Override
    public void portsRenamed() {}

    @Override
    public void disconnected(String device) {}

    @Override
    public long number() {
        return 1;
    }

    @Override
    public boolean isRenewedSince(long nanos) {
        return true;
    }

    @Test
    void onlyASwitchWithATrustedCertificateGetsInAndItsLossIsLogged(@TempDir Path folder) {
        Product.require("openssl");
        int port = ControllerProcess.freePort();
        String address = "127.0.0.1:" + port;
        OpenFlowOptions options = new OpenFlowOptions(
                address,
                new InetSocketAddress(InetAddress.getLoopbackAddress(), port),
                new OpenFlowOptions.Tls(
                        folder.resolve("control.pem"), folder.resolve("control.key"), folder.resolve("switch.pem")),
                true,
                true,
                Duration.ofSeconds(1),
                HostLimits.USUAL);
        try (OvsLab lab = new OvsLab(folder)) {
            lab.run("sh", "-ec", CERTIFICATES);
            try (Target target = new OpenFlowTarget(options, log.context);
                    TargetParts parts = target.takeOver(this)) {
                parts.driver().start(this);
                parts.topologySources().forEach(source -> source.start(topology -> {}));
                connect(lab, folder, address);
                assertThat(parts.driver().read(connected.get(0)).join()).isEmpty();

                lab.run("ovs-vsctl", "del-controller", "s1");
                Product.await()
                        .untilAsserted(() -> assertThat(log.warnings)
                                .anyMatch(line -> line.startsWith("lost the connection to " + connected.get(0))));
            }
        }
    }

    private void connect(OvsLab lab, Path folder, String address) {
        lab.run("ovs-vsctl", "set-ssl", folder + "/stranger.key", folder + "/stranger.pem", folder + "/control.pem");
        lab.run("ovs-vsctl", "set-controller", "s1", "ssl:" + address, "--", "set-controller", "s2", "tcp:" + address);
        Product.await()
                .untilAsserted(() -> assertThat(log.warnings)
                        .anyMatch(line -> line.contains("TLS failed"))
                        .anyMatch(line -> line.contains("did not complete TLS")));
        assertThat(connected).isEmpty();

        lab.run("ovs-vsctl", "set-ssl", folder + "/switch.key", folder + "/switch.pem", folder + "/control.pem");
        Product.await()
                .untilAsserted(
                        () -> assertThat(connected).as(log.warnings.toString()).isNotEmpty());
    }
}
