package dev.coppice.controller.discovery;

import static java.util.Objects.requireNonNull;

import dev.coppice.controller.runtime.ControlContext;
import dev.coppice.controller.runtime.ControlLog;
import dev.coppice.net.DevicePort;
import io.micrometer.core.instrument.Counter;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Counts what comes from hosts and is not acted on. */
final class Drops {
    enum Cause {
        MALFORMED,
        PROBE,
        RATE,
        LIMIT
    }

    private final Map<Cause, Counter> counters = new EnumMap<>(Cause.class);
    private final Set<DevicePort> warnedOf = new HashSet<>();
    private final ControlLog log;

    Drops(ControlContext context) {
        log = context.log();
        for (Cause cause : Cause.values()) {
            counters.put(
                    cause,
                    Counter.builder("coppice.control.dropped")
                            .description("Packets and joins from hosts that were not acted on")
                            .tag("reason", cause.name().toLowerCase(Locale.ROOT))
                            .register(context.meters()));
        }
    }

    void count(Cause cause) {
        requireNonNull(counters.get(cause)).increment();
    }

    /** A port gets one warning for as long as it is up. */
    void warn(DevicePort port, String message) {
        if (warnedOf.add(port)) {
            log.warning(port + " " + message);
        }
    }

    void portDown(DevicePort port) {
        warnedOf.remove(port);
    }
}
