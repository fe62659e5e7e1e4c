package dev.coppice.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.Socket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The token check and the routers each read a path for themselves, so no spelling may mean a public file to the one and a
 * route to the other. The requests are written to a socket, since HTTP clients tidy their paths.
 */
class TokenCheckIT {
    private static final String READ_TOKEN = "read-token-of-the-test";
    private static final String WRITE_TOKEN = "write-token-of-the-test";
    private static final String NETWORK = "/v1/networks/secret";
    private static final String EVENT = "{\"type\":\"node.upsert\",\"node\":\"intruder\"}";
    private static final List<String> UPWARD =
            List.of("..", "%2e%2e", ".%2E", "..;", "..;x=1", "%252e%252e", "..%2f.", "..%5c.", "..%00");

    private static Instance service;
    private static Http writer;

    @BeforeAll
    static void start(@TempDir Path data) {
        service = Instance.start(
                "serve", data, Map.of("COPPICE_AUTH_READ_TOKEN", READ_TOKEN, "COPPICE_AUTH_WRITE_TOKEN", WRITE_TOKEN));
        writer = service.http().with("Authorization", "Bearer " + WRITE_TOKEN);
        writer.send("secret", "{'type':'node.upsert','node':'first'}");
        writer.await(NETWORK, network -> true);
    }

    @AfterAll
    static void stop() {
        service.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"/v1/networks", NETWORK, "/q/metrics"})
    void noSpellingOfAPathReadsWithoutAToken(String path) throws IOException {
        assertThat(request("GET", path, READ_TOKEN)).startsWith("HTTP/1.1 200").contains("secret");
        assertThat(request("GET", "/console/.." + path, READ_TOKEN)).contains("secret");

        for (String spelling : spellings(path)) {
            String answer = request("GET", spelling, "");
            assertThat(answer).as(spelling).startsWith("HTTP/1.1 ");
            // A spelling may well lead to a public file.
            if (answer.startsWith("HTTP/1.1 2")) {
                assertThat(answer).as(spelling).doesNotContain("secret");
            } else {
                assertThat(answer).as(spelling).matches("(?s)HTTP/1.1 40[014].*");
            }
        }
    }

    @Test
    void noSpellingOfAPathWritesWithTheReadTokenOrNone() throws IOException {
        for (String spelling : spellings(NETWORK + "/events")) {
            assertThat(request("POST", spelling, "")).as(spelling).matches("(?s)HTTP/1.1 40[014].*");
            assertThat(request("POST", spelling, READ_TOKEN)).as(spelling).doesNotStartWith("HTTP/1.1 202");
        }

        writer.send("secret", "{'type':'node.upsert','node':'last'}");
        assertThat(writer.await(
                                NETWORK,
                                network -> network.findValuesAsText("node").contains("last"))
                        .findValuesAsText("node"))
                .containsExactlyInAnyOrder("first", "last");
    }

    private static List<String> spellings(String path) {
        List<String> spellings = new ArrayList<>(List.of("http://localhost" + path, path.substring(1)));
        for (int at = 0; at < path.length(); at++) {
            String before = path.substring(0, at);
            String after = path.substring(at + 1);
            spellings.add(before + "%%%02x".formatted((int) path.charAt(at)) + after);
            spellings.add(before + "%%25%02x".formatted((int) path.charAt(at)) + after);
            if (path.charAt(at) == '/') {
                List.of("//", "///", "/./", "/%2e/", ";/", ";x=1/", "/;/", "/;x/", "%3b/", "%3Bx/", "\\", "/%2f")
                        .forEach(slash -> spellings.add(before + slash + after));
            }
        }
        for (String open : List.of("/index.html", "/q/health", "/q/openapi", NETWORK + "/what-if")) {
            List.of(";", "?", "#", "%3f", "%23", "%00", "/.;", "/")
                    .forEach(joint -> spellings.addAll(List.of(path + joint + open, open + joint + path)));
            for (String up : UPWARD) {
                spellings.add(open + ("/" + up).repeat(depth(open)) + path);
                spellings.add(path + ("/" + up).repeat(depth(path)) + open);
                spellings.add(path + ";" + ("/" + up).repeat(depth(path)) + open);
            }
        }
        return spellings;
    }

    private static int depth(String path) {
        return (int) path.chars().filter(c -> c == '/').count();
    }

    private static String request(String method, String target, String token) throws IOException {
        String body = method.equals("POST") ? EVENT : "";
        String request = method + " " + target + " HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n"
                + (token.isEmpty() ? "" : "Authorization: Bearer " + token + "\r\n")
                + "Content-Length: " + body.length() + "\r\n\r\n" + body;
        try (Socket socket = new Socket(service.url().getHost(), service.url().getPort())) {
            socket.setSoTimeout((int) Product.PATIENCE.toMillis());
            socket.getOutputStream().write(request.getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }
}
