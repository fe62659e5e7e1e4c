package dev.coppice.service.http;

import dev.coppice.service.Service;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;

/** Ready means that events are being planned. A process that can never plan again exits, so it needs no other check. */
@Readiness
@Singleton
final class Health implements HealthCheck {
    private static final String NAME = "planning";

    private final Service service;

    Health(Service service) {
        this.service = service;
    }

    @Override
    public HealthCheckResponse call() {
        return service.whyNotReady()
                .map(reason -> HealthCheckResponse.named(NAME)
                        .down()
                        .withData("reason", reason)
                        .build())
                .orElseGet(() -> HealthCheckResponse.up(NAME));
    }
}
