package dev.coppice.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coppice.controller.device.TargetContext;
import dev.coppice.controller.device.TargetListener;
import dev.coppice.controller.discovery.HostLimits;
import dev.coppice.controller.openflow.OpenFlowOptions;
import dev.coppice.controller.openflow.OpenFlowTarget;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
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
class OpenFlowTlsIT implements TargetListener {
    private static final String CERTIFICATES = """
            cd "$OVS_RUNDIR"
            for name in control switch stranger; do
              openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=$name -keyout $name.key -out $name.pem
            done
            """;

    private final List<String> connected = new CopyOnWriteArrayList<>();
    private final List<String> warnings = new CopyOnWriteArrayList<>();

    @Override
    public void connected(Collection<String> devices) {
        connected.addAll(devices);
    }

    @Override
    public void disconnected(String device) {}

    @Test
    void onlyASwitchWithATrustedCertificateGetsInAndOneThatStaysAwayIsGivenUp(@TempDir Path folder) {
        Product.require("openssl");
        OpenFlowOptions options = new OpenFlowOptions(
                new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
                new OpenFlowOptions.Tls(
                        folder.resolve("control.pem"), folder.resolve("control.key"), folder.resolve("switch.pem")),
                Duration.ofSeconds(1),
                HostLimits.USUAL);
        TargetContext context = new TargetContext(
                "tls",
                new SimpleMeterRegistry(),
                line -> {},
                warnings::add,
                failure -> warnings.add(failure.toString()));
        try (OvsLab lab = new OvsLab(folder);
                OpenFlowTarget target = new OpenFlowTarget(options, context)) {
            lab.run("sh", "-ec", CERTIFICATES);
            target.start(this);
            String address = "127.0.0.1:" + target.port();

            lab.run(
                    "ovs-vsctl",
                    "set-ssl",
                    folder + "/stranger.key",
                    folder + "/stranger.pem",
                    folder + "/control.pem",
                    "--",
                    "set-controller",
                    "s1",
                    "ssl:" + address,
                    "--",
                    "set-controller",
                    "s2",
                    "tcp:" + address);
            Product.await()
                    .untilAsserted(() -> assertThat(warnings)
                            .anyMatch(line -> line.contains("TLS failed"))
                            .anyMatch(line -> line.contains("did not complete TLS")));
            assertThat(connected).isEmpty();

            lab.run("ovs-vsctl", "set-ssl", folder + "/switch.key", folder + "/switch.pem", folder + "/control.pem");
            Product.await()
                    .untilAsserted(
                            () -> assertThat(connected).as(warnings.toString()).isNotEmpty());
            assertThat(target.read(connected.get(0)).join()).isEmpty();

            lab.run("ovs-vsctl", "del-controller", "s1");
            Product.await()
                    .untilAsserted(() -> assertThat(warnings).anyMatch(line -> line.endsWith("and is set down")));
        }
    }
}
