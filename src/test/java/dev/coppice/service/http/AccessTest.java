package dev.coppice.service.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.coppice.deployment.Setting;
import dev.coppice.deployment.Settings;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AccessTest {
    private static final String READ = "a-token-that-may-read";
    private static final String WRITE = "a-token-that-may-write";
    private static final String EVENTS = "/v1/networks/eu/events";

    private final Access open = new Access(Settings.of(Map.of()), "127.0.0.1");
    private final Access guarded = new Access(
            Settings.of(Map.of(Setting.READ_TOKEN.key(), READ, Setting.WRITE_TOKEN.key(), WRITE)), "0.0.0.0");

    @Test
    void anotherAddressThanLoopbackNeedsTokensOrLeave() {
        assertThatThrownBy(() -> new Access(Settings.of(Map.of()), "0.0.0.0"))
                .hasMessageContaining("without authentication");

        Access anonymous = new Access(Settings.of(Map.of(Setting.ANONYMOUS.key(), "TRUE")), "0.0.0.0");
        assertThat(status(anonymous, "POST", EVENTS, "planner.example", Map.of()))
                .isEqualTo(200);
    }

    @Test
    void aWeakTokenIsRefusedWithoutBeingShown() {
        assertThatThrownBy(() -> new Access(Settings.of(Map.of(Setting.READ_TOKEN.key(), "hunter2")), "127.0.0.1"))
                .hasMessageContaining("at least 16")
                .hasMessageNotContaining("hunter2");
    }

    @ParameterizedTest
    @CsvSource({
        "localhost:8080, 200",
        "127.0.0.1, 200",
        "[::1]:80, 200",
        "rebound.example:8080, 403",
        "127.0.0.1.example, 403",
        "localhost.example, 403"
    })
    void withoutTokensOnlyLocalNamesAreAnswered(String authority, int expected) {
        assertThat(status(open, "GET", "/v1/networks", authority, Map.of())).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "origin, http://localhost:8080, 200",
        "origin, http://localhost:3000, 403",
        "origin, https://foreign.example, 403",
        "origin, null, 403",
        "sec-fetch-site, same-origin, 200",
        "sec-fetch-site, same-site, 403",
        "sec-fetch-site, cross-site, 403"
    })
    void onlyTheServicesOwnPageMayPost(String header, String value, int expected) {
        assertThat(status(open, "POST", EVENTS, "localhost:8080", Map.of(header, value)))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "GET, /, 200, 200",
        "GET, /webjars/cytoscape/dist/cytoscape.esm.min.mjs, 200, 200",
        "GET, /q/health/ready, 200, 200",
        "GET, /q/metrics, 401, 200",
        "GET, /v1/networks, 401, 200",
        "GET, /v1;x/networks, 401, 200",
        "POST, /v1/networks/eu/what-if, 401, 200",
        "POST, /v1/networks/eu/events, 401, 403",
        "POST, /v1/networks/what-if/topology, 401, 403"
    })
    void eachTokenOpensItsRoutes(String method, String path, int withNone, int withRead) {
        assertThat(status(guarded, method, path, "any", Map.of())).isEqualTo(withNone);
        assertThat(status(guarded, method, path, "any", Map.of("authorization", "Bearer " + WRITE + "x")))
                .isEqualTo(withNone);
        assertThat(status(guarded, method, path, "any", Map.of("authorization", "bearer " + READ)))
                .isEqualTo(withRead);
        assertThat(status(guarded, method, path, "any", Map.of("authorization", "Bearer " + WRITE)))
                .isEqualTo(200);
    }

    private static int status(
            Access access, String method, String path, String authority, Map<String, String> headers) {
        return access.check(new Access.Request(method, path, authority, headers))
                .map(Problem::status)
                .orElse(200);
    }
}
