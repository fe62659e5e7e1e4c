package dev.coppice.cli.control;

import dev.coppice.cli.imports.ServiceClient;
import dev.coppice.controller.ClosedLoop;
import dev.coppice.controller.Steering;
import dev.coppice.controller.device.Target;
import dev.coppice.controller.device.TargetContext;
import dev.coppice.controller.reconcile.Installation;
import dev.coppice.controller.reconcile.Installations;
import dev.coppice.controller.reconcile.VersionedTransition;
import dev.coppice.controller.sense.DeviceNames;
import dev.coppice.controller.sense.EventQueue;
import dev.coppice.controller.sense.NetworkDescription;
import dev.coppice.controller.sense.Sensing;
import dev.coppice.plan.Plan;
import dev.coppice.service.config.Setting;
import dev.coppice.service.config.Settings;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The closed loop, for as long as this process holds the network. */
final class ControlSession implements Installations.Listener, AutoCloseable {
    private final ControlLease lease;
    private final ControlProducer producer;
    private final ControlLog log;
    private final Target target;
    private final PlanFollower plans;
    private final EventQueue events;
    private final Sensing sensing;
    private final Steering steering;
    private final NetworkPoller poller;
    private volatile @Nullable DeviceNames names;
    private volatile boolean started;

    ControlSession(
            Settings settings,
            TargetContext context,
            Target target,
            ServiceClient service,
            ControlLease lease,
            ControlProducer producer,
            ControlLog log) {
        this.lease = lease;
        this.producer = producer;
        this.log = log;
        this.target = target;
        plans = new PlanFollower(settings, context.network(), log);
        events = new EventQueue(producer::sendEvents, context.onFailure());
        sensing = new Sensing(target, settings.flag(Setting.CONTROL_ADD_LINKS, true), events, context.onFailure());
        steering = new Steering(target, VersionedTransition::new, this, context.onFailure());
        poller = new NetworkPoller(service, this::described, log, context.onFailure());
    }

    /** Returns when another process has taken the network over, or the condition holds. */
    void run(BooleanSupplier failed) {
        poller.start();
        Map<String, Optional<Plan>> known = plans.catchUp();
        lease.keepOnly(known.keySet());
        accept(known);
        boolean acting = false;
        while (lease.election().holds() && !failed.getAsBoolean()) {
            if (!started && names != null) {
                target.start(new ClosedLoop(sensing, steering));
                started = true;
            }
            if (started && acting != lease.election().mayAct()) {
                acting = !acting;
                steering.pause(!acting);
                if (acting) {
                    log.info("in control of the network");
                } else {
                    log.warning("Kafka does not answer; the flows stay as they are, and events wait");
                }
            }
            accept(plans.poll());
        }
    }

    /** Why the loop is not closed, if it is not. */
    Optional<String> hindrance() {
        if (!lease.election().mayAct() || events.isStuck()) {
            return Optional.of("cannot write to Kafka: " + producer.failure().orElse("it does not answer"));
        }
        return poller.failure().or(() -> started ? target.hindrance() : Optional.of("starting"));
    }

    long groups(Installation.State state) {
        return steering.groups(state);
    }

    @Override
    public void changed(Installation installation) {
        log.ifFailed(installation);
        lease.report(installation.group(), installation);
    }

    @Override
    public void removed(String group) {
        lease.report(group, null);
    }

    @Override
    public void warning(String message) {
        log.warning(message);
    }

    @Override
    public void close() {
        steering.close();
        sensing.close();
        events.close();
        poller.close();
        plans.close();
    }

    private void accept(Map<String, Optional<Plan>> newest) {
        if (!newest.isEmpty()) {
            steering.accept(newest);
            sensing.planned(newest, poller::hurry);
        }
    }

    private void described(NetworkDescription network) {
        DeviceNames now = DeviceNames.of(network.nodes());
        if (!now.equals(names)) {
            steering.name(now::deviceOf);
        }
        // The service cannot show what has not reached it.
        if (!events.isStuck()) {
            sensing.described(network, now);
        }
        names = now;
    }
}
