package dev.coppice.service.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.coppice.event.Limits;
import dev.coppice.service.http.route.Bulkhead;
import dev.coppice.service.http.route.EventBody;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;

class LimitsTest {
    @Test
    void aSmallBodyThatUnpacksPastTheLimitIsRefused() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream gzip = new GZIPOutputStream(packed)) {
            gzip.write(new byte[Bodies.MAX_BYTES + 1]);
        }

        assertThatThrownBy(() -> Bodies.read(new ByteArrayInputStream(packed.toByteArray())))
                .hasMessageContaining("32 MiB");
    }

    @Test
    void anOversizedEventInAnArrayIsOneFaultAndTheRestIsStillRead() {
        String body = "[{\"type\":\"batch\",\"events\":[" + "{},".repeat(Limits.MAX_EVENT_BYTES / 2)
                + "{}]},\n{\"type\":\"link.dwon\"}]";

        assertThatThrownBy(() -> EventBody.read(body.getBytes(StandardCharsets.UTF_8), null, "eu", event -> {}))
                .isInstanceOfSatisfying(
                        Refusal.class,
                        refusal -> assertThat(refusal.problem().errors())
                                .satisfiesExactly(
                                        first -> assertThat(first.message()).contains("4 MiB"),
                                        second -> assertThat(second.line()).isEqualTo(2)));
    }

    @Test
    void aFullBulkheadRefusesAndAFailureFreesItsPlace() {
        Bulkhead one = new Bulkhead("what-ifs", 1, Duration.ZERO);

        assertThatThrownBy(() -> one.run(() -> one.run(() -> "inner")))
                .isInstanceOfSatisfying(
                        Refusal.class,
                        refusal -> assertThat(refusal.problem().status()).isEqualTo(429));
        assertThat(one.run(() -> "next")).isEqualTo("next");
    }
}
