package dev.coppice.controller.rest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import dev.coppice.controller.driver.DeviceException;
import dev.coppice.controller.onos.OnosApi;
import dev.coppice.controller.opendaylight.OpenDaylightApi;
import dev.coppice.controller.runtime.ControlContext;
import dev.coppice.controller.runtime.RecordingLog;
import java.io.IOException;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RestClientTest {
    private final ControlContext context = new RecordingLog().context;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            401                       | refuses the login (401); check COPPICE_CONTROLLER_USERNAME
            403                       | does not allow this user
            404 <html>                | has no such resource (404); check the URL
            302                       | redirects elsewhere
            200 <html>Welcome</html>  | answers, but not as that controller does
            200 {'status':'fine'}     | answers, but not as that controller does
            400 {'message':'no s3cret','errors':{'error':[{'error-message':'no s3cret'}]}} | answers 400: no ***
            """)
    void aWrongAnswerIsExplainedWithoutThePassword(String answer, String message) throws IOException {
        try (ScriptedServer server = new ScriptedServer(request -> answer)) {
            for (ControllerApi api :
                    List.of(new OnosApi(server.client(), context), new OpenDaylightApi(server.client(), context))) {
                assertThatThrownBy(api::inventory)
                        .isInstanceOf(DeviceException.class)
                        .hasMessageContaining(message)
                        .hasMessageNotContaining(ScriptedServer.PASSWORD);
            }
            assertThat(server.client().options().toString()).doesNotContain(ScriptedServer.PASSWORD);
        }
    }

    @Test
    void aBusyControllerIsAskedAgain() throws IOException {
        Iterator<String> answers = List.of("503", "429", "200 {}").iterator();
        try (ScriptedServer server = new ScriptedServer(request -> answers.next())) {
            assertThat(server.client()
                            .get(server.client().options().url() + "/")
                            .status())
                    .isEqualTo(200);
        }
    }

    @Test
    void aPrivateAuthorityIsTrustedOnlyIfItIsNamed(@TempDir Path folder) throws Exception {
        keytool(folder, "-genkeypair", "-keyalg", "EC", "-dname", "CN=controller", "-ext", "san=ip:127.0.0.1");
        keytool(folder, "-exportcert", "-rfc", "-file", "ca.pem");
        KeyManagerFactory keys = KeyManagerFactory.getInstance("PKIX");
        keys.init(
                KeyStore.getInstance(folder.resolve("keys.p12").toFile(), "unused".toCharArray()),
                "unused".toCharArray());
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(keys.getKeyManagers(), null, null);
        HttpsServer https = HttpsServer.create();
        https.setHttpsConfigurator(new HttpsConfigurator(tls));

        try (ScriptedServer server =
                new ScriptedServer(https, request -> "200 {'links':[],'devices':[{'id':'of:1','available':true}]}")) {
            assertThat(new OnosApi(server.client("https", folder.resolve("ca.pem")), context)
                            .inventory()
                            .devices())
                    .containsExactly("of:1");
            assertThatThrownBy(new OnosApi(server.client("https", null), context)::inventory)
                    .hasMessageContaining("certificate that is not trusted");
            assertThatThrownBy(() -> server.client("https", folder.resolve("keys.p12")))
                    .hasMessageContaining("is not a PEM file");
        }
    }

    private static void keytool(Path folder, String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString()));
        command.addAll(List.of(arguments));
        command.addAll(List.of("-keystore", "keys.p12", "-storepass", "unused"));
        assertThat(new ProcessBuilder(command)
                        .directory(folder.toFile())
                        .start()
                        .waitFor())
                .isZero();
    }
}
