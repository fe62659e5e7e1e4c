package dev.coppice.cli.imports;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import dev.coppice.deployment.Setting;
import dev.coppice.deployment.Settings;
import dev.coppice.event.Event;
import dev.coppice.event.EventJson;
import dev.coppice.io.topology.ImportedTopology;
import dev.coppice.text.InputException;
import dev.coppice.text.Json;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** One network of a running service, over HTTP. It follows no redirect, so the token goes only where the user sent it. */
public final class ServiceClient {
    private static final Duration TO_CONNECT = Duration.ofSeconds(10);
    private static final Duration TO_ANSWER = Duration.ofMinutes(2);
    private static final int NOT_FOUND = 404;

    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(TO_CONNECT)
            .build();
    private final URI server;
    private final String networksUrl;
    private final String networkUrl;
    private final Setting tokenSetting;
    private final Optional<String> token;

    /** A client that only asks, for which a read token is enough. */
    public static ServiceClient reader(URI server, String network, Settings settings) {
        Optional<String> token = settings.text(Setting.READ_TOKEN).or(() -> settings.text(Setting.WRITE_TOKEN));
        return new ServiceClient(server, network, Setting.READ_TOKEN, token);
    }

    public ServiceClient(URI server, String network, Optional<String> writeToken) {
        this(server, network, Setting.WRITE_TOKEN, writeToken);
    }

    private ServiceClient(URI server, String network, Setting tokenSetting, Optional<String> token) {
        this.server = server;
        this.networksUrl = server.toString().replaceFirst("/+$", "") + "/v1/networks";
        this.networkUrl = networksUrl + "/"
                + URLEncoder.encode(network, StandardCharsets.UTF_8).replace("+", "%20");
        this.tokenSetting = tokenSetting;
        this.token = token;
        if (token.isPresent() && !token.get().matches("[!-~]+")) {
            throw new InputException("the token must be printable ASCII without spaces");
        }
    }

    /** Empty if the service does not know the network yet. */
    public ImportedTopology topology() {
        HttpResponse<String> answer = exchange(request(networkUrl));
        if (answer.statusCode() == NOT_FOUND && isProblem(answer)) {
            // A wrong path in the URL gets the same answer as an unknown network.
            expect(200, exchange(request(networksUrl)));
            return ImportedTopology.EMPTY;
        }
        return ImportedTopology.ofAnswer(expect(200, answer)).orElseThrow(this::notCoppice);
    }

    /** A route below the network's own, such as "/plans". Empty if the service has no such thing. */
    public Optional<JsonNode> get(String route) {
        HttpResponse<String> answer = exchange(request(networkUrl + route));
        try {
            return answer.statusCode() == NOT_FOUND && isProblem(answer)
                    ? Optional.empty()
                    : Optional.of(Json.MAPPER.readTree(expect(200, answer)));
        } catch (JsonProcessingException e) {
            throw notCoppice();
        }
    }

    public void send(List<Event> events) {
        String lines = events.stream().map(EventJson::write).collect(Collectors.joining("\n"));
        expect(
                202,
                exchange(request(networkUrl + "/events")
                        .header("Content-Type", "application/x-ndjson")
                        .POST(HttpRequest.BodyPublishers.ofString(lines))));
    }

    private HttpRequest.Builder request(String url) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url)).timeout(TO_ANSWER);
        token.ifPresent(secret -> request.header("Authorization", "Bearer " + secret));
        return request;
    }

    private HttpResponse<String> exchange(HttpRequest.Builder request) {
        try {
            return client.send(request.build(), HttpResponse.BodyHandlers.ofString());
        } catch (ConnectException e) {
            throw new InputException("nothing answers at " + server + "; is coppice serve running?", e);
        } catch (IOException | IllegalArgumentException e) {
            throw new InputException("cannot talk to " + server + ": " + e.getMessage(), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InputException("interrupted while waiting for " + server, e);
        }
    }

    private String expect(int status, HttpResponse<String> answer) {
        if (answer.statusCode() == status) {
            return answer.body();
        }
        try {
            String detail = isProblem(answer)
                    ? ": "
                            + Json.MAPPER
                                    .readTree(answer.body())
                                    .path("detail")
                                    .asText()
                                    .replaceAll("\\p{Cc}", " ")
                    : "";
            String remedy = answer.statusCode() == 401 ? "; set " + tokenSetting.variable() : "";
            throw new InputException(server + " answered " + answer.statusCode() + detail + remedy);
        } catch (JsonProcessingException e) {
            throw notCoppice();
        }
    }

    private static boolean isProblem(HttpResponse<String> answer) {
        return answer.headers().firstValue("Content-Type").orElse("").startsWith("application/problem+json");
    }

    private InputException notCoppice() {
        return new InputException(server + " does not answer as Coppice does");
    }
}
