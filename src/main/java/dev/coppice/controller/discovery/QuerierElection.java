package dev.coppice.controller.discovery;

import dev.coppice.controller.packet.QueryVersion;
import java.time.Duration;
import java.util.Collections;
import java.util.List;

/**
 * Who asks the hosts of one IP version in one VLAN. Any other querier wins. Its version is then kept to, since it could not
 * read the answers to a newer one.
 */
final class QuerierElection {
    /** The standards' time between queries, which another querier is taken to keep. */
    static final Duration USUAL_INTERVAL = Duration.ofSeconds(125);

    /** RFC 3376's Other Querier Present Interval. */
    private static final int OTHER_PRESENT_TICKS = Ticks.in(Duration.ofSeconds(255));

    private final QueryVersion newest;
    private QueryVersion version;
    private long otherGoneInTick;

    QuerierElection(QueryVersion newest) {
        this.newest = newest;
        version = newest;
    }

    void heardOther(QueryVersion its, long tick) {
        version = Collections.min(List.of(version(tick), its));
        otherGoneInTick = tick + OTHER_PRESENT_TICKS;
    }

    boolean hasOther(long tick) {
        return tick < otherGoneInTick;
    }

    QueryVersion version(long tick) {
        return hasOther(tick) ? version : newest;
    }
}
