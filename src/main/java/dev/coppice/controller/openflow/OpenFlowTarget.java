package dev.coppice.controller.openflow;

import dev.coppice.controller.driver.EntryChange;
import dev.coppice.controller.runtime.ControlContext;
import dev.coppice.controller.runtime.ControlLoop;
import dev.coppice.controller.runtime.Scheduler;
import dev.coppice.controller.targets.Target;
import dev.coppice.controller.targets.TargetParts;
import dev.coppice.controller.targets.Term;
import dev.coppice.export.rules.Cookies;
import io.netty.buffer.Unpooled;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.projectfloodlight.openflow.protocol.OFFactories;
import org.projectfloodlight.openflow.protocol.OFVersion;

/** Switches that connect over OpenFlow 1.3 or later. All of its state belongs to the one thread that serves them. */
public final class OpenFlowTarget implements Target {
    private final OpenFlowOptions options;
    private final ControlContext context;
    private final EventLoopGroup thread = new NioEventLoopGroup(1, ControlLoop.daemons("openflow"));
    private final Scheduler scheduler;
    private final SwitchConnections connections;
    private final OpenFlowListener listener;
    private final FlowMessages rehearsal;
    private boolean hasStoodBy;

    public OpenFlowTarget(OpenFlowOptions options, ControlContext context) {
        this.options = options;
        this.context = context;
        scheduler = new ControlLoop(thread, context.onFailure());
        connections = new SwitchConnections(options.usesRoles(), scheduler, context);
        listener = new OpenFlowListener(options, thread, scheduler, connections::accept, context.log());
        // The library is slow to load, and a switch waits only a second for its hello.
        rehearsal = new FlowMessages(OFFactories.getFactory(OFVersion.OF_15), Cookies.of(context.network()));
    }

    @Override
    public String description() {
        return "OpenFlow on " + options.given();
    }

    @Override
    public void standBy(long holdersTerm) {
        hasStoodBy = true;
        scheduler.execute(() -> connections.standBy(holdersTerm));
        listener.openOnceFree();
    }

    @Override
    public TargetParts takeOver(Term term) {
        // After a standby the port may still be the last holder's, on this machine.
        if (!hasStoodBy) {
            listener.open();
        }
        return parts(term, options, connections, scheduler, context);
    }

    static TargetParts parts(
            Term term,
            OpenFlowOptions options,
            SwitchConnections connections,
            Scheduler scheduler,
            ControlContext context) {
        ControlledSwitches switches = new ControlledSwitches(term, options, scheduler, context);
        scheduler.execute(() -> connections.handTo(switches));
        return new TargetParts(
                List.of(switches.discovery().topologySource()),
                List.of(switches.discovery().membershipSource()),
                Optional.of(new OpenFlowTraffic(switches, scheduler)),
                new OpenFlowDriver(switches, scheduler, options.guards(), () -> connections.handTo(null)));
    }

    @Override
    public Optional<String> problem() {
        return listener.problem();
    }

    @Override
    public void rehearse(EntryChange change) {
        rehearsal.write(change).values().forEach(message -> message.writeTo(Unpooled.buffer()));
    }

    @Override
    public void close() {
        thread.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly();
    }
}
