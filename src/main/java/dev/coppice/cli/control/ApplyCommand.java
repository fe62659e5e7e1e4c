package dev.coppice.cli.control;

import static dev.coppice.text.Wording.quote;

import dev.coppice.controller.driver.ForwardingDriver;
import dev.coppice.controller.kafka.KafkaAccess;
import dev.coppice.controller.kafka.KafkaWatch;
import dev.coppice.controller.kafka.PlanFollower;
import dev.coppice.controller.ovs.OvsDriver;
import dev.coppice.controller.reconcile.Reconciler;
import dev.coppice.controller.runtime.ControlContext;
import dev.coppice.controller.runtime.ControlLog;
import dev.coppice.controller.runtime.ControlLoop;
import dev.coppice.status.Installation;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.common.KafkaException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** Installs plans as plain rules on the local bridges. Whoever runs it sends the events. */
@Command(
        name = "apply",
        description = "Follows the plans topic, and programs this machine's Open vSwitch bridges.",
        footer = "%nIt runs until it is stopped, and leaves the rules in place.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class ApplyCommand implements Runnable {

    @Spec
    private CommandSpec spec;

    @Option(names = "--target", required = true, paramLabel = "TARGET", description = "The kind of device: ovs.")
    private String target;

    @Mixin
    private KafkaOptions kafka;

    @Option(
            names = "--bridge-prefix",
            paramLabel = "TEXT",
            description = "Goes before a node's id to give the name of its bridge.")
    private String bridgePrefix = "";

    private final CompletableFuture<Void> failure = new CompletableFuture<>();

    @Override
    public void run() {
        if (!target.equalsIgnoreCase("ovs")) {
            throw new ParameterException(
                    spec.commandLine(),
                    "--target can only be ovs; for other devices, see 'coppice control --help' and 'coppice export --help'");
        }
        KafkaAccess access = new KafkaAccess(kafka.settings(spec));
        ControlLog log = new TimedLog(spec.commandLine().getErr());
        ControlContext context =
                new ControlContext(kafka.network, new SimpleMeterRegistry(), log, failure::completeExceptionally);
        try (ForwardingDriver bridges = new OvsDriver(bridgePrefix, context);
                ControlLoop thread = new ControlLoop("reconciler", context.onFailure())) {
            Reconciler reconciler = new Reconciler(bridges, thread, context, () -> true, group -> {
                if (group.state() == Installation.State.INSTALLED) {
                    log.info("applied group " + quote(group.group()) + " version " + group.version());
                }
            });
            reconciler.name(node -> bridgePrefix + node);
            bridges.start(reconciler);
            follow(access, reconciler, context);
        } catch (KafkaException e) {
            throw access.refusal(e);
        }
    }

    private void follow(KafkaAccess access, Reconciler reconciler, ControlContext context) {
        try (PlanFollower plans = new PlanFollower(access, context);
                KafkaWatch unused = new KafkaWatch(access, context)) {
            reconciler.accept(plans.catchUp());
            reconciler.start();
            context.log().info("following the plans of " + quote(kafka.network) + " at " + access.servers());
            while (!failure.isDone()) {
                reconciler.accept(plans.poll());
            }
            failure.join();
        }
    }
}
