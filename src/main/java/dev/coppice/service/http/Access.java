package dev.coppice.service.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.coppice.deployment.Setting;
import dev.coppice.deployment.Settings;
import dev.coppice.text.InputException;
import dev.coppice.text.Wording;
import jakarta.ws.rs.core.Response.Status;
import java.net.InetAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.security.MessageDigest;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Who may do what. */
public final class Access {
    private static final int SHORTEST_TOKEN = 16;
    private static final Pattern BEARER = Pattern.compile("(?i)bearer +(\\S+)");
    private static final Pattern LOCAL_NAME =
            Pattern.compile("(?i)(([\\w-]+\\.)*localhost|127(\\.\\d{1,3}){3}|\\[::1])(:\\d+)?");
    // The console's files, health and the API's description hold no data.
    private static final Pattern PUBLIC =
            Pattern.compile("/q/(health(/\\w+)?|openapi(\\.\\w+)?)|/(?!v1(/|$)|q(/|$))[\\w./-]*");
    private static final Pattern WHAT_IF = Pattern.compile("/v1/networks/[^/]+/what-if");

    private final @Nullable String readToken;
    private final @Nullable String writeToken;
    private final boolean localNamesOnly;
    private final List<String> ownNames;

    /** The parts of a request that matter here. The path is normalised, and the authority is its Host. */
    record Request(String method, String path, String authority, Map<String, String> headers) {
        boolean isGet() {
            return method.equals("GET") || method.equals("HEAD");
        }
    }

    /**
     * Reads the tokens.
     *
     * @throws InputException if other machines could reach the service with no token, and that was not asked for
     */
    public Access(Settings settings, String host) {
        readToken = token(settings, Setting.READ_TOKEN);
        writeToken = token(settings, Setting.WRITE_TOKEN);
        boolean unguarded = readToken == null && writeToken == null && !settings.flag(Setting.ANONYMOUS, false);
        if (unguarded && !isLoopback(host)) {
            throw new InputException("refusing to listen on " + host + " without authentication; set "
                    + Setting.READ_TOKEN.variable() + " and " + Setting.WRITE_TOKEN.variable() + ", or "
                    + Setting.ANONYMOUS.variable() + "=true to let anybody in");
        }
        localNamesOnly = unguarded;
        ownNames = Stream.concat(Stream.of(host), settings.url(Setting.ADVERTISED_URL).map(URI::getHost).stream())
                .toList();
    }

    /** The reason to refuse a request, if there is one. */
    Optional<Problem> check(Request request) {
        // A foreign page can have its own name resolve to 127.0.0.1, but the browser then sends that name.
        if (localNamesOnly && !isOwnName(request.authority())) {
            return refuse(Status.FORBIDDEN, "without tokens, the service answers only to localhost");
        }
        if (!request.isGet() && isFromForeignPage(request)) {
            return refuse(Status.FORBIDDEN, "a page of another origin may not post to the service");
        }
        if ((readToken == null && writeToken == null)
                || (request.isGet() && PUBLIC.matcher(request.path()).matches())) {
            return Optional.empty();
        }
        Matcher bearer = BEARER.matcher(request.headers().getOrDefault("authorization", ""));
        if (!bearer.matches()) {
            return refuse(Status.UNAUTHORIZED, "send a token, as in \"Authorization: Bearer TOKEN\"");
        }
        if (same(bearer.group(1), writeToken)) {
            return Optional.empty();
        }
        if (!same(bearer.group(1), readToken)) {
            return refuse(Status.UNAUTHORIZED, "the token is wrong");
        }
        return request.isGet() || WHAT_IF.matcher(request.path()).matches()
                ? Optional.empty()
                : refuse(Status.FORBIDDEN, "this token may only read");
    }

    private boolean isOwnName(String authority) {
        String name = authority.replaceFirst(":\\d+$", "");
        return LOCAL_NAME.matcher(authority).matches() || ownNames.stream().anyMatch(name::equalsIgnoreCase);
    }

    // Sec-Fetch-Site comes first, since it stays true behind a proxy that rewrites the Host.
    private static boolean isFromForeignPage(Request request) {
        String site = request.headers().get("sec-fetch-site");
        if (site != null) {
            return !site.equals("same-origin") && !site.equals("none");
        }
        String origin = request.headers().get("origin");
        return origin != null && !origin.replaceFirst("^https?://", "").equalsIgnoreCase(request.authority());
    }

    // In constant time, which depends on the first argument's length alone.
    private static boolean same(String given, @Nullable String token) {
        return token != null && MessageDigest.isEqual(given.getBytes(UTF_8), token.getBytes(UTF_8));
    }

    private static @Nullable String token(Settings settings, Setting setting) {
        String token = settings.text(setting).orElse(null);
        if (token != null && (token.length() < SHORTEST_TOKEN || !token.matches("\\p{Graph}+"))) {
            throw new InputException(setting.key() + " needs at least " + SHORTEST_TOKEN
                    + " ASCII characters and no spaces; \"openssl rand -hex 32\" makes a good one");
        }
        return token;
    }

    private static boolean isLoopback(String host) {
        try {
            return InetAddress.getByName(host).isLoopbackAddress();
        } catch (UnknownHostException e) {
            throw new InputException("cannot listen on " + Wording.quote(host) + ": no such host", e);
        }
    }

    private static Optional<Problem> refuse(Status status, String detail) {
        return Optional.of(Problem.of(status, detail));
    }
}
