package dev.coppice.controller.openflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.coppice.cli.control.ControlCommand;
import dev.coppice.deployment.Settings;
import java.net.InetSocketAddress;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine.ParameterException;

class OpenFlowSettingsTest {
    private static OpenFlowOptions read(String listen, Map<String, String> settings) {
        return OpenFlowSettings.read(
                listen, Settings.of(settings), new picocli.CommandLine(new ControlCommand()).getCommandSpec());
    }

    @ParameterizedTest
    @ValueSource(strings = {"16653", "localhost:16653", "[::1]:16653"})
    void loopbackNeedsNoTls(String listen) {
        InetSocketAddress address = read(listen, Map.of()).address();

        assertThat(address.getAddress().isLoopbackAddress()).isTrue();
        assertThat(address.getPort()).isEqualTo(16653);
    }

    @Test
    void anyOtherAddressNeedsTlsOrAnOptOut() {
        assertThatThrownBy(() -> read("0.0.0.0:16653", Map.of()))
                .hasMessageContaining("COPPICE_OPENFLOW_ALLOW_PLAINTEXT=true");
        assertThatThrownBy(() -> read("0.0.0.0:16653", Map.of("coppice.openflow.tls.certificate", "pom.xml")))
                .hasMessage("TLS for switches also needs coppice.openflow.tls.key");
        assertThat(read("0.0.0.0:16653", Map.of("coppice.openflow.allow-plaintext", "true"))
                        .tls())
                .isNull();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "70000", "tcp:127.0.0.1:6653", "localhost"})
    void aWrongAddressIsAWrongCall(String listen) {
        assertThatThrownBy(() -> read(listen, Map.of()))
                .isInstanceOf(ParameterException.class)
                .hasMessageContaining("HOST:PORT");
    }
}
