package dev.coppice.controller;

import dev.coppice.controller.device.ControlLoop;
import dev.coppice.controller.device.Target;
import dev.coppice.controller.device.TargetListener;
import dev.coppice.controller.reconcile.Installation;
import dev.coppice.controller.reconcile.Installations;
import dev.coppice.controller.reconcile.Reconciler;
import dev.coppice.controller.reconcile.Transition;
import dev.coppice.plan.Plan;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** The half that turns plans into flows: a reconciler on a thread of its own. Any thread may call it. */
public final class Steering implements TargetListener, AutoCloseable {
    private final ControlLoop loop;
    private final Reconciler reconciler;

    /** It starts paused. */
    public Steering(
            Target target,
            Transition.Factory transitions,
            Installations.Listener listener,
            Consumer<Throwable> onFailure) {
        loop = new ControlLoop("steering", onFailure);
        reconciler = new Reconciler(target, transitions, loop, listener);
    }

    /** Each group's newest plan, or that it is gone. */
    public void accept(Map<String, Optional<Plan>> plans) {
        if (!plans.isEmpty()) {
            loop.execute(() -> plans.forEach((group, plan) -> reconciler.accept(group, plan.orElse(null))));
        }
    }

    public void name(UnaryOperator<String> deviceOfNode) {
        loop.execute(() -> reconciler.name(deviceOfNode));
    }

    public void pause(boolean paused) {
        loop.execute(() -> reconciler.pause(paused));
    }

    public long groups(Installation.State state) {
        return reconciler.installations().count(state);
    }

    @Override
    public void connected(Collection<String> devices) {
        loop.execute(() -> reconciler.connected(devices));
    }

    @Override
    public void disconnected(String device) {
        loop.execute(() -> reconciler.disconnected(device));
    }

    @Override
    public void close() {
        loop.close();
    }
}
