package dev.coppice.event;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coppice.event.MembershipAction.MemberJoin;
import dev.coppice.event.MembershipAction.MemberLeave;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class EventValidatorTest {
    private static final List<String> ODD_TEXTS = List.of("", "a/b", "a\tb", "\177", "\ud800", "é", "x".repeat(257));

    private final Random random = new Random(1);

    @Test
    void theShortCutPassesNothingThatTheValidatorWouldReject() {
        int passed = 0;
        for (int i = 0; i < 2000; i++) {
            double demand = random.nextInt(8) == 0 ? -1 : 1;
            Double prize = random.nextInt(8) == 0 ? Double.valueOf(1e16) : null;
            Action action = i % 2 == 0
                    ? new MemberLeave(text(), text())
                    : new MemberJoin(text(), text(), List.of(new Attachment(text(), text())), demand, prize);
            Event.Checked event = new Event.Checked(text(), action, text(), text());
            if (EventValidator.isPlainJoinOrLeave(event)) {
                EventValidator.checkInFull(event);
                passed++;
            }
        }
        assertThat(passed).isBetween(500, 1500);
    }

    private String text() {
        return random.nextInt(8) == 0 ? ODD_TEXTS.get(random.nextInt(ODD_TEXTS.size())) : "olt-" + random.nextInt(9);
    }
}
