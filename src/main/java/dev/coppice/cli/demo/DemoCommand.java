package dev.coppice.cli.demo;

import dev.coppice.cli.serve.ServeOptions;
import dev.coppice.cli.serve.Server;
import dev.coppice.deployment.Setting;
import dev.coppice.deployment.Settings;
import dev.coppice.event.Action;
import dev.coppice.event.Batch;
import dev.coppice.event.Event;
import dev.coppice.service.Service;
import dev.coppice.service.kafka.UnavailableException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "demo",
        description = "Runs the service on a European backbone, with members that come and go and links that fail."
                + " Without --data it keeps nothing.")
public final class DemoCommand implements Callable<Integer> {
    private static final Duration PACE = Duration.ofMillis(1200);
    private static final double FAILURE_SHARE = 0.15;

    @Mixin
    private ServeOptions options;

    @Spec
    private CommandSpec spec;

    private volatile @Nullable Service started;
    private volatile boolean stopping;

    @Override
    public Integer call() throws IOException {
        Settings settings = options.settings();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> stopping = true));
        if (settings.text(Setting.DATA).isEmpty()) {
            Path scratch = Files.createTempDirectory("coppice-demo-");
            Runtime.getRuntime().addShutdownHook(new Thread(() -> discard(scratch)));
            settings = settings.with(Setting.DATA, scratch);
        }
        return Server.run(settings, spec.commandLine().getErr(), this::play);
    }

    private void play(Server.Running running) {
        Service service = running.service();
        started = service;
        spec.commandLine().getErr().printf("""

                See the trees:  %1$s/
                See the twins:  %1$s/#network=europe&group=final-a
                Read a plan:    curl %1$s/v1/networks/europe/plans/sport-1
                Ask what if:    curl %1$s/v1/networks/europe/what-if -d '{"type":"node.down","node":"par"}'
                Stop:           Ctrl-C

                """, running.url());
        service.feed().subscribe(new Commentary(service, spec.commandLine().getOut()));

        Backbone backbone = new Backbone();
        Churn churn = new Churn(backbone.nodeIds(), backbone.linkIds(), Backbone.AUDIENCES, FAILURE_SHARE, 1);
        send(service, backbone.topology());
        pause();
        List<Action> start = new ArrayList<>(backbone.channels());
        churn.fill().forEach(join -> start.addAll(Backbone.forBothCopies(join)));
        send(service, new Batch(start));
        pause();
        while (!stopping) {
            try {
                List<Action> actions = Backbone.forBothCopies(churn.next());
                send(service, actions.size() == 1 ? actions.get(0) : new Batch(actions));
            } catch (UnavailableException | IllegalStateException e) {
                // The sender is closed under this thread on Ctrl-C.
                if (!stopping) {
                    spec.commandLine().getErr().println("coppice: " + e.getMessage());
                }
            }
            pause();
        }
    }

    private static void send(Service service, Action action) {
        service.sender().send(List.of(service.sender().record(new Event(Backbone.NETWORK, action))));
    }

    private static void pause() {
        LockSupport.parkNanos(PACE.toNanos());
    }

    private void discard(Path scratch) {
        Optional.ofNullable(started).ifPresent(Service::close);
        try {
            Utils.delete(scratch.toFile());
        } catch (IOException e) {
            spec.commandLine().getErr().println("coppice: could not remove " + scratch + ": " + e.getMessage());
        }
    }
}
