package dev.coppice.service.http.route;

import dev.coppice.service.Service;
import dev.coppice.service.kafka.InstallationLog;
import jakarta.inject.Singleton;

/** Gives the routes one reader of what {@code control} reports. */
final class SharedInstallationLog {
    @jakarta.enterprise.inject.Produces
    @Singleton
    InstallationLog open(Service service) {
        return new InstallationLog(service.settings());
    }

    void close(@jakarta.enterprise.inject.Disposes InstallationLog log) {
        log.close();
    }
}
