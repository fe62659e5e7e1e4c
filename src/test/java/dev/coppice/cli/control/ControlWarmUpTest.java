package dev.coppice.cli.control;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class ControlWarmUpTest {
    @Test
    void itsMadeUpPlansAreCarriedOut() {
        List<Throwable> failures = new CopyOnWriteArrayList<>();

        assertThat(ControlWarmUp.run(failures::add)).isGreaterThan(250);
        assertThat(failures).isEmpty();
    }
}
