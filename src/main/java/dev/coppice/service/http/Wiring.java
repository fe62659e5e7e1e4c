package dev.coppice.service.http;

import dev.coppice.service.Service;
import io.prometheus.client.CollectorRegistry;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Makes beans of what exists before Quarkus starts, so that a bad setting is one line and not a failed boot. */
@Singleton
public final class Wiring {
    private static @Nullable Service service;
    private static @Nullable Access access;

    public static void provide(Service running, Access rules) {
        // Quarkus would refuse a malformed URL with no explanation. AuthFilter makes the same check, and gives one.
        System.setProperty("vertx.disableURIValidation", "true");
        service = running;
        access = rules;
    }

    @Produces
    @Singleton
    Service service() {
        return Objects.requireNonNull(service, "start the service with \"coppice serve\"");
    }

    @Produces
    @Singleton
    Access access() {
        return Objects.requireNonNull(access, "start the service with \"coppice serve\"");
    }

    @Produces
    @Singleton
    CollectorRegistry collectors() {
        return service().networks().meters().collectors();
    }
}
