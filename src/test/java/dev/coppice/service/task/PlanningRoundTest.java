package dev.coppice.service.task;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlanningRoundTest {
    private final PlanningRound round = new PlanningRound();

    @Test
    void endsOnceNothingMoreComes() {
        round.add(0, false);

        assertThat(round.isOver(1)).isFalse();
        assertThat(round.isOver(2)).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"1, false, 500", "1000, false, 2000", "60000, false, 3000", "60000, true, 500"})
    void inABacklogLastsAccordingToThePlanningBefore(long planningMillis, boolean urgent, long expectedMillis) {
        round.end(Duration.ofMillis(planningMillis));
        long now = 0;
        for (round.add(now, urgent); !round.isOver(now); round.add(now, false)) {
            now += 100;
        }

        assertThat(now).isEqualTo(expectedMillis);
    }
}
