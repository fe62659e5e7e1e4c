package dev.coppice.service.http;

import static java.net.http.HttpRequest.BodyPublishers.ofByteArray;

import dev.coppice.service.kafka.UnavailableException;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.HttpHeaders;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Asks other instances on a caller's behalf, with the caller's token. */
@Singleton
public final class Peers {
    private static final String RELAYED = "Coppice-Relayed";
    private static final List<String> PASSED_ON =
            List.of(HttpHeaders.AUTHORIZATION, HttpHeaders.CONTENT_TYPE, HttpHeaders.ACCEPT);
    private static final Duration CONNECTING = Duration.ofSeconds(2);
    private static final Duration ANSWERING = Duration.ofSeconds(60);

    /** Created at first use, since it takes long and a lone instance never needs it. */
    private static final class Client {
        static final HttpClient INSTANCE = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .connectTimeout(CONNECTING)
                .build();
    }

    /** Whether another instance is asking. Such a request is never passed on again. */
    public static boolean isRelayed(HttpHeaders headers) {
        return headers.getHeaderString(RELAYED) != null;
    }

    public HttpResponse<byte[]> ask(URI peer, String method, String pathAndQuery, HttpHeaders headers, byte[] body) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(peer + pathAndQuery))
                .method(method, ofByteArray(body))
                .timeout(ANSWERING)
                .header(RELAYED, "true");
        for (String name : PASSED_ON) {
            Optional.ofNullable(headers.getHeaderString(name)).ifPresent(value -> request.header(name, value));
        }
        try {
            return Client.INSTANCE.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
        } catch (IOException e) {
            throw silent(peer);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw silent(peer);
        }
    }

    public static UnavailableException silent(URI peer) {
        return new UnavailableException(
                "the instance at " + peer + " does not answer; try again once another has taken over");
    }
}
