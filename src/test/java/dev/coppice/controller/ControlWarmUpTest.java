package dev.coppice.controller;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class ControlWarmUpTest {
    @Test
    void itsMadeUpPlansAreCarriedOutUnderTwoLabelsEach() {
        List<Throwable> failures = new CopyOnWriteArrayList<>();
        Set<Integer> labels = ConcurrentHashMap.newKeySet();

        assertThat(ControlWarmUp.run(change -> labels.add(change.entry().label()), failures::add))
                .isEqualTo(3 * ControlWarmUp.GROUPS);
        assertThat(labels).hasSize(2 * ControlWarmUp.GROUPS);
        assertThat(failures).isEmpty();
    }
}
