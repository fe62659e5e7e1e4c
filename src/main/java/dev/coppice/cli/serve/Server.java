package dev.coppice.cli.serve;

import dev.coppice.deployment.Setting;
import dev.coppice.deployment.Settings;
import dev.coppice.service.Service;
import dev.coppice.service.WarmUp;
import dev.coppice.service.config.Logs;
import dev.coppice.service.http.Access;
import dev.coppice.service.http.Wiring;
import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.QuarkusApplication;
import java.io.PrintWriter;
import java.net.URI;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/** Runs the service and its HTTP server until the process is told to stop. */
public final class Server {
    private static final Duration READINESS_POLL = Duration.ofMillis(20);
    private static final int FAILED = 1;

    // Quarkus creates the application class itself, so the work to do reaches it through here.
    private static Runnable whenListening = () -> {};

    /**
     * A service that is planning.
     *
     * @param url its routes and console
     * @param service has an event sender, a feed of plans, and the settings for further Kafka clients
     */
    public record Running(URI url, Service service) {}

    private Server() {}

    /**
     * Returns the exit status, once the service has failed or is being stopped.
     *
     * @param whenReady run once, on a daemon thread of its own, when events are being planned
     * @throws InputException if the service cannot start
     */
    public static int run(Settings settings, PrintWriter err, Consumer<Running> whenReady) {
        Access access = new Access(settings, Endpoint.host(settings));
        Endpoint endpoint = Endpoint.of(settings);
        Logs.keepOwnUntilConfigured();
        daemon("coppice-warm-up", WarmUp::run);
        Service service = Service.start(settings, endpoint.advertised());
        Runtime.getRuntime().addShutdownHook(new Thread(service::close, "coppice-stop"));

        settings.with(Setting.HOST, endpoint.host())
                .with(Setting.PORT, endpoint.port())
                .quarkus()
                .forEach(System::setProperty);
        Wiring.provide(service, access);
        whenListening = () -> {
            var unused = service.failure().thenAccept(reason -> {
                err.println("coppice: " + reason);
                Quarkus.asyncExit(FAILED);
            });
            daemon("coppice-ready", () -> announce(new Running(endpoint.local(), service), err, whenReady));
        };
        AtomicInteger status = new AtomicInteger();
        Quarkus.run(Application.class, (code, failure) -> status.set(code));
        return status.get();
    }

    private static void announce(Running running, PrintWriter err, Consumer<Running> whenReady) {
        while (running.service().whyNotReady().isPresent()) {
            LockSupport.parkNanos(READINESS_POLL.toNanos());
        }
        String kafka =
                running.service().settings().text(Setting.BOOTSTRAP_SERVERS).orElseThrow();
        err.println("Coppice is ready at " + running.url() + ", with Kafka at " + kafka);
        whenReady.accept(running);
    }

    private static void daemon(String name, Runnable work) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        thread.start();
    }

    /** What Quarkus runs once its server listens. */
    public static final class Application implements QuarkusApplication {
        @Override
        public int run(String... args) {
            whenListening.run();
            Quarkus.waitForExit();
            return 0;
        }
    }
}
