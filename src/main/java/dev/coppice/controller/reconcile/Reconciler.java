package dev.coppice.controller.reconcile;

import static dev.coppice.text.Wording.quote;

import dev.coppice.controller.device.ControlLoop;
import dev.coppice.controller.device.Flow;
import dev.coppice.controller.device.FlowChange;
import dev.coppice.controller.device.Target;
import dev.coppice.export.rules.PlanRules;
import dev.coppice.net.IpAddress;
import dev.coppice.net.PortNames;
import dev.coppice.plan.Plan;
import dev.coppice.plan.Status;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a target's devices in step with a network's plans. It knows the wanted flows and the installed ones, and sends the
 * difference in the steps of a {@link Transition}. The steps of all groups that are due go out together, to all devices at
 * once, and a group waits only for the devices that its own step touches. A newer plan replaces one that is under way.
 *
 * <p>Call it on its loop only.
 */
public final class Reconciler {
    /** How long an old version stays. Open vSwitch goes on using cached flows for a moment after it has confirmed a write. */
    public static final Duration GRACE = Duration.ofSeconds(2);

    /** Audits find what nothing announces, such as a flow that was changed by hand. */
    private static final Duration BETWEEN_AUDITS = Duration.ofSeconds(30);

    private final Target target;
    private final Transition.Factory transitions;
    private final ControlLoop loop;
    private final Installations.Listener listener;
    private final Installations installations;
    private final Devices view = new Devices();
    private final InstalledFlows installed = new InstalledFlows();
    private final Map<String, DeviceQueue> devices = new HashMap<>();
    private final Map<String, IpAddress> addressByGroup = new HashMap<>();
    private final Map<IpAddress, AddressState> addresses = new HashMap<>();
    private final Set<IpAddress> due = new LinkedHashSet<>();

    /** The addresses with work left that only a device's return, or another try, can bring on. */
    private final Set<IpAddress> unsettled = new HashSet<>();

    private UnaryOperator<String> deviceOfNode = UnaryOperator.identity();
    private boolean paused = true;
    private boolean advancePlanned;

    /** It starts paused, since with only some of the plans it would remove the flows of the others. */
    public Reconciler(
            Target target, Transition.Factory transitions, ControlLoop loop, Installations.Listener listener) {
        this.target = target;
        this.transitions = transitions;
        this.loop = loop;
        this.listener = listener;
        installations = new Installations(listener);
        loop.every(BETWEEN_AUDITS, () -> devices.values().forEach(DeviceQueue::audit));
    }

    public Installations installations() {
        return installations;
    }

    /** While it is paused, no new step begins. */
    public void pause(boolean pause) {
        paused = pause;
        planAdvance();
    }

    /** Takes a group's newest plan, or null if it has none. */
    public void accept(String group, @Nullable Plan plan) {
        boolean gone = plan == null || plan.status() == Status.REMOVED;
        IpAddress address = plan == null || gone || plan.address() == null
                ? null
                : IpAddress.parse(plan.address()).orElse(null);
        IpAddress old = address == null ? addressByGroup.remove(group) : addressByGroup.put(group, address);
        if (old != null && !old.equals(address)) {
            replan(old).remove(group);
        }
        if (plan == null || gone) {
            installations.remove(group);
        } else if (address != null) {
            replan(address).put(group, plan);
        } else {
            List<String> faults = new ArrayList<>();
            PlanRules.of(plan, view.ports(), faults::add);
            installations.report(plan, faults.isEmpty() ? null : Obstacle.fault(faults.get(0)));
        }
    }

    /** Says which device each node is. */
    public void name(UnaryOperator<String> deviceOf) {
        deviceOfNode = deviceOf;
        reviewAll();
    }

    public void connected(Collection<String> ids) {
        ids.forEach(id -> view.queue(id).connected());
    }

    public void disconnected(String id) {
        view.queue(id).disconnected();
        unsettled.forEach(this::review);
    }

    private Map<String, Plan> replan(IpAddress address) {
        AddressState state = addresses.computeIfAbsent(address, key -> new AddressState());
        state.transition = null;
        if (unsettled.contains(address)) {
            devices.values().forEach(device -> device.forgetRefusals(address));
        }
        review(address);
        return state.plans;
    }

    private void reviewAll() {
        addresses.values().forEach(state -> state.transition = null);
        addresses.keySet().forEach(this::review);
        installed.addresses().forEach(this::review);
    }

    private void review(IpAddress address) {
        due.add(address);
        planAdvance();
    }

    // It queues behind the plans and answers that have come already, so that their steps go out together.
    private void planAdvance() {
        if (!advancePlanned && !paused) {
            advancePlanned = true;
            loop.execute(this::advance);
        }
    }

    private void advance() {
        advancePlanned = false;
        if (!paused) {
            List<IpAddress> batch = List.copyOf(due);
            due.clear();
            batch.forEach(this::step);
            devices.values().forEach(DeviceQueue::flush);
        }
    }

    private void step(IpAddress address) {
        AddressState state = addresses.computeIfAbsent(address, key -> new AddressState());
        if (!state.awaited.isEmpty()) {
            return;
        }
        Transition transition =
                state.transition == null ? transitions.to(state.plans.values(), view) : state.transition;
        Step step = transition.next(installed.of(address));
        state.transition = step.changes().isEmpty() ? null : transition;
        state.awaited.addAll(step.changes());
        step.changes().forEach(change -> view.queue(change.flow().device()).add(change));
        // Nothing waits for these deletions, so a slow device cannot hold up the group's next move.
        for (Flow flow : state.expired(step.obsolete(), GRACE, () -> loop.after(GRACE, () -> review(address)))) {
            if (view.obstacleTo(flow).isEmpty()) {
                FlowChange deletion = new FlowChange(flow, null);
                installed.apply(deletion);
                view.queue(flow.device()).add(deletion);
            }
        }
        state.plans.forEach((group, plan) -> {
            if (!step.unfinished().contains(group)) {
                installations.report(plan, step.obstacles().get(group));
            }
        });
        boolean abandoned = state.plans.isEmpty() && !installed.of(address).isEmpty();
        if (abandoned
                || !step.obstacles().isEmpty()
                || !step.unfinished().isEmpty()
                || !step.obsolete().isEmpty()) {
            unsettled.add(address);
        } else {
            unsettled.remove(address);
        }
        if (state.plans.isEmpty() && !abandoned && state.awaited.isEmpty()) {
            addresses.remove(address);
        }
    }

    private final class Devices implements DeviceView, DeviceQueue.Owner {
        DeviceQueue queue(String id) {
            return devices.computeIfAbsent(id, key -> new DeviceQueue(id, target, loop, this));
        }

        @Override
        public String deviceOf(String node) {
            return deviceOfNode.apply(node);
        }

        @Override
        public PortNames ports() {
            return (node, port) -> target.port(deviceOf(node), port);
        }

        @Override
        public boolean isReachable(String device) {
            return queue(device).isReachable();
        }

        @Override
        public boolean isKnown(String device) {
            return queue(device).isKnown();
        }

        @Override
        public Optional<Obstacle> obstacleTo(Flow flow) {
            return queue(flow.device()).obstacleTo(flow);
        }

        @Override
        public void answered(FlowChange change, boolean confirmed) {
            IpAddress address = change.flow().channel().group();
            AddressState state = addresses.get(address);
            if (state != null && state.awaited.remove(change)) {
                if (confirmed) {
                    installed.apply(change);
                }
                if (state.awaited.isEmpty()) {
                    review(address);
                }
            }
        }

        @Override
        public void read(String device, List<Flow> flows, boolean first) {
            installed.replace(device, flows).forEach(Reconciler.this::review);
            if (first) {
                reviewAll();
            } else {
                unsettled.forEach(Reconciler.this::review);
            }
        }

        @Override
        public void unreadable(String device, String reason) {
            warning("cannot read " + quote(device) + ": " + reason);
            reviewAll();
        }

        @Override
        public void warning(String message) {
            listener.warning(message);
        }
    }
}
