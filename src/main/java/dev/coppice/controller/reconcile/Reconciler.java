package dev.coppice.controller.reconcile;

import dev.coppice.controller.driver.Abilities;
import dev.coppice.controller.driver.DeviceException;
import dev.coppice.controller.driver.EntryChange;
import dev.coppice.controller.driver.EntryKey;
import dev.coppice.controller.driver.ForwardingDriver;
import dev.coppice.controller.driver.ForwardingEntry;
import dev.coppice.controller.runtime.ControlContext;
import dev.coppice.controller.runtime.Scheduler;
import dev.coppice.controller.source.LinkMap;
import dev.coppice.controller.transition.Blocker;
import dev.coppice.controller.transition.Step;
import dev.coppice.controller.transition.Transition;
import dev.coppice.event.Source;
import dev.coppice.export.rules.PlanRules;
import dev.coppice.export.rules.Vlans;
import dev.coppice.net.DevicePort;
import dev.coppice.net.IpAddress;
import dev.coppice.plan.Plan;
import dev.coppice.plan.Status;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a driver's devices in step with a network's plans. It knows the wanted entries and the installed ones, and sends
 * the difference in the steps of a {@link Transition}. The steps of many groups go out together, to all devices at once,
 * and a group waits only for the devices that its own step touches. A newer plan replaces one that is under way.
 *
 * <p>Any thread may call it.
 */
public final class Reconciler implements ForwardingDriver.Listener {
    /** How long an old version stays. Open vSwitch goes on using cached flows for a moment after it has confirmed a write. */
    public static final Duration GRACE = Duration.ofSeconds(2);

    /** A failure usually brings new plans. Groups that have none after this long are shown not to be installed. */
    private static final Duration FOR_NEW_PLANS = Duration.ofSeconds(1);

    /** After so many steps the devices get their writes, and newer plans and answers their turn. */
    private static final int STEPS_AT_ONCE = 64;

    /** The guards follow the addresses after this long, so that a line-up that comes group by group is guarded in few steps. */
    private static final Duration BEFORE_GUARDING = Duration.ofMillis(100);

    private final ForwardingDriver driver;
    private final Abilities abilities;
    private final Scheduler scheduler;
    private final ControlContext context;
    private final BooleanSupplier mayWrite;
    private final Installations installations;
    private final Devices devices;
    private final MovePacer pacer;
    private final InstalledEntries installed = new InstalledEntries();
    private final Agenda agenda = new Agenda();
    private final Map<String, IpAddress> addressByGroup = new HashMap<>();
    private final Map<IpAddress, AddressState> addresses = new HashMap<>();

    /** The addresses with work left that only a device's return, or another try, can bring on. */
    private final Set<IpAddress> unsettled = new HashSet<>();

    private final Set<String> connected = ConcurrentHashMap.newKeySet();
    private Map<String, List<Source>> sourcesByGroup = Map.of();
    private boolean guardPlanned;
    private boolean started;
    private boolean advancePlanned;

    /** {@code mayWrite} is asked just before each read or write. While it says no, they wait. */
    public Reconciler(
            ForwardingDriver driver,
            Scheduler scheduler,
            ControlContext context,
            BooleanSupplier mayWrite,
            Installations.Listener listener) {
        this.scheduler = scheduler;
        this.context = context;
        this.mayWrite = mayWrite;
        this.driver = driver;
        abilities = driver.abilities();
        installations = new Installations(listener, context.log());
        devices = new Devices(new DeviceQueue.Shared(driver, scheduler, context, new Answers()));
        pacer = new MovePacer(abilities.movesAtOnce(), this::review);
    }

    public Installations installations() {
        return installations;
    }

    public int connectedDevices() {
        return connected.size();
    }

    /** It takes no step before this, since with only some of the plans it would remove the entries of the others. */
    public void start() {
        scheduler.execute(() -> {
            started = true;
            guard();
            planAdvance();
        });
    }

    /** Takes each group's newest plan, or that it is gone. */
    public void accept(Map<String, Optional<Plan>> plans) {
        if (!plans.isEmpty()) {
            scheduler.execute(() -> plans.forEach((group, plan) -> context.isolate(
                    group,
                    () -> accept(
                            group,
                            plan.filter(found -> found.status() != Status.REMOVED)
                                    .orElse(null)))));
        }
    }

    /** Says which sources each group has. Plans name only those that feed somebody. */
    public void declare(Map<String, List<Source>> sources) {
        scheduler.execute(() -> {
            Map<String, List<Source>> before = sourcesByGroup;
            sourcesByGroup = sources;
            addressByGroup.forEach((group, address) -> {
                if (!Objects.equals(before.get(group), sources.get(group))) {
                    stateOf(address).invalidate();
                    review(address);
                }
            });
        });
    }

    /** Has a device read now, and not only in its turn. */
    public void audit(String device) {
        scheduler.execute(() -> devices.queue(device).audit());
    }

    /** Says which device each node is. */
    public void name(UnaryOperator<String> deviceOfNode) {
        scheduler.execute(() -> {
            devices.name(deviceOfNode);
            reviewAll();
        });
    }

    /** Says where ports lead, and which links are down. That is how a member that is cut is told from one that is moved. */
    public void map(LinkMap links) {
        scheduler.execute(() -> {
            Set<DevicePort> failed = devices.map(links);
            reviewUnsettled();
            failed.forEach(port -> scheduler.after(
                    FOR_NEW_PLANS,
                    () -> installed.on(port.device()).stream()
                            .filter(entry -> entry.inPort().equals(port.port()))
                            .forEach(entry -> review(entry.key().address()))));
        });
    }

    @Override
    public void connected(Collection<String> ids) {
        connected.addAll(ids);
        scheduler.execute(() -> ids.forEach(id -> devices.queue(id).connected()));
    }

    @Override
    public void disconnected(String id) {
        connected.remove(id);
        scheduler.execute(() -> {
            devices.queue(id).disconnected();
            reviewUnsettled();
        });
    }

    @Override
    public void portsRenamed() {
        scheduler.execute(this::reviewAll);
    }

    private void accept(String group, @Nullable Plan plan) {
        IpAddress address = plan == null || plan.address() == null
                ? null
                : IpAddress.parse(plan.address()).orElse(null);
        IpAddress old = address == null ? addressByGroup.remove(group) : addressByGroup.put(group, address);
        if (old != null && !old.equals(address)) {
            replan(old).remove(group);
        }
        if (plan == null) {
            installations.remove(group);
        } else if (address != null) {
            replan(address).put(group, plan);
            installations.reportUnderWay(plan);
        } else {
            List<String> faults = new ArrayList<>();
            PlanRules.of(plan, devices.ports(), Vlans.REFUSED, faults::add);
            installations.report(plan, faults.isEmpty() ? null : Blocker.fault(faults.get(0)));
        }
    }

    private Map<String, Plan> replan(IpAddress address) {
        AddressState state = stateOf(address);
        state.invalidate();
        if (unsettled.contains(address)) {
            devices.queues().forEach(device -> device.forgetRefusals(address));
        }
        schedule(address, Agenda.Reason.NEW_PLAN);
        return state.plans;
    }

    private AddressState stateOf(IpAddress address) {
        return addresses.computeIfAbsent(address, key -> {
            planGuards();
            return new AddressState(
                    Transition.of(abilities.transition(), devices.viewFor(address)),
                    group -> sourcesByGroup.getOrDefault(group, List.of()));
        });
    }

    private void planGuards() {
        if (started && !guardPlanned) {
            guardPlanned = true;
            scheduler.after(BEFORE_GUARDING, this::guard);
        }
    }

    private void guard() {
        guardPlanned = false;
        driver.guard(Set.copyOf(addresses.keySet()));
    }

    private void reviewAll() {
        addresses.values().forEach(AddressState::invalidate);
        addresses.keySet().forEach(this::review);
    }

    private void reviewUnsettled() {
        unsettled.stream().filter(address -> !pacer.isWaiting(address)).forEach(this::review);
    }

    private void review(IpAddress address) {
        schedule(address, Agenda.Reason.REVIEW);
    }

    private void schedule(IpAddress address, Agenda.Reason reason) {
        agenda.add(address, reason);
        planAdvance();
    }

    // It queues behind the plans and answers that have come already, so that their steps go out together.
    private void planAdvance() {
        if (started && !advancePlanned && !agenda.isEmpty()) {
            advancePlanned = true;
            scheduler.execute(this::advance);
        }
    }

    private void advance() {
        for (int steps = 0; steps < STEPS_AT_ONCE && !agenda.isEmpty(); steps++) {
            IpAddress address = agenda.take();
            AddressState state = stateOf(address);
            if (state.awaited.isEmpty()) {
                step(address, state);
            }
        }
        devices.queues().forEach(DeviceQueue::flush);
        advancePlanned = false;
        planAdvance();
    }

    private void step(IpAddress address, AddressState state) {
        Step step;
        try {
            step = state.next(installed.of(address), pacer.mayMove(address));
        } catch (RuntimeException e) {
            fail(address, state, e);
            return;
        }
        pacer.note(address, step.move());
        state.awaited.addAll(step.changes());
        step.changes().forEach(change -> devices.queue(change.entry().device()).add(change));
        if (state.noteObsolete(step.obsolete(), scheduler.nanoTime())) {
            scheduler.after(GRACE, () -> review(address));
        }
        expired(state).forEach(entry -> devices.queue(entry.device()).addDeletionsOf(address));
        state.plans.forEach((group, plan) -> {
            Blocker blocker = step.blockers().get(group);
            if (blocker == null && step.unfinished().contains(group)) {
                installations.reportUnderWay(plan);
            } else {
                installations.report(plan, blocker);
            }
        });

        boolean abandoned = state.plans.isEmpty() && !installed.of(address).isEmpty();
        if (abandoned || !step.isDone() || !step.obsolete().isEmpty()) {
            unsettled.add(address);
        } else {
            unsettled.remove(address);
            if (state.plans.isEmpty()) {
                addresses.remove(address);
                planGuards();
            }
        }
    }

    /** Its entries stay as they are until its next plan, and the other groups go on. */
    private void fail(IpAddress address, AddressState state, RuntimeException fault) {
        context.count(ControlContext.Fault.GROUP);
        pacer.note(address, Step.Move.NONE);
        state.noteObsolete(Set.of(), scheduler.nanoTime());
        unsettled.remove(address);
        Blocker blocker = Blocker.fault("its flows cannot be worked out: " + DeviceException.describe(fault));
        state.plans.values().forEach(plan -> installations.report(plan, blocker));
    }

    private Stream<ForwardingEntry> expired(AddressState state) {
        return state.obsoleteSince(scheduler.nanoTime() - GRACE.toNanos());
    }

    private final class Answers implements DeviceQueue.Owner {
        @Override
        public boolean mayWrite() {
            return mayWrite.getAsBoolean();
        }

        @Override
        public List<EntryChange> takeDeletions(String device, IpAddress address) {
            List<EntryChange> deletions = Stream.ofNullable(addresses.get(address))
                    .flatMap(Reconciler.this::expired)
                    .filter(entry -> entry.device().equals(device)
                            && entry.equals(installed.of(address).get(entry.key()))
                            && devices.queue(device).blockerOf(entry.key()).isEmpty())
                    .map(entry -> new EntryChange(entry, null))
                    .toList();
            deletions.forEach(installed::apply);
            return deletions;
        }

        @Override
        public boolean isInstalled(EntryKey key) {
            return installed.of(key.address()).containsKey(key);
        }

        @Override
        public void doubted(EntryChange change) {
            installed.apply(change.certainPart());
        }

        @Override
        public void confirmed(EntryChange change) {
            installed.apply(change);
        }

        @Override
        public void ended(EntryChange change) {
            AddressState state = addresses.get(change.address());
            if (state == null || !state.awaited.remove(change)) {
                review(change.address());
            } else if (state.awaited.isEmpty()) {
                schedule(change.address(), Agenda.Reason.ANSWERED);
            }
        }

        @Override
        public void read(String device, List<ForwardingEntry> entries, Set<IpAddress> except, boolean first) {
            installed.replace(device, entries, except).forEach(Reconciler.this::review);
            if (first) {
                reviewAll();
            } else {
                reviewUnsettled();
            }
        }

        @Override
        public void lost() {
            reviewAll();
        }

        @Override
        public void caughtUp() {
            reviewUnsettled();
        }
    }
}
