package dev.coppice.controller.rest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.coppice.controller.driver.DeviceException;
import dev.coppice.text.Json;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/**
 * JSON requests to one controller. Calls block, and throw {@link DeviceException} with a message for the operator. It
 * follows no redirect, so the credentials go only where the user sent them.
 */
public final class RestClient {
    private static final String JSON = "application/json";
    private static final Duration TO_CONNECT = Duration.ofSeconds(5);
    private static final Duration TO_ANSWER = Duration.ofSeconds(15);
    private static final List<Duration> RETRY_PAUSES = List.of(Duration.ofMillis(50), Duration.ofMillis(250));
    private static final int REQUESTS_AT_ONCE = 16;

    private final HttpClient http;
    private final RestOptions options;
    private final String name;
    private final Semaphore slots = new Semaphore(REQUESTS_AT_ONCE, true);

    /** A body that is not JSON comes as a string of its beginning. */
    public record Answer(int status, JsonNode json) {
        public boolean isSuccess() {
            return status / 100 == 2;
        }
    }

    /**
     * @param kind such as "ONOS"
     * @throws InputException if the trusted certificates cannot be read
     */
    public RestClient(String kind, RestOptions options) {
        this.options = options;
        name = kind + " at " + options.url();
        HttpClient.Builder builder =
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(TO_CONNECT);
        if (options.trusted() != null) {
            builder.sslContext(TrustedCertificates.in(options.trusted()));
        }
        http = builder.build();
    }

    public RestOptions options() {
        return options;
    }

    /** Such as "ONOS at http://onos:8181". */
    public String name() {
        return name;
    }

    public Answer get(String url) {
        return send("GET", url, null);
    }

    /** Tries again after a conflict or a busy server, so a request must be harmless to repeat. */
    public Answer send(String method, String url, @Nullable JsonNode body) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url)).header("Accept", JSON);
        if (options.login() != null) {
            request.header("Authorization", options.login().header());
        }
        if (body == null) {
            request.method(method, HttpRequest.BodyPublishers.noBody());
        } else {
            request.header("Content-Type", JSON)
                    .method(method, HttpRequest.BodyPublishers.ofByteArray(Json.bytes(body)));
        }
        Answer answer = exchange(request.build());
        for (Duration pause : RETRY_PAUSES) {
            if (answer.status() == 429 || answer.status() >= 500 || (answer.status() == 409 && method.equals("PUT"))) {
                sleep(pause);
                answer = exchange(request.build());
            }
        }
        if (answer.status() == 401) {
            throw new DeviceException(
                    name + (options.login() == null ? " wants a login (401); set" : " refuses the login (401); check")
                            + " COPPICE_CONTROLLER_USERNAME and COPPICE_CONTROLLER_PASSWORD");
        }
        return answer;
    }

    /** For an answer that the caller cannot use. {@code detail} is the controller's own account, or empty. */
    public DeviceException unexpected(Answer answer, String detail) {
        String cause = switch (answer.status()) {
            case 403 -> "does not allow this user to do that (403)";
            case 404 -> "has no such resource (404); check the URL, and that its REST interface has started";
            case 301, 302, 303, 307, 308 -> "redirects elsewhere (" + answer.status() + "); give the final URL";
            default ->
                answer.isSuccess()
                        ? "answers, but not as that controller does; check the URL"
                        : "answers " + answer.status();
        };
        return new DeviceException(name + " " + cause + (detail.isEmpty() ? "" : ": " + printable(detail)));
    }

    /** A controller's words, fit for the log: on one short line, and without a credential that it has echoed. */
    public String printable(String text) {
        RestOptions.Login login = options.login();
        String safe = login == null || login.password().isEmpty()
                ? text
                : text.replace(login.header().substring("Basic ".length()), "***")
                        .replace(login.password(), "***");
        return safe.substring(0, Math.min(safe.length(), 200)).replaceAll("\\p{Cc}", " ");
    }

    static void sleep(Duration pause) {
        try {
            TimeUnit.NANOSECONDS.sleep(pause.toNanos());
        } catch (InterruptedException e) {
            throw stopped();
        }
    }

    private Answer exchange(HttpRequest request) {
        slots.acquireUninterruptibly();
        // The client's own timeout ends with the headers, and a body can stall too.
        CompletableFuture<HttpResponse<byte[]>> pending =
                http.sendAsync(request, HttpResponse.BodyHandlers.ofByteArray());
        try {
            HttpResponse<byte[]> response = pending.get(TO_ANSWER.toSeconds(), TimeUnit.SECONDS);
            return new Answer(response.statusCode(), parse(response.body()));
        } catch (ExecutionException e) {
            throw new DeviceException(name + " " + explain(e.getCause()));
        } catch (TimeoutException e) {
            throw new DeviceException(name + " does not answer within " + TO_ANSWER.toSeconds() + " seconds");
        } catch (InterruptedException e) {
            throw stopped();
        } finally {
            pending.cancel(true);
            slots.release();
        }
    }

    private String explain(@Nullable Throwable failure) {
        if (failure instanceof ConnectException || failure instanceof HttpTimeoutException) {
            return "cannot be reached";
        }
        String cause = printable(failure == null ? "" : Objects.toString(failure.getMessage(), failure.toString()));
        if (cause.contains("PKIX")) {
            return "has a certificate that is not trusted; name its authority in COPPICE_CONTROLLER_TLS_TRUSTED";
        }
        return (failure instanceof SSLException ? "fails at TLS: " : "breaks off: ") + cause;
    }

    private static JsonNode parse(byte[] body) {
        try {
            return Json.MAPPER.readTree(body);
        } catch (IOException notJson) {
            return TextNode.valueOf(new String(body, 0, Math.min(body.length, 1000), StandardCharsets.UTF_8));
        }
    }

    private static DeviceException stopped() {
        Thread.currentThread().interrupt();
        return new DeviceException("control is stopping");
    }
}
