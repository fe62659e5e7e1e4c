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
import dev.coppice.controller.targets.TargetParts;
import dev.coppice.controller.targets.Term;
import dev.coppice.plan.Plan;
import dev.coppice.status.Installation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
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
                events,
                reconciler::map,
                context,
                thread("topology"),
                thread("membership"));
        poller = new NetworkPoller(service, this::described, thread("service"), context.log());
    }

    void run(PlanFollower plans, BooleanSupplier over) {
        poller.start();
        Map<String, Optional<Plan>> known = plans.catchUp();
        lease.reports().keepOnly(known.keySet());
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

    long devices() {
        return reconciler.connectedDevices();
    }

    @Override
    public void close() {
        threads.forEach(ControlLoop::close);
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
        started = true;
    }

    private void accept(Map<String, Optional<Plan>> newest) {
        if (!newest.isEmpty()) {
            reconciler.accept(newest);
            sensing.planned(newest, poller::hurry);
        }
    }

    private void described(NetworkDescription network) {
        DeviceNames now = DeviceNames.of(network.nodes());
        if (!now.equals(names)) {
            reconciler.name(now::deviceOf);
        }
        // The service cannot show what has not reached it.
        if (!events.isStuck()) {
            sensing.described(network, now);
        }
        names = now;
    }

    private Scheduler thread(String name) {
        ControlLoop thread = new ControlLoop(name, context.onFailure());
        threads.add(thread);
        return thread;
    }
}
