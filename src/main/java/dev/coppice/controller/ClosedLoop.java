package dev.coppice.controller;

import dev.coppice.controller.kafka.ControlProducer;
import dev.coppice.controller.kafka.PlanFollower;
import dev.coppice.controller.lease.Lease;
import dev.coppice.controller.reconcile.Reconciler;
import dev.coppice.controller.runtime.Component;
import dev.coppice.controller.runtime.ControlContext;
import dev.coppice.controller.runtime.ControlLoop;
import dev.coppice.controller.runtime.Scheduler;
import dev.coppice.controller.sense.DeviceNames;
import dev.coppice.controller.sense.EventQueue;
import dev.coppice.controller.sense.NetworkDescription;
import dev.coppice.controller.sense.NetworkPoller;
import dev.coppice.controller.sense.Sensing;
import dev.coppice.controller.source.LinkMap;
import dev.coppice.controller.source.ObservedTopology;
import dev.coppice.controller.targets.TargetParts;
import dev.coppice.controller.targets.Term;
import dev.coppice.controller.traffic.TrafficWatch;
import dev.coppice.event.Action;
import dev.coppice.plan.Plan;
import dev.coppice.status.GroupChannels;
import dev.coppice.status.Installation;
import dev.coppice.status.Traffic;
import dev.coppice.status.Unmatched;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Joins the sources to Kafka and the plans to the driver, for one term. */
final class ClosedLoop implements Component {
    private final TargetParts parts;
    private final Lease lease;
    private final Term term;
    private final ControlProducer producer;
    private final ControlContext context;
    private final List<ControlLoop> threads = new ArrayList<>();
    private final EventQueue events;
    private final Reconciler reconciler;
    private final Sensing sensing;
    private final Optional<TrafficWatch> traffic;
    private final NetworkPoller poller;
    private volatile @Nullable DeviceNames names;
    private volatile boolean started;

    ClosedLoop(
            TargetParts parts,
            Lease lease,
            Term term,
            ControlProducer producer,
            Supplier<NetworkDescription> service,
            boolean addsLinks,
            ControlContext context) {
        this.parts = parts;
        this.lease = lease;
        this.term = term;
        this.producer = producer;
        this.context = context;

        events = new EventQueue(batch -> mayAct() && producer.sendEvents(batch), thread("events"));
        reconciler = new Reconciler(parts.driver(), thread("reconciler"), context, this::mayAct, lease.reports());
        sensing = new Sensing(
                new Sensing.Policy(parts.driver().ports(), addsLinks, lease.ownDrains()),
                new Findings(),
                context,
                thread("topology"),
                thread("membership"));
        traffic = parts.traffic()
                .map(source ->
                        new TrafficWatch(source, parts.driver().ports(), new Findings(), thread("traffic"), context));
        poller = new NetworkPoller(service, this::described, thread("service"), context.log());
    }

    void run(PlanFollower plans, BooleanSupplier over) {
        poller.start();
        Map<String, Optional<Plan>> known = plans.catchUp();
        lease.reports().keepOnly(known.keySet());
        lease.announce(this::unmatched);
        accept(known);
        boolean acting = false;
        while (!over.getAsBoolean()) {
            if (!started && names != null) {
                start();
            }
            if (started && acting != mayAct()) {
                acting = !acting;
                if (acting) {
                    context.log().info("in control of the network");
                } else {
                    context.log().warning("Kafka does not answer; the flows stay as they are, and events wait");
                }
            }
            accept(plans.poll());
        }
    }

    @Override
    public Optional<String> problem() {
        if (!mayAct() || events.isStuck()) {
            return Optional.of("cannot write to Kafka: " + producer.failure().orElse("it does not answer"));
        }
        return poller.problem().or(() -> started ? parts.problem() : Optional.of("starting"));
    }

    long groups(Installation.State state) {
        return reconciler.installations().count(state);
    }

    Unmatched unmatched() {
        return new Unmatched(
                traffic.map(TrafficWatch::straySenders).orElse(List.of()),
                sensing.unmetJoins(),
                sensing.unusedCables());
    }

    long devices() {
        return reconciler.connectedDevices();
    }

    @Override
    public void close() {
        threads.forEach(ControlLoop::close);
        traffic.ifPresent(TrafficWatch::close);
        lease.announce(() -> Unmatched.NONE);
    }

    /** A process that wakes from a stall may have lost the network, so each write asks first. */
    private boolean mayAct() {
        return lease.mayAct(term);
    }

    private void start() {
        reconciler.start();
        parts.driver().start(reconciler);
        parts.topologySources().forEach(sensing::add);
        parts.membershipSources().forEach(sensing::add);
        traffic.ifPresent(TrafficWatch::start);
        started = true;
    }

    private void accept(Map<String, Optional<Plan>> newest) {
        if (!newest.isEmpty()) {
            reconciler.accept(newest);
            sensing.planned(newest);
            traffic.ifPresent(watch -> watch.planned(newest));
        }
    }

    private void described(NetworkDescription network, long askedNanos) {
        DeviceNames now = DeviceNames.of(network.nodes());
        if (!now.equals(names)) {
            reconciler.name(now::deviceOf);
        }
        reconciler.declare(
                network.groups().stream().collect(Collectors.toMap(GroupChannels::group, GroupChannels::sources)));
        // The service cannot show what has not reached it.
        if (!events.isStuck()) {
            sensing.described(network, now, askedNanos);
            traffic.ifPresent(watch -> watch.described(network.groups(), now));
        }
        names = now;
    }

    private Scheduler thread(String name) {
        ControlLoop thread = new ControlLoop(name, context.onFailure());
        threads.add(thread);
        return thread;
    }

    private final class Findings implements Sensing.Listener, TrafficWatch.Listener {
        @Override
        public void measured(String group, @Nullable Traffic found) {
            lease.reports().measured(group, found);
        }

        @Override
        public void lacksAnEntry(String device) {
            reconciler.audit(device);
        }

        @Override
        public void send(Action event) {
            events.accept(event);
        }

        @Override
        public void mapped(LinkMap links) {
            reconciler.map(links);
        }

        @Override
        public void observed(ObservedTopology topology) {
            traffic.ifPresent(watch -> watch.observed(topology));
        }

        @Override
        public void describeAgain() {
            poller.hurry();
        }
    }
}
