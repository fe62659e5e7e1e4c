package dev.coppice.controller.discovery;

import dev.coppice.controller.packet.GroupMessage;
import dev.coppice.controller.packet.HostReport;
import dev.coppice.controller.packet.Queries;
import dev.coppice.controller.packet.QueryVersion;
import dev.coppice.controller.packet.Wire;
import dev.coppice.controller.source.Subscription;
import dev.coppice.net.Channel;
import dev.coppice.net.IpAddress;
import dev.coppice.net.VlanPort;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The querier of one VLAN on one port, and the channels that its hosts have joined. As in a multicast router, a leave only
 * starts a question: the channel stays if any other host answers.
 */
final class PortQuerier {
    private static final Duration QUICK_RESPONSE = Duration.ofMillis(500);
    private static final Duration STARTUP_RESPONSE = Duration.ofSeconds(1);

    /** How long a host of IGMPv1 may take to answer, whatever the query says. */
    private static final Duration V1_RESPONSE = Duration.ofSeconds(10);

    private static final int MOST_HOSTS = 4;
    private static final int STARTUP_QUERIES = 3;
    private static final int BETWEEN_QUICK_QUERIES = Ticks.in(QUICK_RESPONSE);

    /** Two queries, the time to answer each, and a tick for the one that has begun. */
    private static final int LEAVE_TICKS = 2 * BETWEEN_QUICK_QUERIES + 1;

    /** After this many ticks, the hosts have had every chance to answer the first queries. */
    static final int SURVEY_TICKS = Ticks.in(V1_RESPONSE) + Ticks.PER_SECOND;

    interface Output {
        void send(byte[] frame);

        /** Takes room for one more channel. Returns false if the port may not have it. */
        boolean admit(Subscription first);

        /** Gives that room back. */
        void release();

        void subscription(Subscription subscription, boolean joined);
    }

    private static final class Joined {
        /** The first few hosts that have named its source, each with the tick in which it ends. The last lasts as the channel does. */
        final Map<Subscription, Long> hosts = new LinkedHashMap<>(2);

        long endsInTick;

        /** Until then a host of IGMPv1 has it, which would not answer the question after a leave in time. */
        long v1UntilTick;
    }

    /** The queries of one IP version. */
    private static final class Family {
        final QuerierElection election;
        long askedInTick;

        Family(QueryVersion newest) {
            election = new QuerierElection(newest);
        }
    }

    private final VlanPort at;
    private final Duration interval;
    private final Output output;
    private final Duration response;
    private final Family v4 = new Family(QueryVersion.IGMP_V3);
    private final Family v6 = new Family(QueryVersion.MLD_V2);
    private final Map<Channel, Joined> joined = new HashMap<>();
    private final Map<IpAddress, Long> secondQueries = new HashMap<>();
    private long tick;
    private long startedInTick;

    PortQuerier(VlanPort at, Duration interval, Output output) {
        this.at = at;
        this.interval = interval;
        this.output = output;
        response = Collections.min(List.of(interval.dividedBy(4), Queries.LONGEST_RESPONSE));
    }

    boolean hasListeners() {
        return !joined.isEmpty();
    }

    /** Asks anew, since reports may have been missed. */
    void restart() {
        startedInTick = tick;
        joined.values().forEach(channel -> channel.endsInTick = Math.max(channel.endsInTick, tick + SURVEY_TICKS));
    }

    void heard(GroupMessage message, long host) {
        if (message instanceof GroupMessage.OtherQuerier other) {
            Family family = other.version().isV6() ? v6 : v4;
            boolean isNew = !family.election.hasOther(tick);
            family.election.heardOther(other.version(), tick);
            joined.forEach((channel, state) -> {
                if (isNew && familyOf(channel.group()) == family) {
                    state.endsInTick = tick + lifetime(family, false);
                }
            });
        } else if (message instanceof HostReport report) {
            report.joined().forEach(channel -> join(channel, host, report.isV1()));
            leave(report, host);
        }
    }

    void nextTick() {
        tick++;
        long age = tick - startedInTick - 1;
        boolean starting = age < (long) STARTUP_QUERIES * Ticks.PER_SECOND && age % Ticks.PER_SECOND == 0;
        for (Family family : List.of(v4, v6)) {
            if ((starting && !family.election.hasOther(tick))
                    || tick - family.askedInTick >= Ticks.in(pauseOf(family))) {
                family.askedInTick = tick;
                ask(family, null, starting ? STARTUP_RESPONSE : response);
            }
        }
        List<IpAddress> due = secondQueries.keySet().stream()
                .filter(group -> secondQueries.getOrDefault(group, tick) <= tick)
                .toList();
        due.forEach(secondQueries::remove);
        due.forEach(group -> ask(familyOf(group), group, QUICK_RESPONSE));
        end(tick);
    }

    /** For a port that has gone down. */
    void leaveAll() {
        end(Long.MAX_VALUE);
    }

    /** Beside another querier it still asks now and then, or a snooping switch would stop passing it the answers. */
    private Duration pauseOf(Family family) {
        boolean isIdle = at.vlan() != VlanPort.NO_VLAN && joined.isEmpty();
        return isIdle || family.election.hasOther(tick) ? QuerierElection.USUAL_INTERVAL : interval;
    }

    /** One lost report must not end a membership. */
    private long lifetime(Family family, boolean isV1) {
        Duration pause = family.election.hasOther(tick) ? QuerierElection.USUAL_INTERVAL : interval;
        return (long) Ticks.in(pause.multipliedBy(2).plus(isV1 ? V1_RESPONSE : response)) + LEAVE_TICKS;
    }

    private void join(Channel channel, long host, boolean isV1) {
        Joined state = joined.get(channel);
        Subscription asker = new Subscription(at, channel, host);
        if (state == null) {
            if (!output.admit(asker)) {
                return;
            }
            state = new Joined();
            joined.put(channel, state);
        }
        if (state.hosts.size() < (channel.source() == null ? 1 : MOST_HOSTS)
                && state.hosts.putIfAbsent(asker, tick) == null) {
            output.subscription(asker, true);
        }
        state.endsInTick = tick + lifetime(familyOf(channel.group()), isV1);
        state.hosts.replace(asker, state.endsInTick);
        state.v1UntilTick = isV1 ? state.endsInTick : state.v1UntilTick;
    }

    private void leave(HostReport report, long host) {
        List<Channel> left = report.leavesTheRest()
                ? joined.keySet().stream()
                        .filter(channel -> channel.group().equals(report.group())
                                && !report.joined().contains(channel))
                        .toList()
                : report.left();
        boolean asks = false;
        for (Channel channel : left) {
            Joined state = joined.get(channel);
            if (state != null) {
                state.hosts.replace(new Subscription(at, channel, host), tick);
            }
            if (state != null && state.endsInTick > tick + LEAVE_TICKS && state.v1UntilTick <= tick) {
                state.endsInTick = tick + LEAVE_TICKS;
                asks = true;
            }
        }
        if (asks) {
            ask(familyOf(report.group()), report.group(), QUICK_RESPONSE);
            secondQueries.putIfAbsent(report.group(), tick + BETWEEN_QUICK_QUERIES);
        }
    }

    private void end(long now) {
        for (Iterator<Joined> next = joined.values().iterator(); next.hasNext(); ) {
            Joined state = next.next();
            boolean isOver = state.endsInTick <= now;
            for (Subscription host : List.copyOf(state.hosts.keySet())) {
                if (isOver || (state.hosts.size() > 1 && state.hosts.getOrDefault(host, now) <= now)) {
                    state.hosts.remove(host);
                    output.subscription(host, false);
                }
            }
            if (isOver) {
                next.remove();
                output.release();
            }
        }
    }

    private void ask(Family family, @Nullable IpAddress group, Duration maxResponse) {
        new Queries(at.devicePort(), maxResponse, interval)
                .of(family.election.version(tick), group)
                .forEach(frame -> output.send(Wire.inVlan(frame, at.vlan())));
    }

    private Family familyOf(IpAddress group) {
        return group.isV6() ? v6 : v4;
    }
}
