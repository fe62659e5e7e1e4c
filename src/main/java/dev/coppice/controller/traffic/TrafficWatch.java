package dev.coppice.controller.traffic;

import dev.coppice.controller.runtime.ControlContext;
import dev.coppice.controller.runtime.Scheduler;
import dev.coppice.controller.sense.DeviceNames;
import dev.coppice.controller.source.ObservedTopology;
import dev.coppice.controller.source.TrafficSource;
import dev.coppice.event.Action;
import dev.coppice.net.PortNames;
import dev.coppice.plan.Plan;
import dev.coppice.plan.Reason;
import dev.coppice.plan.Status;
import dev.coppice.plan.Unserved;
import dev.coppice.status.GroupChannels;
import dev.coppice.status.Traffic;
import dev.coppice.status.Unmatched;
import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads the devices' counters, fails head-ends over by them, and reports on each group's stream. Any thread may call it. */
public final class TrafficWatch implements AutoCloseable {
    private static final Duration BETWEEN_CHECKS = Duration.ofSeconds(1);

    /** A large network is checked less often, so that a failover seldom waits for a check. */
    private static final int ONE_PART_IN = 50;

    private final TrafficSource source;
    private final PortNames ports;
    private final Scheduler scheduler;
    private final ControlContext context;
    private final CounterPoller poller;
    private final Failover failover;
    private final StraySenders strays;
    private final StreamCheck check;
    private final TrafficReports reports;
    private final Map<String, WatchedGroup> groups = new LinkedHashMap<>();
    private final Map<String, Plan> plans = new HashMap<>();
    private List<WatchedGroup> withStandby = List.of();
    private DeviceNames names = DeviceNames.of(List.of());
    private ObservedTopology topology = ObservedTopology.NOTHING;

    /** No call may block. */
    public interface Listener {
        void send(Action event);

        /** A group's traffic has changed. With null, nothing is known of it any longer. */
        void measured(String group, @Nullable Traffic traffic);

        /** A device has lost an entry that a plan needs. */
        void lacksAnEntry(String device);
    }

    public TrafficWatch(
            TrafficSource source, PortNames ports, Listener listener, Scheduler scheduler, ControlContext context) {
        this.source = source;
        this.ports = ports;
        this.scheduler = scheduler;
        this.context = context;
        Counters counters = new Counters();
        failover = new Failover(counters, listener::send, scheduler, context.log());
        strays = new StraySenders(scheduler, context.log());
        check = new StreamCheck(counters, failover, strays, listener::lacksAnEntry);
        reports = new TrafficReports(context, listener::measured);
        poller = new CounterPoller(source, counters, scheduler, () -> failOver(withStandby));
    }

    public void start() {
        source.start((port, channel) -> scheduler.execute(() -> strays.saw(port, channel)));
        scheduler.execute(() -> {
            poller.start();
            checkAndRepeat();
        });
    }

    public void described(List<GroupChannels> described, DeviceNames newNames) {
        scheduler.execute(() -> {
            names = newNames;
            groups.clear();
            described.forEach(spec -> groups.put(spec.group(), WatchedGroup.of(spec, names, ports)));
            regroup();
            failover.described(described);
            failOver(groups.values());
        });
    }

    public void observed(ObservedTopology newest) {
        scheduler.execute(() -> {
            boolean portsChanged = !newest.ports().equals(topology.ports());
            topology = newest;
            poller.connected(newest.devices());
            if (portsChanged) {
                groups.replaceAll(
                        (id, group) -> group.namesAPort() ? WatchedGroup.of(group.spec(), names, ports) : group);
                regroup();
                failOver(groups.values());
            }
        });
    }

    public void planned(Map<String, Optional<Plan>> newest) {
        scheduler.execute(() -> newest.forEach((group, plan) -> plans.compute(
                group,
                (same, old) ->
                        plan.filter(found -> found.status() != Status.REMOVED).orElse(null))));
    }

    public List<Unmatched.StraySender> straySenders() {
        return strays.list();
    }

    @Override
    public void close() {
        reports.close();
    }

    private void regroup() {
        withStandby = groups.values().stream()
                .filter(group -> group.headEnds().size() > 1)
                .toList();
        poller.readOften(withStandby.stream()
                .flatMap(group -> group.headEnds().stream())
                .map(WatchedGroup.HeadEnd::root)
                .filter(root -> topology.stateOf(root.arrival()).isPresent()));
        strays.described(groups.values());
    }

    /** An event about a group that has just been removed would be rejected. */
    private void failOver(Collection<WatchedGroup> some) {
        for (WatchedGroup group : some) {
            Plan plan = plans.get(group.id());
            if (plan != null) {
                Set<String> unserved = plan.unserved().stream()
                        .filter(member -> member.reason() != Reason.DECLINED)
                        .map(Unserved::member)
                        .collect(Collectors.toSet());
                context.isolate(group.id(), () -> failover.review(group, unserved, topology));
            }
        }
    }

    private void checkAndRepeat() {
        long startNanos = scheduler.nanoTime();
        strays.review(names);
        check.startRound();
        StreamCheck.Surroundings around = new StreamCheck.Surroundings(names, ports, topology, startNanos);
        Map<String, Traffic> found = new HashMap<>();
        groups.forEach((id, group) -> context.isolate(
                id,
                () -> check.check(
                                group,
                                Optional.ofNullable(plans.get(id))
                                        .map(Plan::trees)
                                        .orElse(List.of()),
                                around)
                        .ifPresent(traffic -> found.put(id, traffic))));
        reports.update(found);
        Duration share = Duration.ofNanos(ONE_PART_IN * (scheduler.nanoTime() - startNanos));
        scheduler.after(
                Collections.min(
                        List.of(Collections.max(List.of(BETWEEN_CHECKS, share)), BETWEEN_CHECKS.multipliedBy(10))),
                this::checkAndRepeat);
    }
}
