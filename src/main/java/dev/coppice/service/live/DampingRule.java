package dev.coppice.service.live;

import dev.coppice.deployment.Setting;
import dev.coppice.deployment.Settings;
import java.time.Duration;

/**
 * For how long a link that keeps failing is shunned once it is up again.
 *
 * @param failures from which one on it is shunned
 * @param firstHold doubles with each further failure
 * @param memory for how long it must stay up, beyond its hold, for its failures to be forgotten
 */
public record DampingRule(int failures, Duration firstHold, Duration longestHold, Duration memory) {
    public static final DampingRule OFF =
            new DampingRule(Integer.MAX_VALUE, Duration.ZERO, Duration.ZERO, Duration.ZERO);

    private static final int DAY_SECONDS = 86_400;
    private static final int MOST_DOUBLINGS = 20;

    public static DampingRule of(Settings settings) {
        int hold = settings.number(Setting.DAMPING_HOLD, 1, DAY_SECONDS, 30);
        DampingRule rule = new DampingRule(
                settings.number(Setting.DAMPING_FAILURES, 1, 1000, 3),
                Duration.ofSeconds(hold),
                Duration.ofSeconds(settings.number(Setting.DAMPING_MAX_HOLD, hold, DAY_SECONDS, Math.max(hold, 900))),
                Duration.ofSeconds(settings.number(Setting.DAMPING_MEMORY, 1, 30 * DAY_SECONDS, 600)));
        return settings.flag(Setting.DAMPING, true) ? rule : OFF;
    }

    /** Zero for a link that has not failed often enough. */
    Duration hold(int failuresSoFar) {
        if (failuresSoFar < failures) {
            return Duration.ZERO;
        }
        Duration doubled = firstHold.multipliedBy(1L << Math.min(failuresSoFar - failures, MOST_DOUBLINGS));
        return doubled.compareTo(longestHold) < 0 ? doubled : longestHold;
    }
}
