package dev.coppice.controller.discovery;

import dev.coppice.controller.packet.HostReport;
import dev.coppice.controller.packet.Queries;
import dev.coppice.net.Channel;
import dev.coppice.net.IpAddress;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The querier of one port, and the channels that its hosts have joined. As in a multicast router, a leave only starts a
 * question: the channel stays if any other host answers.
 */
final class PortQuerier {
    private static final Duration QUICK_RESPONSE = Duration.ofMillis(500);
    private static final Duration STARTUP_RESPONSE = Duration.ofSeconds(1);
    private static final int STARTUP_QUERIES = 3;
    private static final int BETWEEN_QUICK_QUERIES = Ticks.in(QUICK_RESPONSE);

    /** Two queries, the time to answer each, and a tick for the one that has begun. */
    private static final int LEAVE_TICKS = 2 * BETWEEN_QUICK_QUERIES + 1;

    /** After this many ticks, the hosts have had every chance to answer the first queries. */
    static final int SURVEY_TICKS = (STARTUP_QUERIES + 1) * Ticks.PER_SECOND;

    interface Output {
        void send(byte[] frame);

        void subscription(Channel channel, boolean joined);

        void overLimit();
    }

    private final HostLimits limits;
    private final Output output;
    private final Duration response;
    private final TokenBucket joins;
    private final Map<Channel, Long> expiries = new HashMap<>();
    private final Map<IpAddress, Long> secondQueries = new HashMap<>();
    private long tick;
    private long nextQuery;
    private int startupQueriesLeft = STARTUP_QUERIES;

    PortQuerier(HostLimits limits, Output output) {
        this.limits = limits;
        this.output = output;
        response = Collections.min(List.of(limits.queryInterval().dividedBy(4), Queries.LONGEST_RESPONSE));
        joins = new TokenBucket(limits.channels(), limits.joinsPerSecond());
    }

    boolean hasListeners() {
        return !expiries.isEmpty();
    }

    /** Asks anew, since reports may have been missed. */
    void restart() {
        nextQuery = tick;
        startupQueriesLeft = STARTUP_QUERIES;
        expiries.replaceAll((channel, expiry) -> Math.max(expiry, tick + SURVEY_TICKS));
    }

    void heard(HostReport report) {
        report.joined().forEach(this::join);
        List<Channel> left = report.leavesTheRest()
                ? expiries.keySet().stream()
                        .filter(channel -> channel.group().equals(report.group())
                                && !report.joined().contains(channel))
                        .toList()
                : report.left();
        boolean asks = false;
        for (Channel channel : left) {
            if (expiries.getOrDefault(channel, tick) > tick + LEAVE_TICKS) {
                expiries.put(channel, tick + LEAVE_TICKS);
                asks = true;
            }
        }
        if (asks) {
            ask(report.group());
            secondQueries.putIfAbsent(report.group(), tick + BETWEEN_QUICK_QUERIES);
        }
    }

    void nextTick() {
        tick++;
        joins.nextTick();
        if (tick >= nextQuery) {
            boolean starting = startupQueriesLeft > 0;
            Queries.general(starting ? STARTUP_RESPONSE : response, limits.queryInterval())
                    .forEach(output::send);
            startupQueriesLeft -= starting ? 1 : 0;
            nextQuery = tick + Ticks.in(startupQueriesLeft > 0 ? STARTUP_RESPONSE : limits.queryInterval());
        }
        takeDue(secondQueries, tick).forEach(this::ask);
        takeDue(expiries, tick).forEach(channel -> output.subscription(channel, false));
    }

    /** For a port that has gone down. */
    void leaveAll() {
        takeDue(expiries, Long.MAX_VALUE).forEach(channel -> output.subscription(channel, false));
    }

    private void join(Channel channel) {
        boolean isNew = !expiries.containsKey(channel);
        if (isNew && (expiries.size() >= limits.channels() || !joins.take())) {
            output.overLimit();
            return;
        }
        // One lost report must not end a membership.
        expiries.put(
                channel, tick + Ticks.in(limits.queryInterval().multipliedBy(2).plus(response)) + LEAVE_TICKS);
        if (isNew) {
            output.subscription(channel, true);
        }
    }

    private void ask(IpAddress group) {
        output.send(Queries.about(group, QUICK_RESPONSE, limits.queryInterval()));
    }

    private static <T> List<T> takeDue(Map<T, Long> ticks, long now) {
        List<T> due = ticks.entrySet().stream()
                .filter(entry -> entry.getValue() <= now)
                .map(Map.Entry::getKey)
                .toList();
        due.forEach(ticks::remove);
        return due;
    }
}
