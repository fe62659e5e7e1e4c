package dev.coppice.service;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coppice.service.live.Meters;
import java.time.Instant;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.junit.jupiter.api.Test;

class SupervisorTest {
    private final Exception fault = new IllegalStateException("the disk is full");

    private Instant now = Instant.EPOCH;
    private final Supervisor supervisor = new Supervisor(new Meters(), () -> now);

    @Test
    void aFailureThatKeepsComingBackEndsPlanningWithItsCause() {
        for (int failure = 1; failure < Supervisor.MOST_FAILURES; failure++) {
            assertThat(supervisor.handle(fault)).isEqualTo(StreamThreadExceptionResponse.REPLACE_THREAD);
            now = now.plusSeconds(11);
            assertThat(supervisor.whyNotReady(true).orElseThrow()).contains("the disk is full");
        }
        assertThat(supervisor.handle(fault)).isEqualTo(StreamThreadExceptionResponse.SHUTDOWN_CLIENT);
        assertThat(supervisor.end().getNow("")).contains("cannot go on planning", "the disk is full");
    }

    @Test
    void rareFailuresDoNot() {
        for (int failure = 0; failure < 3 * Supervisor.MOST_FAILURES; failure++) {
            assertThat(supervisor.handle(fault)).isEqualTo(StreamThreadExceptionResponse.REPLACE_THREAD);
            now = now.plus(Supervisor.WINDOW.dividedBy(3));
            assertThat(supervisor.whyNotReady(true)).isEmpty();
            assertThat(supervisor.whyNotReady(false).orElseThrow()).contains("the disk is full");
        }
    }
}
